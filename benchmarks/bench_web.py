import itertools
import sys
from collections.abc import Iterator
from pathlib import Path

from timing import Row, example, gammalife_run, grader, ratio

_EDIT = """([value, states]) => new Promise((resolve) => {
    const [field, results] = [document.getElementById("key-gamma_life"), document.querySelector(".results")];
    field.value = value;
    field.dispatchEvent(new Event("input"));
    const done = () => states.includes(results.dataset.state) && resolve();
    new MutationObserver(done).observe(results, { attributes: true });
})"""


def measure(folder: Path) -> Iterator[Row]:
    sys.path.append(str(Path(__file__).parents[1] / "tests"))
    from playwright.sync_api import sync_playwright

    from browsing import chromium, served

    with served(folder) as address, sync_playwright() as playwright:
        page, lives = chromium(playwright).new_page(), itertools.count(6601)
        page.goto(f"{address}#example/grader")
        page.wait_for_selector("[data-state=fresh]")

        def edit(*states: str) -> None:
            page.evaluate(_EDIT, [str(next(lives)), states])

        # The wait for the note is left out of the first figure, and kept off the command line's run.
        def settle() -> None:
            page.wait_for_selector("[data-state=fresh]")

        html = gammalife_run(example("grader"), "-o", folder / "grader.html")
        yield ratio(
            "an edit to the new figures / grader", lambda: edit("drawing", "fresh"), grader(), 7, settle, at_most=1
        )
        yield ratio("an edit to the redrawn charts / grader's HTML run", lambda: edit("fresh"), html, 7, at_most=0.5)
