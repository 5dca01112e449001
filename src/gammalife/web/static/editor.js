// One study: its form beside its results, with saving and downloads.
import { button, fill, h, put } from "./dom.js";
import { draftOf, dropDraft, isDraftChange, keepDraft } from "./drafts.js";
import { form } from "./form.js";
import { results } from "./results.js";
import { ask, say, site } from "./server.js";

const FORMATS = { docx: "Word", pdf: "PDF", xlsx: "Excel", html: "HTML" };
const TYPING_PAUSE = 120;

function open(route) {
  const [way, name] = route.split(/\/(.*)/s);
  if (way === "file" && name) return ask("study", { query: { name } });
  const example = way === "kind"
    ? site.kinds.find((kind) => kind.name === name)?.template
    : way === "example" && site.kinds.flatMap((kind) => kind.examples).find((each) => each.name === name)?.name;
  return example ? ask(`example/${example}`) : { errors: [{ message: say("no_page") }] };
}

export async function editor(route) {
  const draft = draftOf(route);
  const state = draft ?? (await open(route));
  if (state.errors) return state;
  const model = await ask(`form/${encodeURIComponent(state.study.kind)}`);
  if (model.errors) return model;
  const onDisk = draft?.name ? await open(route) : {};

  // A required table is sent even with no rows: a log with no failures is a study too.
  const needed = Object.fromEntries(model.keys.filter((key) => key.required && key.type === "table").map((key) => [key.name, []]));
  const sent = () => ({ ...state.study, ...needed, ...state.study });
  let timer;
  let fields;
  const notice = h("p.stale", { role: "alert" }, onDisk.version && onDisk.version !== state.version && say("draft_behind"));
  const status = h("span.status", { role: "status" });
  const fileName = h("input.name", { "aria-label": say("name"), value: state.name || `${route.split("/").at(-1).replace(/\.\w+$/, "")}.yaml` });
  const discard = button(say("discard"), () => {
    if (!confirm(say("discard_sure"))) return;
    dropDraft(route);
    location.reload();
  });
  const output = results(() => route, sent, () => fields, (key) => replace(put(state.study, key, undefined), state.emptied));

  const isEmpty = () => Object.keys(state.study).length === 1;

  function drawForm() {
    const empty = button(say("empty"), () => replace({ kind: state.study.kind }, isEmpty() ? state.emptied : state.study));
    const back = state.emptied && button(say("bring_back"), () => (isEmpty() || confirm(say("bring_back_sure"))) && replace(state.emptied));
    const before = fields?.element;
    fields = form(model, state.study, edited, [notice, h("div.heading", {}, h("h1", {}, model.name), h("span.tools", {}, back, empty))]);
    before?.replaceWith(fields.element);
  }

  // `emptied` is the study as it was before the form was emptied; it is kept in the draft.
  function replace(study, emptied) {
    Object.assign(state, { study, emptied });
    drawForm();
    edited();
  }

  function mark(unsaved, words = unsaved || !state.name ? "unsaved" : "saved") {
    fill(status, say(words));
    discard.hidden = !unsaved;
  }

  function edited() {
    mark(true, keepDraft(route, state) ? "unsaved" : "no_room");
    output.outdate();
    clearTimeout(timer);
    timer = setTimeout(output.calculate, TYPING_PAUSE);
  }

  async function save(force = false) {
    const typed = fileName.value.trim();
    const name = /\.(ya?ml|json)$/i.test(typed) ? typed : `${typed}.yaml`;
    const query = { name, source: state.name, version: name === state.name ? state.version : "", ...(force && { force }) };
    const study = structuredClone(sent());
    const answer = await ask("study", { method: "PUT", body: study, query });
    if (answer.status === 409) return confirm(`${answer.errors[0].message} ${say("overwrite")}`) && save(true);
    if (answer.errors) return alert(answer.errors.map((error) => error.message).join("\n"));
    dropDraft(route);
    Object.assign(state, { name, version: answer.version });
    route = `file/${name}`;
    history.replaceState(null, "", `#${encodeURIComponent(route)}`);
    fileName.value = name;
    dropDraft(route);
    fill(notice);
    mark(false);
    if (JSON.stringify(study) !== JSON.stringify(sent())) edited();
  }

  function saveByKeys(event) {
    if (!(event.ctrlKey || event.metaKey) || event.code !== "KeyS") return;
    event.preventDefault();
    save();
  }

  const listeners = Object.entries({
    keydown: saveByKeys,
    pagehide: output.cancel,
    storage: (event) => isDraftChange(event, route) && fill(notice, say("other_tab")),
  });
  drawForm();
  if (draft) keepDraft(route, state, false);
  mark(Boolean(draft));
  const stem = () => fileName.value.replace(/\.\w+$/, "");
  const downloads = Object.entries(FORMATS).map(([ending, label]) => button(label, () => output.download(stem(), ending)));
  return {
    tools: [fileName, button(say("save"), () => save(), { class: "main" }), discard, status, h("span.gap"), h("span.soft", {}, say("download")), downloads],
    body: h("main.editor", {}, fields.element, output.element),
    opened() {
      for (const listener of listeners) addEventListener(...listener);
      output.calculate();
    },
    close() {
      for (const listener of listeners) removeEventListener(...listener);
      clearTimeout(timer);
      output.cancel();
    },
  };
}
