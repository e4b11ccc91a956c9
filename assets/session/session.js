// The browser's half of the conversation with serving/session/answering.py.
// One request is in flight at a time, and edits made meanwhile wait and merge. So a drag costs
// only what the server can answer, and the last answer is always the newest.

import * as pins from "../links/pins.js";
import * as scenario from "../links/scenario.js";
import * as content from "../page/content.js";
import { button, closest, h, reveal } from "../page/elements.js";
import * as navigation from "../page/navigation.js";
import * as routes from "../page/routes.js";
import { Listeners } from "../page/state.js";
import { Channel } from "./callbacks.js";
import { holdLayout } from "./steady_layout.js";

const phone = matchMedia("(max-width: 860px)");
const WORKING_PAUSE_MS = 100;
const SETTLE_MS = 120;
const OUT_OF_SIGHT_MS = 1100;
const MAX_EDITS = 100;
const MAX_LINK_BYTES = 8000;
const TOO_LONG = "This is too long for a link. Save it as a file to share it.";
const STALLED = "The server is not answering. Your changes are kept, and it will be asked again.";
const MEND_FIRST = "A value was refused. Mend it first, then try again.";
const WORKING = "Still working this out…";
/** @type {SessionState} */
const BLANK = {
  link: null,
  base: {},
  changes: {},
  view: {},
  locked: [],
  pending: {},
  errors: {},
  notices: [],
  loss: null,
  stalled: false,
  working: null,
  isEditing: false,
  isDragging: false,
};

/** @type {Channel<Question>} */
const live = new Channel("", (changes, request) =>
  session.receive(shown(changes, "live"), request),
);
/** @type {Channel<Question>} */
const settled = new Channel("", (changes) => session.receiveRest(shown(changes, "settled")));
/** @type {Channel<Question>} */
const checked = new Channel("", (changes, request) => session.receiveCheck(changes, request));

/** @type {(own: Props, channel: ChannelName) => Answer} */
const answerIn = (own, channel) => /** @type {Answer} */ (own[`${channel}_answer`]);

// Shows an answer's content, and gives the rest of it.
/** @type {(changes: Changes, channel: ChannelName) => Answer} */
function shown({ [session.page]: own, ...others }, channel) {
  if (session.state.isDragging) holdLayout(true);
  const answer = answerIn(own, channel);
  const { check } = session;
  content.show(check && check.inputs === answer.inputs ? { ...others, ...check.content } : others);
  return answer;
}

const listeners = new Listeners();

// The name and value that an edit sets, if it sets just one.
/** @param {Edit | undefined} edit */
function onlySetting(edit) {
  const settings = Object.entries(edit && "set" in edit ? edit.set : {});
  return settings.length === 1 ? settings[0] : undefined;
}

/** @param {Edit | undefined} edit */
const onlyKey = (edit) => onlySetting(edit)?.[0];

/** @type {(edits: Edit[]) => Values} */
const pendingIn = (edits) => Object.fromEntries(edits.map(onlySetting).filter((one) => !!one));

/** @param {Edit | undefined} edit */
const isWindow = (edit) => edit && "zoom" in edit && Array.isArray(edit.zoom);

// A refused value stays in its box, with its message, until that box or the whole scenario changes.
/** @type {(errors: SessionState["errors"], edit: Edit) => SessionState["errors"]} */
function errorsAfter(errors, edit) {
  const names = "set" in edit ? Object.keys(edit.set) : "reset" in edit ? [edit.reset] : [null];
  if (["zoom", "add_zone", "detail_all"].some((action) => action in edit)) return errors;
  if (names.includes(null) || names.includes("preset")) return {};
  // A list has gone back to its old choice, so there is nothing to mend.
  const stays = (/** @type {string} */ name) =>
    !names.includes(name) && document.getElementById(`box-${name}`)?.tagName !== "SELECT";
  return Object.fromEntries(Object.entries(errors).filter(([name]) => stays(name)));
}

// Trying one preset after another still offers the way back to the user's own work.
/** @type {(loss: Loss | null, edit: Edit) => Loss | null} */
const lossAfter = (loss, edit) => (onlyKey(edit) === "preset" ? loss : null);

const isRestInSight = () =>
  (document.querySelector(".settled")?.getBoundingClientRect().top ?? 0) <= innerHeight;

class Conversation {
  state = BLANK;
  page = "";
  path = "";
  link = ""; // the newest that the server has answered with
  /** @type {string[]} of the rows of its list, such as zones */
  handles = [];
  settles = false; // whether part of the page waits for the sliders to rest
  checks = false; // whether the verdict is then checked with more runs
  /** @type {{ inputs: string, content: Changes } | null} it outlasts a zoom, or another tab */
  check = null;
  /** @type {Set<string>} the ids of charts, which an edit's answer may leave out */
  outOfSight = new Set();
  lacksCharts = false;
  edited = false; // since the address bar last changed
  /** @type {Edit[]} not sent yet */
  edits = [];
  /** @type {Edit[]} for the next page to make as it opens */
  opening = [];
  /** @type {Start | null} what came with the first HTML, and need not be asked for */
  first = null;
  /** @type {(() => void)[]} */
  waiting = [];
  /** @type {number | undefined} */
  settleTimer;
  pauseMs = 0; // that a crowded server has asked for, before anything that can wait
  /** @type {number | undefined} while a drag is held back */
  dragTimer;

  get isLive() {
    return this.page !== "";
  }

  /** @param {Partial<SessionState>} changes */
  update(changes) {
    this.state = { ...this.state, ...changes };
    listeners.notify();
  }

  /**
   * @param {string} page
   * @param {boolean} settles
   * @param {boolean} checks
   */
  start(page, settles, checks) {
    this.page = page;
    live.input = `${page}.live_request`;
    settled.input = `${page}.settled_request`;
    checked.input = `${page}.checked_request`;
    this.path = location.pathname;
    this.settles = settles;
    this.checks = checks;
    this.check = null;
    this.open();
  }

  end() {
    this.pause();
    this.page = "";
    this.state = BLANK;
    this.update({});
  }

  pause() {
    for (const channel of [live, checked, settled]) channel.stop();
    this.stopWaiting();
    this.waiting = [];
    this.edits = [];
    this.lacksCharts = false;
  }

  // Show whatever the address bar holds.
  open() {
    if (!this.isLive) return;
    this.pause();
    if (location.pathname !== this.path) return;
    this.link = navigation.linkInAddress();
    this.handles = [];
    this.edits = this.opening.splice(0);
    this.edited = this.edits.length > 0;
    const afresh = { pending: {}, errors: {}, notices: [], loss: null };
    this.update({ ...afresh, isEditing: true, isDragging: false });
    const { first } = this;
    this.first = null;
    if (first?.isCompact === phone.matches && this.link === location.search) {
      document.body.dataset.state = "busy";
      this.receive(first.state, this.request([]));
    } else this.ask();
  }

  /** @param {Edit} edit */
  edit(edit, isDragging = false) {
    if (!this.isLive || location.pathname !== this.path) return;
    const key = onlyKey(edit);
    const last = this.edits.at(-1);
    if (key ? key === onlyKey(last) : isWindow(edit) && isWindow(last)) this.edits.pop();
    this.edits.push(edit);
    this.edited = true;
    const pending = { ...this.state.pending, ...pendingIn([edit]) };
    const loss = lossAfter(this.state.loss, edit);
    this.update({ pending, notices: [], loss, isEditing: true, isDragging });
    this.askUnlessHeld();
  }

  // A drag in a crowd gets fewer answers, each for where the slider then is. Its end never waits.
  askUnlessHeld() {
    if (!live.request && !(this.state.isDragging && this.dragTimer)) this.ask();
  }

  holdDrag() {
    clearTimeout(this.dragTimer);
    const goOn = () => {
      this.dragTimer = undefined;
      if (this.isLive && this.edits.length) this.askUnlessHeld();
    };
    this.dragTimer = this.pauseMs ? setTimeout(goOn, this.pauseMs) : undefined;
  }

  get isCurrent() {
    return !live.request && !this.edits.length;
  }

  /** @type {(name: string, value: Value, dragging?: boolean) => void} */
  set(name, value, dragging) {
    this.edit({ set: { [name]: value } }, dragging);
  }

  release() {
    if (!this.state.isDragging) return;
    this.update({ isDragging: false });
    if (this.isCurrent) this.settle();
    else this.askUnlessHeld();
  }

  /** @type {(edits: Edit[]) => Question} */
  request(edits) {
    const { link, handles } = this;
    return { path: routes.within(this.path), link, handles, edits, compact: phone.matches };
  }

  ask(afterMs = 0) {
    this.stopWaiting();
    settled.stop();
    checked.stop();
    document.body.dataset.state = "busy";
    const request = this.request(this.edits.splice(0, MAX_EDITS));
    const spares = request.edits.length > 0 && this.outOfSight.size > 0;
    live.send(spares ? { ...request, unseen: [...this.outOfSight] } : request, afterMs);
  }

  /** @type {(id: string, isInSight: boolean) => void} */
  see(id, isInSight) {
    this.outOfSight[isInSight ? "delete" : "add"](id);
    if (isInSight && this.lacksCharts && this.isLive && !live.request) this.ask();
  }

  /** @type {(answer: Answer, request: Question) => void} */
  receive(answer, request) {
    if (answer.moves_to) return navigation.open(answer.moves_to);
    const { refusals = {}, losses = {}, notices, working, unmade = 0, partial, ...shown } = answer;
    this.lacksCharts = Boolean(partial);
    this.pauseMs = answer.pause_ms ?? 0;
    this.holdDrag();
    const errors = request.edits.reduce(errorsAfter, { ...this.state.errors });
    const messages = [...this.state.notices, ...notices];
    for (const [index, message] of Object.entries(refusals)) {
      const key = onlyKey(request.edits[Number(index)]);
      if (key && document.getElementById(`box-${key}`)) errors[key] = message;
      else messages.push(message);
    }
    this.link = answer.link ?? this.link;
    this.handles = answer.handles ?? this.handles;
    this.edits.unshift(...request.edits.slice(request.edits.length - unmade));
    const loss = request.edits.reduce(
      (old, edit, n) => losses[n] ?? lossAfter(old, edit),
      this.state.loss,
    );
    const isEditing = this.edits.length > 0;
    this.update({
      ...shown,
      pending: pendingIn(this.edits),
      errors,
      loss: this.edits.reduce(lossAfter, loss),
      notices: [...new Set(messages)],
      working: working ? "live" : null,
      isEditing,
    });
    if (working && !isEditing && !this.state.isDragging) this.record();
    if (working) this.ask(WORKING_PAUSE_MS + this.pauseMs);
    else if (isEditing) this.askUnlessHeld();
    else if (!this.state.isDragging) this.settle();
  }

  // The link holds every edit now, even if its results are still to come.
  record() {
    if (location.pathname !== this.path) return;
    const wasEdited = this.edited;
    this.edited = false;
    // A faulty link stays in the address bar until the user edits, so that it can be mended.
    if (wasEdited) this.writeAddress("pushState");
    else if (!this.state.notices.length) this.writeAddress("replaceState");
    if (this.isTooLong()) this.update({ notices: [...new Set([...this.state.notices, TOO_LONG])] });
    else navigation.remember(this.state);
    scenario.remember(this.state);
    if (this.state.pins) pins.remember(this.state.pins, wasEdited);
    if (this.state.title) document.title = `${this.state.title} · Hourly Energy`;
    for (const action of this.waiting.splice(0)) action();
  }

  settle() {
    if (location.pathname !== this.path) return;
    const wasEdited = this.edited;
    this.record();
    const { inputs } = this.state;
    if (inputs && this.checks && this.check?.inputs !== inputs) {
      checked.send({ ...this.request([]), link: inputs }, SETTLE_MS + this.pauseMs);
    }
    if (!this.settles && !this.lacksCharts) return this.rest();
    // What is out of sight waits for a pause in the sliding, or to be scrolled to.
    const waitMs = wasEdited && !isRestInSight() ? OUT_OF_SIGHT_MS : SETTLE_MS;
    this.settleTimer = setTimeout(() => this.askForRest(), waitMs + this.pauseMs);
  }

  /** @param {"pushState" | "replaceState"} method */
  writeAddress(method) {
    const link = navigation.asEmbedded(this.link);
    if (link === navigation.linkInAddress()) return;
    try {
      if (this.isTooLong()) history[method]({ link }, "", this.path);
      else history[method](null, "", link);
    } catch {
      // Safari limits how often the address may change; the next edit catches up.
    }
  }

  isTooLong() {
    return location.origin.length + this.path.length + this.link.length > MAX_LINK_BYTES;
  }

  askForRest(afterMs = 0) {
    if (this.lacksCharts) return this.ask();
    this.stopWaiting();
    settled.send(this.request([]), afterMs);
  }

  /** @param {Answer} answer */
  receiveRest(answer) {
    this.update({ working: answer.working && isRestInSight() ? "settled" : null });
    if (answer.working) this.askForRest(WORKING_PAUSE_MS + (answer.pause_ms ?? 0));
    else this.rest();
  }

  /** @type {(changes: Changes, request: Question) => void} */
  receiveCheck({ [this.page]: own, ...others }, request) {
    const { working, pause_ms = 0 } = answerIn(own, "checked");
    if (working) return checked.send(request, WORKING_PAUSE_MS + pause_ms);
    this.check = { inputs: request.link, content: others };
    if (this.edits.length) return;
    content.show(others);
    if (!this.settleTimer && !settled.request) this.rest();
  }

  stopWaiting() {
    clearTimeout(this.settleTimer);
    this.settleTimer = undefined;
  }

  rest() {
    document.body.dataset.state = checked.request ? "checking" : "idle";
  }

  // Run an action that needs the link to hold every edit.
  /** @param {() => void} action */
  whenCurrent(action) {
    if (this.isCurrent) action();
    else this.waiting.push(action);
  }

  // The same, unless a box shows a value that was refused: the link holds another.
  /** @param {() => void} action */
  whenAsShown(action) {
    this.whenCurrent(() => {
      const boxes = Object.keys(this.state.errors).map((name) =>
        document.getElementById(`box-${name}`),
      );
      const refused = boxes.find((box) => box instanceof HTMLInputElement);
      if (!refused) return action();
      this.update({ notices: [MEND_FIRST] });
      refused.focus();
    });
  }

  // What is still being typed counts too. If it is refused, the user stays to see why.
  /** @param {() => void} leave */
  beforeLeaving(leave) {
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    if (!this.edited || this.isCurrent || this.state.stalled) return leave();
    const known = this.state.errors;
    this.waiting.push(() => {
      if (Object.entries(this.state.errors).every(([name, text]) => known[name] === text)) leave();
    });
  }
}

export const session = new Conversation();
Channel.onStall = (stalled) => stalled !== session.state.stalled && session.update({ stalled });

/** @type {<Selected>(select: (state: SessionState) => Selected) => Selected} */
export const useSession = (select) => listeners.use(() => select(session.state));

/** @param {{ id: string, settles?: boolean, checks?: boolean }} props */
export function Session({ id, settles, checks }) {
  React.useLayoutEffect(() => {
    session.start(id, Boolean(settles), Boolean(checks));
    return () => session.end();
  }, []);
  const isDragging = useSession((state) => state.isDragging);
  React.useLayoutEffect(() => {
    if (!isDragging) holdLayout(false);
  }, [isDragging]);
  return null;
}

export function Notices() {
  const { notices, stalled, working, loss } = useSession((state) => state);
  /** @param {string} text */
  function notice(text) {
    const onClick = () => session.update({ notices: notices.filter((other) => other !== text) });
    const dismiss = button("×", { "aria-label": "Dismiss", onClick });
    const [first, ...rest] = text.split("\n");
    const more = h("details", null, h("summary", null, "Details"), rest.join(" "));
    return h("div", { key: text }, h("div", null, first, rest.length > 0 && more), dismiss);
  }
  /** @param {Loss} loss */
  function offerUndo({ text, link }) {
    const undo = button("Undo", { className: "undo", onClick: () => session.edit({ undo: link }) });
    const onClick = () => session.update({ loss: null });
    return h(
      "div",
      null,
      h("div", null, text),
      undo,
      button("×", { "aria-label": "Dismiss", onClick }),
    );
  }
  return h(
    "div",
    { className: "notices", role: "alert" },
    stalled && h("div", null, STALLED),
    !stalled && working && h("div", { className: `working-${working}` }, WORKING),
    notices.map(notice),
    loss && offerUndo(loss),
  );
}

addEventListener("scroll", () => session.settleTimer && isRestInSight() && session.askForRest());
addEventListener("popstate", () => session.open());
phone.addEventListener("change", () => session.isLive && !live.request && session.ask());
document.addEventListener("click", (event) => {
  const pressed = closest(event, "[data-edit]");
  if (!pressed) return;
  /** @type {Edit} */
  const edit = JSON.parse(pressed.dataset.edit);
  // By the second click of a double click, another row's button may stand in this place.
  if (event.detail > 1 && !("zoom" in edit)) return;
  session.edit(edit);
  reveal(pressed.dataset.reveal);
});
