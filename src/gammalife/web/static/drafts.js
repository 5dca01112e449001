// Unsaved work stays in the browser, a draft for each study of each folder.
import { site } from "./server.js";

const prefix = () => `gammalife:${site.folder.id}:`;

export const draftOf = (route) => JSON.parse(localStorage.getItem(prefix() + route));
export const dropDraft = (route) => localStorage.removeItem(prefix() + route);

export function draftRoutes() {
  return Object.keys(localStorage).filter((key) => key.startsWith(prefix())).map((key) => key.slice(prefix().length));
}

export function keepDraft(route, draft) {
  try {
    localStorage.setItem(prefix() + route, JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}
