import os
import threading
from pathlib import Path

import docx
import pytest
from playwright.sync_api import Error, expect, sync_playwright

import gammalife
from browsing import NO_BROWSER, chromium, served
from gammalife import runner
from gammalife.kinds import all_kinds
from gammalife.progress import advance
from gammalife.words import common
from support import cli

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        try:
            launched = chromium(playwright)
        except Error:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(NO_BROWSER)
        yield launched
        launched.close()


@pytest.fixture
def page(browser, tmp_path):
    with (
        served(tmp_path) as address,
        browser.new_context(base_url=address, viewport={"width": 1280, "height": 800}) as context,
    ):
        page, errors = context.new_page(), []
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(str(error)))
        yield page
        assert errors == []


def settled(page, state="fresh"):
    expect(page.locator(".results")).to_have_attribute("data-state", state)


def opened(page, route):
    page.goto(f"#{route}")
    settled(page)


def paste(cell, text):
    cell.evaluate(
        """(cell, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            cell.dispatchEvent(new ClipboardEvent("paste", {clipboardData, cancelable: true}));
        }""",
        text,
    )


@pytest.mark.parametrize("kind", all_kinds())
def test_each_kind_opens_takes_an_edit_and_saves_what_it_shows(page, kind):
    page.goto("")
    page.locator(f'a[href="#kind%2F{kind}"]').click()
    settled(page)
    note = page.frame_locator("iframe").locator("main")
    before = note.inner_text()
    cell = next(each for each in page.locator(".grid input.number").all() if each.input_value() not in ("", "0"))
    cell.fill(f"{float(cell.input_value()) * 0.97:.6g}")
    settled(page)
    assert note.inner_text() != before
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("status")).to_have_text("Saved")
    printed = " ".join(cli("run", f"{kind}.yaml").stdout.split())
    shown = page.locator(".verdict, .summary .figures td").all_text_contents()
    assert len(shown) > 1 and all(" ".join(text.split()) in printed for text in shown)


def test_a_fault_is_marked_at_its_cell_and_the_last_note_stays(page):
    opened(page, "example/grader")
    cell = page.get_by_label("Assembly, row 2", exact=True)
    cell.fill("-5")
    page.get_by_label("Required share γ").fill("0.8")
    settled(page, "stale")
    expect(cell).to_have_attribute("aria-invalid", "true")
    expect(page.locator("[data-fault=gamma]")).to_contain_text("Write 80")
    expect(page.locator(".table p.fault")).to_contain_text("row 2, Assembly: -5 is out of range")
    expect(page.get_by_text("from before your last edit")).to_be_visible()
    expect(page.locator(".verdict")).to_contain_text("0.8559")
    cell.fill("12")
    page.get_by_label("Required share γ").fill("80")
    settled(page)
    expect(page.locator(".fault:visible")).to_have_count(0)


def test_a_paste_of_a_thousand_rows_and_the_keyboard(page):
    opened(page, "kind/life")
    page.get_by_role("button", name="Clear").click()
    times = [f"{100 + index / 8:.3f}".rstrip("0").rstrip(".") for index in range(1000)]
    paste(page.locator("[data-cell='0,0']"), "".join(f"{time.replace('.', ',')}\tда\r\n" for time in times))
    settled(page)
    page.locator("[data-cell='24,0']").press("Enter")
    expect(page.locator("[data-cell='25,0']")).to_be_focused()
    page.get_by_label("Delete row 26").click()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("status")).to_have_text("Saved")
    mean = gammalife.run("life.yaml").results["standard"]["mean"]
    assert mean == pytest.approx((sum(map(float, times)) - float(times[25])) / 999)


def test_a_dropped_cp1251_file_is_previewed_and_its_columns_corrected(page):
    opened(page, "example/conveyor-rollers")
    content = "Ролик;Замер\n<b>а</b>;10,5\nб;20\nв;29,5\n".encode("cp1251")
    transfer = page.evaluate_handle(
        """bytes => {
            const data = new DataTransfer();
            data.items.add(new File([new Uint8Array(bytes)], "ролики.csv"));
            return data;
        }""",
        list(content),
    )
    page.locator("[data-table=lives]").dispatch_event("drop", {"dataTransfer": transfer})
    expect(page.locator(".preview td").first).to_have_text("<b>а</b>")
    settled(page, "stale")
    page.get_by_label("Замер: Read as").select_option("time")
    settled(page)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("status")).to_have_text("Saved")
    assert gammalife.run("conveyor-rollers.yaml").results["standard"]["mean"] == pytest.approx(20)


def test_a_reload_keeps_the_draft_and_saving_keeps_comments_and_asks_first(page):
    Path("repair.yaml").write_text("kind: repair-time\nsteps: [{part: a, minutes: 60}]\n")
    study = Path("plan.yaml")
    text = "# mine\nkind: maintenance\ncycle: 1000 # agreed\nunplanned_share: 0.1\n"
    text += "overhaul:\n  duration: repair.yaml#results.duration_hours\n"
    study.write_text(text)
    page.goto("")
    page.get_by_role("link", name="plan.yaml").click()
    page.locator("#key-cycle").fill("2000")
    page.reload()
    expect(page.locator("#key-cycle")).to_have_value("2000")
    study.write_text(text + "# later\n")
    with page.expect_event("dialog") as asked:
        page.get_by_role("button", name="Save").click(no_wait_after=True)
    assert "changed on disk" in asked.value.message and "1000" in study.read_text()
    asked.value.accept()
    expect(page.get_by_role("status")).to_have_text("Saved")
    assert study.read_text() == text.replace("1000", "2000") + "# later\n"


def test_a_pin_shows_what_an_edit_changed_and_a_download_is_in_russian(page):
    opened(page, "example/grader")
    page.get_by_role("button", name="Pin this result").click()
    page.locator("#key-mean_life").fill("8400")
    expect(page.locator(".change", has_text="+400 (+5%)")).to_be_visible()
    page.get_by_label("Language").select_option("ru")
    expect(page.locator(".verdict")).to_contain_text("0,8559")
    with page.expect_download() as download:
        page.get_by_role("button", name="Word").click()
    assert download.value.suggested_filename == "grader.docx"
    assert any("обеспечивается" in paragraph.text for paragraph in docx.Document(str(download.value.path())).paragraphs)


def test_a_long_study_shows_progress_blocks_nothing_and_can_be_cancelled(page, monkeypatch):
    stopped = threading.Event()

    def endless(loaded):
        try:
            for _ in range(3000):
                advance(common("stage.calculating"), 0.5)
                stopped.wait(0.02)
        finally:
            stopped.set()

    monkeypatch.setattr(runner, "calculate", endless)
    page.goto("#example/grader")
    expect(page.locator("progress")).to_have_attribute("value", "0.5")
    assert page.request.get("page/start").ok and not stopped.is_set()
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_role("button", name="Calculate")).to_be_visible()
    assert stopped.wait(20)
