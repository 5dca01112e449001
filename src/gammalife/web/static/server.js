// What the server said at the start: the language, its words, the kinds and the folder.
export const site = { lang: localStorage.getItem("gammalife:lang") ?? "", words: {} };
export const say = (key) => site.words[key] ?? key;

// Gives JSON or a Blob. Every failure comes as `{errors}`.
export async function ask(path, { method = "GET", body, query = {} } = {}) {
  const address = `/page/${path}?${new URLSearchParams({ lang: site.lang, ...query })}`;
  try {
    const response = await fetch(address, { method, keepalive: method === "DELETE", body: body instanceof Blob ? body : JSON.stringify(body) });
    if (response.headers.get("content-type")?.includes("json")) return await response.json();
    if (response.ok) return await response.blob();
    return { errors: [{ message: `${response.status} ${response.statusText}`, key: [] }] };
  } catch {
    return { errors: [{ message: say("offline"), key: [] }] };
  }
}
