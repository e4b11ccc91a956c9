// State outside React: what components follow, and what the browser stores.

const KEY = "hourly-energy";
const VERSION = 1;

export class Listeners {
  /** @type {Set<() => void>} */
  all = new Set();

  /** @param {() => void} listener */
  subscribe = (listener) => {
    this.all.add(listener);
    return () => this.all.delete(listener);
  };

  notify() {
    for (const listener of this.all) listener();
  }

  /** @type {<Found>(find: () => Found) => Found} Renders again whenever what is found changes. */
  use(find) {
    return React.useSyncExternalStore(this.subscribe, find);
  }
}

/**
 * A value in the browser's storage. If that is forbidden or full, it lasts until the page is left.
 * @template Shape
 */
export class Stored {
  /** @type {Shape | null} */
  unsaved = null;

  /**
   * @param {"localStorage" | "sessionStorage"} area
   * @param {string} key
   * @param {Shape} empty
   */
  constructor(area, key, empty) {
    this.area = area;
    this.key = key;
    this.empty = empty;
  }

  /** @returns {Shape} */
  read() {
    try {
      return (
        this.unsaved ?? JSON.parse(window[this.area].getItem(this.key) ?? "null") ?? this.empty
      );
    } catch {
      return this.empty;
    }
  }

  /** @type {(value: Shape) => boolean} Gives whether it will outlast the page. */
  replace(value) {
    try {
      window[this.area].setItem(this.key, JSON.stringify(value));
      this.unsaved = null;
    } catch {
      this.unsaved = value;
    }
    return !this.unsaved;
  }

  /** @param {Partial<Shape>} changes */
  write(changes) {
    return this.replace({ ...this.read(), ...changes }); // another tab may have written since
  }
}

/**
 * Ignores fields of the wrong type, and never overwrites what a later release has stored.
 * @template {{ version?: number }} Shape
 * @extends {Stored<Shape>}
 */
class Versioned extends Stored {
  read() {
    const stored = super.read();
    const unfit = Object.entries(this.empty).filter(
      ([key, value]) => Object(stored)[key]?.constructor !== value.constructor,
    );
    return { ...stored, ...Object.fromEntries(unfit) };
  }

  /** @param {Shape} value */
  replace(value) {
    if (!(Number(value.version) > VERSION)) return super.replace({ ...value, version: VERSION });
    this.unsaved = value;
    return false;
  }
}

export const saved = new Versioned(
  "localStorage",
  KEY,
  /** @type {SavedForGood} */ ({ scenarios: [], pins: "" }),
);

export const savedForTab = new Versioned(
  "sessionStorage",
  KEY,
  /** @type {SavedForTab} */ ({ scenarios: [], units: [], visited: "", ownSteps: [], leftAt: "" }),
);
