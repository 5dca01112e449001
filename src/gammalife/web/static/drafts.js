// Unsaved work stays in the browser, a draft for each study of each folder.
// A tab keeps its own copy too, so that another tab with the same study cannot take its work away.
import { site } from "./server.js";

const prefix = () => `gammalife:${site.folder.id}:`;
const held = new Map();

export function draftOf(route) {
  const key = prefix() + route;
  try {
    const draft = JSON.parse(held.get(key) ?? sessionStorage.getItem(key) ?? localStorage.getItem(key));
    return draft?.study ? draft : null;
  } catch {
    return null;
  }
}

export function draftRoutes() {
  const keys = new Set([...held.keys(), ...Object.keys(sessionStorage), ...Object.keys(localStorage)]);
  return [...keys].filter((key) => key.startsWith(prefix())).map((key) => key.slice(prefix().length)).filter(draftOf);
}

// Merely opening a draft must not replace the one that another tab has shared since.
export function keepDraft(route, draft, share = true) {
  const [key, text] = [prefix() + route, JSON.stringify(draft)];
  held.set(key, text);
  try {
    sessionStorage.removeItem(key);
    sessionStorage.setItem(key, text);
    if (share) localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

const isShared = (key) => held.get(key) === localStorage.getItem(key);

export function dropDraft(route) {
  const key = prefix() + route;
  if (isShared(key)) localStorage.removeItem(key);
  sessionStorage.removeItem(key);
  held.delete(key);
}

export const isDraftChange = (event, route) => event.key === prefix() + route;

// A draft that only this tab holds would close with it.
addEventListener("beforeunload", (event) => [...held.keys()].every(isShared) || event.preventDefault());
