// The user's own comparison, which the browser keeps. Only edits made to that one ever change it.

import * as navigation from "../page/navigation.js";
import * as routes from "../page/routes.js";
import { Listeners, saved, savedForTab } from "../page/state.js";
import { session } from "../session/session.js";
import { carriedInto, pairsOf } from "./scenario.js";

const MOST_STEPS = 20;

export const changes = new Listeners();

/** @param {string} pins */
const scenariosIn = (pins) => pairsOf(pins).join("&");

// What the user's own has been in this tab, so that it is still theirs after Back.
/** @param {string} pins */
function noteAsOwn(pins) {
  const steps = new Set([scenariosIn(pins), ...savedForTab.read().ownSteps]);
  savedForTab.write({ visited: "", ownSteps: [...steps].slice(0, MOST_STEPS) });
}

/** @type {(pins: string, wasEdited: boolean) => void} */
export function remember(pins, wasEdited) {
  const { visited, ownSteps } = savedForTab.read();
  const [shown, own] = [pins, saved.read().pins].map(scenariosIn);
  const isUpToDate = ownSteps.includes(own); // else another tab has changed it
  const isOwn = wasEdited
    ? !own || (!visited && isUpToDate)
    : shown === own || (isUpToDate && ownSteps.includes(shown) && shown !== "");
  if (isOwn && wasEdited) saved.write({ pins });
  if (isOwn) noteAsOwn(pins);
  else savedForTab.write({ visited: pins });
  changes.notify();
}

// The query of the comparison that a pin adds to.
export function comparison() {
  const { visited } = savedForTab.read();
  return scenariosIn(visited) ? visited : saved.read().pins;
}

// How many of the user's own there are, while another comparison is on screen.
export const countSetAside = () =>
  savedForTab.read().visited ? pairsOf(saved.read().pins).length : 0;

// The edit that adds the newest scenario to a comparison.
export function newest() {
  const data = location.search.match(/[?&](data=[^&]*)/)?.[1];
  const pairs = savedForTab.read().scenarios[0]?.pairs ?? [routes.defaultScenario];
  return { pin: `?${[...pairs, data].filter(Boolean).join("&")}` };
}

// Opens a comparison, which then makes the edits.
/** @type {(edits: Edit[], pins?: string) => void} */
export function compare(edits, pins = comparison()) {
  const pathname = routes.page("compare");
  if (pins === saved.read().pins) noteAsOwn(pins);
  session.opening = edits;
  navigation.go(pathname + carriedInto(pathname, pins));
}

export const pin = () => compare([newest()]);

export const showOwn = () => compare([], saved.read().pins);

export const addToOwn = () =>
  compare([{ pin: location.pathname + session.link }], saved.read().pins);
