// A scenario and its units follow the user from page to page.

import * as routes from "../page/routes.js";
import { savedForTab } from "../page/state.js";

/** @type {Map<string, CarriedScenario>} by pathname: the scenario's part of its last link */
const lastScenarios = new Map();

/** @type {(pair: string, keys: string[]) => boolean} */
const hasKey = (pair, keys) => keys.includes(pair.split("=")[0]);

// A link's "key=value" pairs, but for its version and dataset.
/** @param {string} link */
export function pairsOf(link) {
  const pairs = link.slice(1).split("&");
  return pairs.filter((pair) => pair && !hasKey(pair, ["v", "data"]));
}

/** @type {(state: LinkState) => void} */
export function remember({ link, model, size = 1, scenario = "" }) {
  if (!link) return;
  const page = routes.carried(location.pathname);
  const { scenarios, units } = savedForTab.read();
  const others = units.filter((pair) => !hasKey(pair, page.units));
  savedForTab.write({ units: [...others, ...pairsOf(link).filter((p) => hasKey(p, page.units))] });
  if (!model || !page.models.includes(model)) return;
  const newest = { model, size, pairs: pairsOf(scenario) };
  lastScenarios.set(location.pathname, newest);
  savedForTab.write({ scenarios: [newest, ...scenarios.filter((one) => one.model !== model)] });
}

// A page's last link, with the newest scenario and units in place of those that it had.
/** @type {(pathname: string, lastLink: string) => string} */
export function carriedInto(pathname, lastLink) {
  const page = routes.carried(pathname);
  const { scenarios, units } = savedForTab.read();
  const newest = scenarios.find(({ model }) => page.models.includes(model));
  const last = lastScenarios.get(pathname);
  const own = newest ? pairsOf(lastLink) : lastLink.slice(1).split("&");
  // An analysis of several models has settings that suit only the last one, at its size.
  const suits =
    page.models.length < 2 || (newest?.model === last?.model && newest?.size === last?.size);
  const pairs = [
    ...(newest?.pairs ?? []),
    ...units.filter((pair) => hasKey(pair, page.units)),
    ...own.filter((pair) => suits && !hasKey(pair, page.units) && !last?.pairs.includes(pair)),
  ].filter(Boolean);
  return pairs.length ? `?${pairs.join("&")}` : "";
}
