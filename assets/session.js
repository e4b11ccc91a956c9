// The browser's half of the conversation with serving/answering.py.
// One request is in flight at a time, and edits made meanwhile wait and merge. So a drag costs
// only what the server can answer, and the last answer is always the newest.
(() => {
  const app = window.hourly_energy;
  const { h, button, closest } = app.elements;
  const phone = matchMedia("(max-width: 860px)");
  const FIRST_RETRY_MS = 2500;
  const SLOWEST_RETRY_MS = 30000;
  const WORKING_PAUSE_MS = 100;
  const SETTLE_MS = 120;
  const OUT_OF_SIGHT_MS = 1100;
  const MAX_EDITS = 100;
  const MAX_LINK_BYTES = 8000;
  const TOO_LONG = "This is too long for a link. Save it as a file to share it.";
  const STALLED = "The server is not answering. Your changes are kept, and it will be asked again.";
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
    stalled: false,
    working: null,
    isEditing: false,
  };
  let serial = 0;

  /**
   * Sends a request again, ever more slowly, until it is answered.
   * @template {Question} Asked
   */
  class Line {
    /** @type {(Asked & { id: number }) | null} in flight, or about to be */
    request = null;
    /** @type {number | undefined} */
    timer;

    /** @param {(request: Asked & { id: number }) => void} post */
    constructor(post) {
      this.post = post;
    }

    /** @param {Asked} question */
    send(question, afterMs = 0, patienceMs = FIRST_RETRY_MS) {
      this.stop();
      const request = { ...question, id: ++serial };
      this.request = request;
      const post = () => {
        this.post(request);
        this.timer = setTimeout(() => {
          session.update({ stalled: true });
          this.send(question, 0, Math.min(patienceMs * 1.5, SLOWEST_RETRY_MS));
        }, patienceMs);
      };
      if (afterMs) this.timer = setTimeout(post, afterMs);
      else post();
    }

    // The request that this answers, unless a newer one has overtaken it.
    /** @param {{ id: number } | undefined} answer */
    accept(answer) {
      const request = this.request;
      if (!request || answer?.id !== request.id) return null;
      this.stop();
      if (session.state.stalled) session.update({ stalled: false });
      return request;
    }

    stop() {
      clearTimeout(this.timer);
      this.request = null;
    }
  }

  app.channel = (post) => new Line(post);
  const live = new Line((request) => session.post?.({ live_request: request }));
  const settled = new Line((request) => session.post?.({ settled_request: request }));
  /** @type {Set<() => void>} */
  const listeners = new Set();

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

  /** @returns {string} */
  const linkInAddress = () => history.state?.link ?? location.search;

  const isRestInSight = () =>
    (document.querySelector(".settled")?.getBoundingClientRect().top ?? 0) <= innerHeight;

  class Conversation {
    state = BLANK;
    /** @type {Post | null} */
    post = null;
    path = "";
    link = "";
    settles = false;
    edited = false; // since the address bar last changed
    dragging = false;
    /** @type {Edit[]} not sent yet */
    edits = [];
    /** @type {Edit[]} for the next page to make as it opens */
    opening = [];
    /** @type {(() => void)[]} */
    waiting = [];
    /** @type {number | undefined} */
    settleTimer;

    get isLive() {
      return this.post !== null;
    }

    /** @param {Partial<SessionState>} changes */
    update(changes) {
      this.state = { ...this.state, ...changes };
      for (const listener of listeners) listener();
    }

    /**
     * @param {Post} post
     * @param {boolean} settles
     */
    start(post, settles) {
      this.post = post;
      this.path = location.pathname;
      this.settles = settles;
      this.open();
    }

    end() {
      live.stop();
      settled.stop();
      this.stopWaiting();
      this.post = null;
      this.waiting = [];
      this.update(BLANK);
    }

    // Show whatever the address bar holds.
    open() {
      if (!this.isLive || location.pathname !== this.path) return;
      this.link = linkInAddress();
      this.edits = this.opening.splice(0);
      this.edited = this.edits.length > 0;
      this.dragging = false;
      this.update({ pending: {}, errors: {}, notices: [], isEditing: true });
      this.ask();
    }

    /** @param {Edit} edit */
    edit(edit, dragging = false) {
      if (!this.isLive) return;
      const key = onlyKey(edit);
      if (key && key === onlyKey(this.edits.at(-1))) this.edits.pop();
      this.edits.push(edit);
      this.edited = true;
      this.dragging = dragging;
      const pending = { ...this.state.pending, ...pendingIn([edit]) };
      this.update({ pending, notices: [], isEditing: true });
      if (!live.request) this.ask();
    }

    /** @type {Session["set"]} */
    set(name, value, dragging) {
      this.edit({ set: { [name]: value } }, dragging);
    }

    release() {
      if (!this.dragging) return;
      this.dragging = false;
      if (!live.request) this.settle();
    }

    /** @type {Session["request"]} */
    request(edits) {
      return { path: app.routes.within(this.path), link: this.link, edits, compact: phone.matches };
    }

    ask(afterMs = 0) {
      this.stopWaiting();
      settled.stop();
      document.body.dataset.state = "busy";
      live.send(this.request(this.edits.splice(0, MAX_EDITS)), afterMs);
    }

    /** @param {Answer | undefined} answer */
    receive(answer) {
      const request = live.accept(answer);
      if (!answer || !request) return;
      const { refusals = {}, notices, working, unmade = 0, ...shown } = answer;
      const errors = request.edits.length ? {} : this.state.errors;
      const messages = [...this.state.notices, ...notices];
      for (const [index, message] of Object.entries(refusals)) {
        const key = onlyKey(request.edits[Number(index)]);
        if (key && document.getElementById(`box-${key}`)) errors[key] = message;
        else messages.push(message);
      }
      this.link = answer.link ?? this.link;
      this.edits.unshift(...request.edits.slice(request.edits.length - unmade));
      const isEditing = this.edits.length > 0;
      this.update({
        ...shown,
        pending: pendingIn(this.edits),
        errors,
        notices: [...new Set(messages)],
        working: working ? "live" : null,
        isEditing,
      });
      if (working && !isEditing && !this.dragging) this.record();
      if (working || isEditing) this.ask(working ? WORKING_PAUSE_MS : 0);
      else if (!this.dragging) this.settle();
    }

    // The link holds every edit now, even if its results are still to come.
    record() {
      if (location.pathname !== this.path) return;
      const wasEdited = this.edited;
      this.edited = false;
      // A faulty link stays in the address bar until the user edits, so that it can be mended.
      if (wasEdited) this.writeAddress("pushState");
      else if (!this.state.notices.length) this.writeAddress("replaceState");
      if (this.isTooLong())
        this.update({ notices: [...new Set([...this.state.notices, TOO_LONG])] });
      else app.navigation.remember(this.state);
      app.scenario.remember(this.state);
      for (const action of this.waiting.splice(0)) action();
    }

    settle() {
      if (location.pathname !== this.path) return;
      const wasEdited = this.edited;
      this.record();
      if (!this.settles) return this.rest();
      // What is out of sight waits for a pause in the sliding, or to be scrolled to.
      const waitMs = wasEdited && !isRestInSight() ? OUT_OF_SIGHT_MS : SETTLE_MS;
      this.settleTimer = setTimeout(() => this.askForRest(), waitMs);
    }

    /** @param {"pushState" | "replaceState"} method */
    writeAddress(method) {
      if (this.link === linkInAddress()) return;
      try {
        if (this.isTooLong()) history[method]({ link: this.link }, "", this.path);
        else history[method](null, "", this.path + this.link);
      } catch {
        // Safari limits how often the address may change; the next edit catches up.
      }
    }

    isTooLong() {
      return location.origin.length + this.path.length + this.link.length > MAX_LINK_BYTES;
    }

    askForRest(afterMs = 0) {
      this.stopWaiting();
      settled.send(this.request([]), afterMs);
    }

    /** @param {Answer | undefined} answer */
    receiveRest(answer) {
      if (!settled.accept(answer)) return;
      this.update({ working: answer?.working && isRestInSight() ? "settled" : null });
      if (answer?.working) this.askForRest(WORKING_PAUSE_MS);
      else this.rest();
    }

    stopWaiting() {
      clearTimeout(this.settleTimer);
      this.settleTimer = undefined;
    }

    rest() {
      document.body.dataset.state = "idle";
    }

    // Run an action that needs the link to hold every edit.
    /** @param {() => void} action */
    whenCurrent(action) {
      if (live.request) this.waiting.push(action);
      else action();
    }
  }

  const session = new Conversation();
  app.session = session;

  /** @param {() => void} listener */
  function subscribe(listener) {
    listeners.add(listener);
    return () => listeners.delete(listener);
  }

  app.useSession = (select) => React.useSyncExternalStore(subscribe, () => select(session.state));

  app.Session = function Session({ setProps, settles, live_answer, settled_answer }) {
    const post = React.useRef(setProps);
    post.current = setProps;
    React.useEffect(() => {
      session.start((props) => post.current(props), Boolean(settles));
      return () => session.end();
    }, []);
    React.useLayoutEffect(() => session.receive(live_answer), [live_answer]);
    React.useEffect(() => session.receiveRest(settled_answer), [settled_answer]);
    return h(Notices);
  };

  function Notices() {
    const { notices, stalled, working } = app.useSession((state) => state);
    /** @param {string} text */
    function notice(text) {
      const onClick = () => session.update({ notices: notices.filter((other) => other !== text) });
      const dismiss = button("×", { "aria-label": "Dismiss", onClick });
      return h("p", { key: text }, h("span", null, text), dismiss);
    }
    return h(
      "div",
      { className: "notices", role: "alert" },
      stalled && h("p", null, STALLED),
      !stalled && working && h("p", { className: `working-${working}` }, WORKING),
      notices.map(notice),
    );
  }

  // Keyboard users continue from what was revealed, if it can take the focus.
  app.reveal = (id) => {
    const element = id ? document.getElementById(id) : null;
    element?.scrollIntoView({ block: "start" });
    element?.focus({ preventScroll: true });
  };

  addEventListener("scroll", () => session.settleTimer && isRestInSight() && session.askForRest());
  addEventListener("popstate", () => session.open());
  phone.addEventListener("change", () => session.isLive && !live.request && session.ask());
  document.addEventListener("click", (event) => {
    const pressed = closest(event, "[data-edit]");
    if (!pressed) return;
    session.edit(JSON.parse(pressed.dataset.edit));
    app.reveal(pressed.dataset.reveal);
  });
})();
