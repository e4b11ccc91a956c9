// The national scenario follows the user from page to page, and can be pinned for comparison.

import * as navigation from "../page/navigation.js";
import * as routes from "../page/routes.js";
import { saved, savedForTab } from "../page/state.js";
import { session } from "../session/session.js";

/** @type {Map<string, string[]>} by pathname: the scenario's part of its last link */
const scenarioPairs = new Map();

/** @type {(pair: string, keys: string[]) => boolean} */
const hasKey = (pair, keys) => keys.includes(pair.split("=")[0]);

// A link's "key=value" pairs, but for its version and dataset.
/** @param {string} link */
function pairsOf(link) {
  const pairs = link.slice(1).split("&");
  return pairs.filter((pair) => pair && !hasKey(pair, ["v", "data"]));
}

// A colleague's comparison takes the place of the user's own pins only once it is edited.
/** @type {(link: string, wasEdited: boolean) => void} */
function rememberComparison(link, wasEdited) {
  if (wasEdited) saved.write({ pins: link });
  const isOwn = link === saved.read().pins || !pairsOf(link).length;
  savedForTab.write({ visited: isOwn ? "" : link });
}

/** @type {(state: LinkState, wasEdited: boolean) => void} */
export function remember({ link, changes }, wasEdited) {
  const { pathname } = location;
  if (!link) return;
  if (routes.isPage(pathname, "compare")) rememberComparison(link, wasEdited);
  if (!routes.carries(pathname, "scenario")) return;
  const pairs = pairsOf(link);
  const keys = ["preset", "name", ...Object.keys(changes)];
  const carried = pairs.filter((pair) => hasKey(pair, keys));
  const scale = pairs.filter((pair) => hasKey(pair, routes.scaleKeys));
  scenarioPairs.set(pathname, carried);
  savedForTab.write(routes.carries(pathname, "scale") ? { carried, scale } : { carried });
}

// The query of the comparison that a pin adds to.
export const comparison = () => savedForTab.read().visited || saved.read().pins;

// A page's last link, with the newest scenario in place of the one that it had.
/** @type {(pathname: string, lastLink: string) => string} */
export function carriedInto(pathname, lastLink) {
  const { carried, scale } = savedForTab.read();
  if (!carried.length || !routes.carries(pathname, "scenario")) return lastLink;
  const view = pairsOf(lastLink).filter(
    (pair) => !hasKey(pair, routes.scaleKeys) && !scenarioPairs.get(pathname)?.includes(pair),
  );
  const pairs = [...carried, ...(routes.carries(pathname, "scale") ? scale : []), ...view];
  return `?${pairs.join("&")}`;
}

// An analysis leaves the user's scale out of its links.
/** @type {(pathname: string, search: string) => string} */
export function withScale(pathname, search) {
  const here = location.pathname;
  const isAnalysis = routes.isPage(here, "compare") || routes.carries(here, "scenario");
  if (!isAnalysis || routes.carries(here, "scale") || !routes.carries(pathname, "scale"))
    return search;
  const hasOwn = !search || pairsOf(search).some((pair) => hasKey(pair, routes.scaleKeys));
  return hasOwn ? search : [search, ...savedForTab.read().scale].join("&");
}

// The edit that adds the newest scenario to a comparison.
export function pinned() {
  const data = location.search.match(/[?&](data=[^&]*)/)?.[1];
  const { carried } = savedForTab.read();
  const pairs = [...(carried.length ? carried : [routes.defaultScenario]), data];
  return { pin: `?${pairs.filter(Boolean).join("&")}` };
}

export function pin() {
  session.opening = [pinned()];
  navigation.go(routes.page("compare") + comparison());
}
