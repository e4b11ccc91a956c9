// The browser's half of the conversation with components/exchange.py.
// One request is in flight at a time, and edits made meanwhile wait and merge. So a drag costs
// only what the server can answer, and the last answer is always the newest.
(() => {
  const app = (window.hourly_energy ??= {});
  const h = React.createElement;
  const phone = matchMedia("(max-width: 860px)");
  const FIRST_RETRY_MS = 2500;
  const SETTLE_MS = 120;
  const OUT_OF_SIGHT_MS = 1100;
  const MAX_LINK_BYTES = 8000;
  const TOO_LONG = "This is too long for a link. Save it as a file to share it.";
  let serial = 0;

  // Sends a request again, ever more slowly, until it is answered.
  class Channel {
    constructor(name) {
      this.name = name;
    }

    send(request, waitMs = FIRST_RETRY_MS) {
      this.stop();
      this.request = { ...request, id: ++serial };
      session.post({ [`${this.name}_request`]: this.request });
      this.timer = setTimeout(() => {
        session.update({ stalled: true });
        this.send(request, Math.min(waitMs * 1.5, 30000));
      }, waitMs);
    }

    // The request that this answers, unless a newer one has overtaken it.
    accept(answer) {
      const request = this.request;
      if (!request || answer?.id !== request.id) return null;
      this.stop();
      return request;
    }

    stop() {
      clearTimeout(this.timer);
      this.request = null;
    }
  }

  const live = new Channel("live");
  const settled = new Channel("settled");
  const listeners = new Set();
  const blank = {
    link: null,
    base: {},
    changes: {},
    view: {},
    locked: [],
    pending: {},
    errors: {},
    notices: [],
  };
  const onlyKey = (edit) =>
    Object.keys(edit?.set ?? {}).length === 1 ? Object.keys(edit.set)[0] : null;

  const isRestInSight = () =>
    !(document.querySelector(".settled")?.getBoundingClientRect().top > innerHeight);

  const session = (app.session = {
    state: blank,
    edits: [],
    waiting: [],
    opening: [], // edits for the next page to make as it opens

    update(changes) {
      this.state = { ...this.state, ...changes };
      listeners.forEach((listener) => listener());
    },

    // Show whatever the address bar holds.
    open() {
      if (!this.post || location.pathname !== this.path) return;
      const edits = this.opening.splice(0);
      Object.assign(this, {
        link: history.state?.link ?? location.search,
        edits,
        edited: edits.length > 0,
        dragging: false,
      });
      this.update({ pending: {}, errors: {}, notices: [] });
      this.ask();
    },

    edit(edit, dragging = false) {
      if (!this.post) return;
      const key = onlyKey(edit);
      if (key && key === onlyKey(this.edits.at(-1))) this.edits.pop();
      this.edits.push(edit);
      Object.assign(this, { edited: true, dragging });
      const pending = key ? { ...this.state.pending, [key]: edit.set[key] } : this.state.pending;
      this.update({ pending, notices: [] });
      if (!live.request) this.ask();
    },

    release() {
      if (!this.dragging) return;
      this.dragging = false;
      if (!live.request) this.settle();
    },

    request(edits) {
      const path = `/${this.path.slice(document.body.dataset.root.length)}`;
      return { path, link: this.link, edits, compact: phone.matches };
    },

    ask() {
      this.stopWaiting();
      settled.stop();
      document.body.dataset.state = "busy";
      live.send(this.request(this.edits.splice(0, 100)));
    },

    receive(answer) {
      const request = live.accept(answer);
      if (!request) return;
      const { refusals = {}, notices, ...shown } = answer;
      const errors = request.edits.length ? {} : this.state.errors;
      const messages = [...this.state.notices, ...notices];
      for (const [index, message] of Object.entries(refusals)) {
        const key = onlyKey(request.edits[index]);
        if (key && document.getElementById(`box-${key}`)) errors[key] = message;
        else messages.push(message);
      }
      this.link = answer.link ?? this.link;
      const pending = Object.assign({}, ...this.edits.filter(onlyKey).map((edit) => edit.set));
      this.update({ ...shown, pending, errors, notices: [...new Set(messages)], stalled: false });
      if (this.edits.length) this.ask();
      else if (!this.dragging) this.settle();
    },

    settle() {
      if (location.pathname !== this.path) return;
      // A faulty link stays in the address bar until the user edits, so that it can be mended.
      if (
        this.link !== (history.state?.link ?? location.search) &&
        (this.edited || !this.state.notices.length)
      ) {
        try {
          const method = this.edited ? "pushState" : "replaceState";
          if (this.isTooLong()) history[method]({ link: this.link }, "", this.path);
          else history[method](null, "", this.path + this.link);
        } catch {
          // Safari limits how often the address may change; the next edit catches up.
        }
      }
      const wasEdited = this.edited;
      this.edited = false;
      if (this.isTooLong())
        this.update({ notices: [...new Set([...this.state.notices, TOO_LONG])] });
      else app.navigation.remember(this.state);
      app.scenario.remember(this.state);
      this.waiting.splice(0).forEach((action) => action());
      if (!this.settles) return this.rest();
      // What is out of sight waits for a pause in the sliding, or to be scrolled to.
      this.settleTimer = setTimeout(
        () => this.askForRest(),
        wasEdited && !isRestInSight() ? OUT_OF_SIGHT_MS : SETTLE_MS,
      );
    },

    isTooLong() {
      return location.origin.length + this.path.length + this.link.length > MAX_LINK_BYTES;
    },

    askForRest() {
      this.stopWaiting();
      settled.send(this.request([]));
    },

    stopWaiting() {
      clearTimeout(this.settleTimer);
      this.settleTimer = null;
    },

    rest() {
      document.body.dataset.state = "idle";
    },

    // Run an action that needs the link to hold every edit.
    whenCurrent(action) {
      if (live.request) this.waiting.push(action);
      else action();
    },
  });

  const subscribe = (listener) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
  app.useSession = (select = (state) => state) =>
    React.useSyncExternalStore(subscribe, () => select(session.state));

  app.Session = function Session({ setProps, settles, live_answer, settled_answer }) {
    const post = React.useRef();
    post.current = setProps;
    React.useEffect(() => {
      Object.assign(session, {
        post: (props) => post.current(props),
        path: location.pathname,
        settles,
      });
      session.open();
      return () => {
        [live, settled].forEach((channel) => channel.stop());
        session.stopWaiting();
        Object.assign(session, { post: null, waiting: [] });
        session.update({ ...blank, stalled: false });
      };
    }, []);
    React.useLayoutEffect(() => session.receive(live_answer), [live_answer]);
    React.useEffect(() => {
      if (!settled.accept(settled_answer)) return;
      session.update({ stalled: false });
      session.rest();
    }, [settled_answer]);
    return h(Notices);
  };

  function Notices() {
    const { notices, stalled } = app.useSession();
    const dismiss = (text) =>
      session.update({ notices: notices.filter((other) => other !== text) });
    return h(
      "div",
      { className: "notices", role: "alert" },
      stalled &&
        h(
          "p",
          null,
          "The server is not answering. Your changes are kept, and it will be asked again.",
        ),
      notices.map((text) =>
        h(
          "p",
          { key: text },
          h("span", null, text),
          h(
            "button",
            { type: "button", "aria-label": "Dismiss", onClick: () => dismiss(text) },
            "×",
          ),
        ),
      ),
    );
  }

  // Keyboard users continue from what was revealed, if it can take the focus.
  app.reveal = (id) => {
    const element = document.getElementById(id);
    element?.scrollIntoView({ block: "start" });
    element?.focus({ preventScroll: true });
  };

  addEventListener("scroll", () => session.settleTimer && isRestInSight() && session.askForRest());
  addEventListener("popstate", () => session.open());
  phone.addEventListener("change", () => session.post && !live.request && session.ask());
  document.addEventListener("click", ({ target }) => {
    const button = target.closest?.("[data-edit]");
    if (!button) return;
    session.edit(JSON.parse(button.dataset.edit));
    app.reveal(button.dataset.reveal);
  });
})();
