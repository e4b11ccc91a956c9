// Just enough of a browser, React and a server to run the real scripts. Time passes only in `wait`.
import fs from "node:fs";
import vm from "node:vm";

const ASSETS = new URL("../../assets/", import.meta.url);
// What the tests see as `browser.app`.
const ENTRY = `
  export * from "./session/session.js";
  export * as routes from "./page/routes.js";
  export * as navigation from "./page/navigation.js";
  export * as pins from "./links/pins.js";`;

// Each browser has its own copy of the modules.
async function run(source, context) {
  const modules = new Map();
  const entry = new vm.SourceTextModule(source, { context, identifier: ASSETS.href });
  await entry.link((specifier, { identifier: parent }) => {
    const url = new URL(specifier, parent);
    const options = { context, identifier: url.href };
    if (!modules.has(url.href)) {
      modules.set(url.href, new vm.SourceTextModule(fs.readFileSync(url, "utf8"), options));
    }
    return modules.get(url.href);
  });
  await entry.evaluate();
  return entry.namespace;
}

const ORIGIN = "https://example.org";
const ROUTES = {
  pages: [
    { name: "national", path: "/", models: ["national"], units: ["unit", "currency"] },
    { name: "sectors", path: "/sectors/*", models: ["national"], units: ["unit", "currency"] },
    { name: "compare", path: "/compare", models: [], units: ["currency"] },
    { name: "sweep", path: "/sweep", models: ["national", "home"], units: ["currency"] },
    { name: "home", path: "/home", models: ["home"], units: ["currency"] },
    { name: "islands", path: "/islands", models: [], units: [] },
    { name: "own_data", path: "/data", models: [], units: [] },
    { name: "explorer", path: "/data/explore", models: [], units: [] },
  ],
  endpoints: { qr_code: "/qr", upload: "/data/upload" },
  callbacks: {
    "page.live_request": "..page.live..",
    "page.checked_request": "..page.checked..",
    "page.settled_request": "..page.settled..",
  },
  defaultScenario: "preset=zcb2013",
};

// The scripts' objects have prototypes of their own, which a strict comparison would notice.
const plain = (value) => JSON.parse(JSON.stringify(value));

class Events {
  listeners = [];
  addEventListener = (type, listener) => this.listeners.push([type, listener]);
  dispatchEvent = (event) => {
    for (const [type, listener] of this.listeners) if (type === event.type) listener(event);
  };
}

class Clock {
  now = 0;
  serial = 0;
  timers = new Map();

  setTimeout = (action, ms = 0) => {
    this.timers.set(++this.serial, { action, at: this.now + ms });
    return this.serial;
  };

  clearTimeout = (id) => this.timers.delete(id);

  wait(ms) {
    const end = this.now + ms;
    for (;;) {
      const [id, timer] = [...this.timers].sort(([, a], [, b]) => a.at - b.at)[0] ?? [];
      if (!timer || timer.at > end) break;
      this.timers.delete(id);
      this.now = timer.at;
      timer.action();
    }
    this.now = end;
  }
}

class History {
  constructor(location) {
    this.location = location;
    this.entries = [{ state: null, href: location.href }];
  }

  get state() {
    return this.entries.at(-1).state;
  }

  pushState(state, _, address) {
    this.location.href = new URL(address, this.location).href;
    this.entries.push({ state, href: this.location.href });
  }

  replaceState(state, _, address) {
    this.location.href = new URL(address, this.location).href;
    this.entries.splice(-1, 1, { state, href: this.location.href });
  }
}

// Has no parent, and matches selectors of the forms "[data-x]" and "a[href]".
class Element {
  constructor(tag, dataset) {
    Object.assign(this, { tag, dataset });
  }

  closest(selector) {
    const [, tag, isData, attribute] = /^(\w*)\[(data-)?([\w-]+)\]$/.exec(selector) ?? [];
    if (!attribute) return null;
    const key = attribute.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
    return (!tag || tag === this.tag) && key in (isData ? this.dataset : this) ? this : null;
  }
}

function anchor(href, dataset) {
  const url = new URL(href, ORIGIN);
  const element = new Element("a", dataset);
  for (const part of ["href", "origin", "pathname", "search", "hash"]) {
    Object.defineProperty(element, part, {
      get: () => url[part],
      set: (value) => Reflect.set(url, part, value),
    });
  }
  return element;
}

// Runs the hooks of one component, and none of its children.
class React {
  slots = [];
  createElement = (type, props, ...children) => ({ type, props, children });
  memo = (component) => component;
  useSyncExternalStore = (_, read) => read();

  useRef = (current) => {
    this.slots[this.cursor] ??= { current };
    return this.slots[this.cursor++];
  };

  useEffect = (effect, inputs) => {
    const slot = this.useRef();
    if (slot.inputs?.every((input, index) => input === inputs[index])) return;
    slot.inputs = inputs;
    this.effects.push(() => {
      slot.cleanUp?.();
      slot.cleanUp = effect();
    });
  };

  useLayoutEffect = this.useEffect;

  render(component, props) {
    Object.assign(this, { cursor: 0, effects: [] });
    component(props);
    for (const effect of this.effects) effect();
  }

  unmount() {
    for (const slot of this.slots.splice(0)) slot.cleanUp?.();
  }
}

class Storage extends Map {
  getItem = (key) => this.get(key) ?? null;
  setItem = (key, value) => this.set(key, value);
}

const emptyStores = () => ({ local: new Storage(), tab: new Storage() });

class Browser {
  /** What the page has asked, by channel. */
  requests = { live: [], checked: [], settled: [] };
  /** What takes the answer to each request, by its id less one. */
  receivers = [];
  inFlight = new Set();
  /** The page's elements, by id. */
  elements = new Map();
  /** Addresses that were loaded anew. */
  loads = [];
  /** How far down the window the content is that waits for the sliders to rest. */
  settledTop = 0;
  clock = new Clock();
  react = new React();
  phone = Object.assign(new Events(), { matches: false });

  constructor(address, { root = "/", routes = ROUTES, stored = emptyStores() }) {
    this.stored = stored;
    this.location = new URL(address, ORIGIN);
    this.location.assign = (address) => this.loads.push(address);
    this.history = new History(this.location);
    this.document = Object.assign(new Events(), {
      body: { dataset: { root, routes: JSON.stringify(routes), widgets: "{}" } },
      getElementById: (id) => this.elements.get(id) ?? null,
      querySelector: () => ({ getBoundingClientRect: () => ({ top: this.settledTop }) }),
      querySelectorAll: () => [],
      documentElement: { classList: { contains: () => address.includes("embed=true") } },
    });
    this.window = vm.createContext({
      ...new Events(),
      document: this.document,
      location: this.location,
      history: this.history,
      setTimeout: this.clock.setTimeout,
      clearTimeout: this.clock.clearTimeout,
      matchMedia: () => this.phone,
      innerHeight: 800,
      scrollTo() {},
      PopStateEvent: Event,
      React: this.react,
      Plotly: {},
      Element,
      HTMLInputElement: class {},
      localStorage: stored.local,
      sessionStorage: stored.tab,
      URL,
      AbortController,
      XMLHttpRequest: new Proxy(Object, { construct: () => this.request() }),
      atob,
    });
    this.window.window = this.window;
  }

  // Stands in for XMLHttpRequest.
  request() {
    const request = { open() {}, setRequestHeader() {} };
    request.abort = () => {
      this.clock.clearTimeout(request.timer);
      return this.inFlight.delete(request);
    };
    request.send = (body) => {
      const [{ property, value }] = JSON.parse(body).inputs;
      const receive = (response) =>
        request.abort() && Object.assign(request, { response: { response } }).onload();
      request.timer = this.clock.setTimeout(
        () => request.abort() && request.ontimeout(),
        request.timeout,
      );
      this.inFlight.add(request);
      const channel = property.replace("_request", "");
      this.requests[channel].push({ ...value, id: this.receivers.push(receive) });
    };
    return request;
  }

  get address() {
    return this.location.pathname + this.location.search;
  }

  get state() {
    return plain(this.app.useSession((state) => state));
  }

  get isBusy() {
    return this.document.body.dataset.state === "busy";
  }

  get lastRequest() {
    return this.requests.live.at(-1);
  }

  wait(ms) {
    this.clock.wait(ms);
  }

  /** Shows the page in the address bar, in place of any other. */
  showPage(props = {}) {
    this.react.unmount();
    this.react.render(this.app.Session, { id: "page", ...props });
  }

  /** Answers the request of this `id`, or the channel's last. By default the link is accepted as it is. */
  answer({ id, ...fields } = {}, channel = "live") {
    const last = this.requests[channel].at(-1);
    const answer = { link: last.link, notices: [], ...fields };
    this.receivers[(id ?? last.id) - 1]({ page: { [`${channel}_answer`]: answer } });
  }

  /** Shows the page in the address bar, and answers its first request. */
  load(fields, props) {
    this.showPage(props);
    this.answer(fields);
    return this;
  }

  back() {
    this.history.entries.pop();
    this.location.href = this.history.entries.at(-1).href;
    this.window.dispatchEvent({ type: "popstate" });
  }

  /** Returns whether the browser is left to act on the event. */
  fire(type, target, keys = {}) {
    let isLeft = true;
    const preventDefault = () => {
      isLeft = false;
    };
    this.document.dispatchEvent({ type, target, preventDefault, ...keys });
    return isLeft;
  }

  /** Clicks a link to another page, and returns the address that results. */
  follow(href, dataset = {}) {
    const link = anchor(href, { page: "", ...dataset });
    this.fire("pointerdown", link);
    this.fire("click", link);
    return this.address;
  }
}

/** A browser at this address, which has run the scripts. */
async function open(address = "/", options = {}) {
  const browser = new Browser(address, options);
  browser.window.fetch = options.fetch;
  browser.app = await run(options.entry ?? ENTRY, browser.window);
  return browser;
}

export { anchor, Element, emptyStores, ORIGIN, open, plain, ROUTES };
