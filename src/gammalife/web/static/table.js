// A study's table: typed rows in a grid, or a file with a preview.
import { button, fill, h, isMapping } from "./dom.js";
import { grid } from "./grid.js";
import { ask, say, site } from "./server.js";
import { source } from "./source.js";

function asRows(value, key) {
  if (Array.isArray(value)) return value.map((row) => (isMapping(row) ? row : { [key.children[0].name]: row }));
  const columns = Object.entries(value ?? {});
  const count = Math.max(0, ...columns.map(([, cells]) => cells.length));
  return Array.from({ length: count }, (_, row) => Object.fromEntries(columns.map(([name, cells]) => [name, cells[row]])));
}

export function table(key, study, edited) {
  const [content, faults, tools] = [h("div"), h("div"), h("span.tools")];
  const earlier = [];
  let view;

  const remember = () => earlier.push(structuredClone(study[key.name]));

  function replace(value, undoable = true) {
    if (undoable) remember();
    study[key.name] = value;
    draw();
    edited();
  }

  async function take(file) {
    if (!file) return;
    if (file.size > site.most_upload) return showFaults([{ message: `${say("too_large")} ${site.most_upload / 1e6}`, key: [] }]);
    const answer = await ask("upload", { method: "POST", body: file, query: { name: file.name } });
    if (answer.errors) showFaults(answer.errors);
    else replace({ file: answer.file });
  }

  const picker = h("input", { type: "file", hidden: true, "aria-label": say("choose_file"), onchange: (event) => take(event.target.files[0]) });
  const undo = button(say("undo"), () => replace(earlier.pop(), false));

  function draw() {
    const value = study[key.name];
    const inFile = typeof value === "string" || (isMapping(value) && !Object.values(value).every(Array.isArray));
    const changed = () => {
      undo.hidden = !earlier.length;
      edited();
    };
    if (!inFile) study[key.name] = asRows(value, key);
    view = inFile ? source(key, study, changed) : grid(key, study[key.name], { changed, remember, take });
    undo.hidden = !earlier.length;
    fill(content, view.element);
    fill(tools, undo, button(say(inFile ? "type_rows" : "clear"), () => replace([])), button(say("choose_file"), () => picker.click()), picker);
  }

  function showFaults(errors) {
    const texts = view.mark?.(errors) ?? errors.map((error) => error.message);
    fill(faults, texts.slice(0, 8).map((text) => h("p.fault", {}, text)));
  }

  const ondrop = (event) => {
    event.preventDefault();
    take(event.dataTransfer.files[0]);
  };
  const element = h("section.table", { "data-table": key.name, ondrop },
    h("div.heading", {}, h("h2", {}, key.label), tools), h("p.hint", {}, key.hint), content, faults);
  draw();
  return { element, showFaults, goTo: (error) => view.goTo?.(error) || element.scrollIntoView() };
}
