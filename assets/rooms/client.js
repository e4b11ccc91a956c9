// What all the screens of a live room share: the way to the server, and the browser's memory.

import { h } from "../page/elements.js";
import * as routes from "../page/routes.js";
import { Listeners, Stored } from "../page/state.js";

const PATIENCE_MS = 8000;
const MOST_REMEMBERED = 20;
const NO_ANSWER = "The server is not answering.";
const KEY = `hourly-energy-rooms-v1:${document.body.dataset.root}`;

/** @type {Stored<Partial<RoomsOfBrowser>>} */
export const browser = new Stored("localStorage", KEY, {});
/** @type {Stored<Partial<RoomsOfTab>>} */
export const tab = new Stored("sessionStorage", KEY, {});
// Told when the page, or this tab's part in a room, has changed.
export const changes = new Listeners();

/** @type {(list: "keys" | "tokens", code: string, secret: string | null) => void} */
export function remember(list, code, secret) {
  const { [code]: _, ...others } = browser.read()[list] ?? {};
  const entries = Object.entries(secret ? { ...others, [code]: secret } : others);
  browser.write({ [list]: Object.fromEntries(entries.slice(-MOST_REMEMBERED)) });
}

/** @type {<Body>(endpoint: RoomEndpoint, body: object) => Promise<RoomReply<Body>>} */
export async function ask(endpoint, body) {
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), PATIENCE_MS);
  try {
    const response = await fetch(routes.endpoint(endpoint), {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
      signal: patience.signal,
    });
    const isFile = response.headers.has("Content-Disposition");
    const answer = await (isFile ? response.blob() : response.json());
    if (response.ok) return { body: answer };
    return { error: answer.error ?? NO_ANSWER, status: response.status };
  } catch {
    return { error: NO_ANSWER, status: 0 };
  } finally {
    clearTimeout(timer);
  }
}

// Whether asking again may help.
/** @type {(reply: { status: number }) => boolean} */
export const isPassing = ({ status }) => ![400, 403, 404].includes(status);

/** @type {(page: "join" | "room", code: string) => string} */
export const path = (page, code) => routes.page(page).replace("*", encodeURIComponent(code));

/** @type {(text: string, href: string, look?: string) => React.ReactElement} */
export const link = (text, href, className) => h("a", { href, className, "data-page": "" }, text);

addEventListener("popstate", () => changes.notify());
