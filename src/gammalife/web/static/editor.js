// One study: its form beside its results, with saving and downloads.
import { button, fill, h } from "./dom.js";
import { draftOf, dropDraft, keepDraft } from "./drafts.js";
import { form, pruned } from "./form.js";
import { results } from "./results.js";
import { ask, say, site } from "./server.js";

const FORMATS = { docx: "Word", pdf: "PDF", xlsx: "Excel", html: "HTML" };
const TYPING_PAUSE = 120;

function open(route) {
  const [way, name] = route.split(/\/(.*)/s);
  if (way === "file") return ask("study", { query: { name } });
  return ask(`example/${encodeURIComponent(way === "kind" ? site.kinds.find((kind) => kind.name === name)?.template : name)}`);
}

export async function editor(route) {
  const draft = draftOf(route);
  const state = draft ?? (await open(route));
  if (state.errors) return state;
  const model = await ask(`form/${encodeURIComponent(state.study.kind)}`);
  if (model.errors) return model;

  // A required table is sent even with no rows: a log with no failures is a study too.
  const needed = Object.fromEntries(model.keys.filter((key) => key.required && key.type === "table").map((key) => [key.name, []]));
  const sent = () => ({ ...pruned(state.study), ...needed, ...pruned(state.study) });
  let timer;
  const status = h("span.status", { role: "status" });
  const fileName = h("input.name", { "aria-label": say("name"), value: state.name || `${route.split("/")[1].replace(/\.\w+$/, "")}.yaml` });
  const discard = button(say("discard"), () => {
    if (!confirm(say("discard_sure"))) return;
    dropDraft(route);
    location.reload();
  });
  const fields = form(model, state.study, edited);
  const output = results(() => route, sent, fields);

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
    const study = sent();
    const answer = await ask("study", { method: "PUT", body: study, query });
    if (answer.status === 409) return confirm(`${answer.errors[0].message} ${say("overwrite")}`) && save(true);
    if (answer.errors) return alert(answer.errors.map((error) => error.message).join("\n"));
    dropDraft(route);
    Object.assign(state, { name, version: answer.version });
    route = `file/${name}`;
    history.replaceState(null, "", `#${encodeURIComponent(route)}`);
    fileName.value = name;
    dropDraft(route);
    mark(false);
    if (JSON.stringify(study) !== JSON.stringify(sent())) edited();
  }

  function saveByKeys(event) {
    if (!(event.ctrlKey || event.metaKey) || event.code !== "KeyS") return;
    event.preventDefault();
    save();
  }

  mark(Boolean(draft));
  const stem = () => fileName.value.replace(/\.\w+$/, "");
  const downloads = Object.entries(FORMATS).map(([ending, label]) => button(label, () => output.download(stem(), ending)));
  return {
    tools: [fileName, button(say("save"), () => save(), { class: "main" }), discard, status, h("span.gap"), h("span.soft", {}, say("download")), downloads],
    body: h("main.editor", {}, fields.element, output.element),
    opened() {
      addEventListener("keydown", saveByKeys);
      output.calculate();
    },
    close() {
      removeEventListener("keydown", saveByKeys);
      clearTimeout(timer);
      output.cancel();
    },
  };
}
