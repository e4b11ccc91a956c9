// A participant's phone. It asks where the room is, follows it, and hands in guesses and mixes.
// One request is in flight at a time. What is handed in is kept until the server has confirmed it.

import * as navigation from "../page/navigation.js";
import * as routes from "../page/routes.js";
import { session } from "../session/session.js";
import * as rooms from "./client.js";

const ASK_EVERY_MS = 2000;
const ONCE_OVER_MS = 10000;
const BETWEEN_MIXES_MS = 700;
const REMOVED = "The facilitator has taken you out of the room.";
/** @type {SeatState} */
const EMPTY = { code: null, screen: null, fault: null, isStalled: false };
let state = EMPTY;
let token = "";
let askedAt = 0;
/** @type {number | undefined} */
let timer;
let line = Promise.resolve();

/** @param {Partial<SeatState>} changes */
function update(changes) {
  const next = { ...state, ...changes };
  if (JSON.stringify(next) === JSON.stringify(state)) return;
  state = next;
  rooms.changes.notify();
}

const here = () => routes.within(location.pathname);
const errands = () => rooms.browser.read().errands ?? {};
const isJoined = () => state.code !== null && rooms.browser.read().joined === state.code;

function newToken() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @param {number} ms */
function askIn(ms) {
  clearTimeout(timer);
  timer = setTimeout(() => ask(), ms);
}

/** @param {string} [name] to join by */
function ask(name) {
  clearTimeout(timer);
  line = line.then(() => exchange(name));
  return line;
}

/** @param {string} [name] */
async function exchange(name) {
  const { code } = state;
  const [path, errand] = (name === undefined && isJoined() && Object.entries(errands())[0]) || [];
  if (!code || (document.hidden && state.screen && !errand && name === undefined)) return;
  askedAt = Date.now();
  /** @type {RoomReply<PhoneScreen>} */
  const reply = await rooms.ask("attend_room", { code, token, name, path, ...errand });
  if (code !== state.code) return;
  if (reply.error === undefined) {
    if (path && JSON.stringify(errands()[path]) === JSON.stringify(errand)) {
      const { [path]: _, ...rest } = errands();
      rooms.browser.write({ errands: rest });
    }
    receive(code, reply.body, name !== undefined || errand !== undefined);
  } else if (rooms.isPassing(reply)) {
    update({ isStalled: true, ...(name !== undefined && { fault: reply.error }) });
    askIn(ASK_EVERY_MS);
  } else {
    if (isJoined()) rooms.browser.write({ joined: null, errands: {} });
    update({ screen: null, fault: reply.error, isStalled: false });
  }
}

/** @type {(code: string, screen: PhoneScreen, hasSent: boolean) => void} */
function receive(code, { refusal = null, ...screen }, hasSent) {
  const { place } = screen;
  const isNews = hasSent || place?.path !== state.screen?.place?.path;
  const fault = !place && isJoined() ? REMOVED : isNews ? refusal : state.fault;
  const isAtDoor = routes.isPage(location.pathname, "join");
  if (place && !isJoined() && !isAtDoor) return update(EMPTY); // left in another tab
  if (Boolean(place) !== isJoined()) {
    rooms.browser.write({ joined: place ? code : null, errands: {} });
  }
  update({ screen, fault, isStalled: false });
  if (place) follow(code, place);
  else if (!isAtDoor) return;
  const restMs = place?.path === "end" ? ONCE_OVER_MS : ASK_EVERY_MS;
  askIn(isJoined() && Object.keys(errands()).length ? BETWEEN_MIXES_MS : restMs);
}

// Those who were with the room go on with it. Those who wandered off are left in peace.
/** @type {(code: string, place: RoomPlace) => void} */
function follow(code, place) {
  const { followed, leads } = rooms.tab.read();
  const last = followed?.code === code ? followed : null;
  if (leads || (last?.path === place.path && last.isRevealed === place.isRevealed)) return;
  rooms.tab.write({ followed: { code, path: place.path, isRevealed: place.isRevealed } });
  if (here() === place.path && place.isRevealed) session.set("step", "explain");
  else if (here() === last?.path || routes.isPage(location.pathname, "join")) {
    catchUp();
  }
}

export const useSeat = () => rooms.changes.use(() => state);

// Starts to follow this room, if this browser has joined it or once it does.
/** @type {(code: string) => void} */
export function visit(code) {
  token = rooms.browser.read().tokens?.[code] ?? (code === state.code ? token : newToken());
  if (code !== state.code) update({ ...EMPTY, code });
  ask();
}

/** @type {(name: string) => Promise<void>} */
export function join(name) {
  if (state.code) rooms.remember("tokens", state.code, token);
  rooms.tab.write({ followed: null });
  return ask(name);
}

export function leave() {
  if (isJoined()) rooms.browser.write({ joined: null, errands: {} });
  rooms.tab.write({ followed: null });
  update(EMPTY);
}

// As in the room: the first guess stands, and so does a solution until there is a better one.
/** @type {(errand: Errand, waiting: Errand) => boolean} */
function supersedes(errand, waiting) {
  if ("guess" in errand || "guess" in waiting) return false;
  return waiting.score === undefined || (errand.score ?? Infinity) < waiting.score;
}

/** @type {(path: string, errand: Errand) => void} */
export function handIn(path, errand) {
  if (!isJoined() || rooms.tab.read().leads || state.screen?.plan?.includes(path) === false) return;
  const waiting = errands();
  if (path in waiting && !supersedes(errand, waiting[path])) return;
  rooms.browser.write({ errands: { ...waiting, [path]: errand } });
  askIn("guess" in errand ? 0 : askedAt + BETWEEN_MIXES_MS - Date.now());
}

// Goes to where the room is.
export function catchUp() {
  const { code, screen } = state;
  if (!code || !screen?.place) return;
  const { kind, path, query } = screen.place;
  const address = kind
    ? document.body.dataset.root + path.slice(1) + query
    : rooms.path("join", code);
  if (address !== location.pathname + location.search) navigation.go(address);
}

// Whether the room is at this page's lesson, and its answer is still to be shown.
export function useSuspense() {
  const place = useSeat().screen?.place;
  return place?.path === here() && place.isRevealed === false && !rooms.tab.read().leads;
}

// A phone that slept asks at once.
const wake = () => !document.hidden && state.code && ask();
document.addEventListener("visibilitychange", wake);
addEventListener("online", wake);

const { joined } = rooms.browser.read();
if (joined && !routes.isPage(location.pathname, "join")) visit(joined);
