// Moving between pages without loading the scripts again, and without losing the scenario or
// the user's own dataset.

import * as pins from "../links/pins.js";
import * as scenario from "../links/scenario.js";
import { session } from "../session/session.js";
import { closeMenus, closest } from "./elements.js";
import * as routes from "./routes.js";
import { savedForTab } from "./state.js";

/** @type {Map<string, string>} by pathname */
const lastLinks = new Map();
/** @type {WeakMap<HTMLAnchorElement, { ownSearch: string, href: string }>} given a dataset */
const rewritten = new WeakMap();

/** @param {string} search */
const datasetIn = (search) =>
  /[?&;]data=([0-9a-f]{24}|gb-2016-2025)/i.exec(search)?.[1].toLowerCase();

/** @type {(search: string, names: string[]) => string} */
function without(search, names) {
  const pairs = search.slice(1).split("&");
  const kept = pairs.filter((pair) => pair && !names.includes(pair.split("=")[0]));
  return kept.length ? `?${kept.join("&")}` : "";
}

// A period belongs to its dataset, and with `v` a link would claim the default one.
/** @param {string} search */
const onNoDataset = (search) => without(search, ["v", "data", "from", "to"]);

/** @param {string} search */
function withDataset(search) {
  const key = datasetIn(location.search);
  if (!key || datasetIn(search)) return search;
  const rest = without(search, ["data"]);
  return `${rest}${rest ? "&" : "?"}data=${key}`;
}

/** @returns {string} */
export const linkInAddress = () => history.state?.link ?? location.search;

/** @param {string} search */
export function asEmbedded(search) {
  if (!document.documentElement.classList.contains("embedded")) return search;
  const rest = without(search, ["embed"]);
  return `${rest}${rest ? "&" : "?"}embed=true`;
}

/** @param {string} pathname */
function lastLink(pathname) {
  const isComparison = routes.isPage(pathname, "compare");
  const link = isComparison ? pins.comparison() : (lastLinks.get(pathname) ?? "");
  return datasetIn(link) === datasetIn(location.search) ? link : onNoDataset(link);
}

/** @param {string} address */
export function open(address) {
  if (address === location.pathname + location.search) history.replaceState(null, "", address);
  else history.pushState(null, "", address);
  document.body.dataset.state = "busy";
  dispatchEvent(new PopStateEvent("popstate")); // as if by Back or Forward
  scrollTo(0, 0);
}

/** @type {(state: LinkState) => void} */
export function remember({ link }) {
  if (link) lastLinks.set(location.pathname, link);
}

// On the dataset that is in use, unless the address names its own.
/** @type {(address: string) => void} */
export function go(address) {
  const { pathname, search } = new URL(address, location.href);
  open(pathname + asEmbedded(withDataset(search)));
}

// The address that the user left in order to open this dataset.
/** @type {(key: string) => string | null} */
export function waitingFor(key) {
  const { leftAt } = savedForTab.read();
  return datasetIn(leftAt) === key ? leftAt : null;
}

// The dataset that the address names, if the server lacks it.
export const missingDataset = () =>
  document.querySelector(".banner.missing") ? datasetIn(location.search) : undefined;

// The query that the page gave a link, before any dataset was added.
/** @param {HTMLAnchorElement} link */
function ownSearch(link) {
  const before = rewritten.get(link);
  return before?.href === link.href ? before.ownSearch : link.search;
}

// A link that the browser follows itself, as into a new tab, needs the dataset in its address.
/** @param {Event} event */
function carryInto(event) {
  /** @type {HTMLAnchorElement | null} */
  const link = closest(event, "a[href]");
  if (!link || link.origin !== location.origin || link.hash) return;
  if (!routes.leadsToPage(link.pathname)) return;
  const search = ownSearch(link);
  link.search = withDataset(search);
  rewritten.set(link, { ownSearch: search, href: link.href });
}

// Links must no longer lead to a dataset that has been deleted.
/** @param {string} key */
export function forget(key) {
  if (datasetIn(location.search) !== key) return;
  history.replaceState(null, "", location.pathname + onNoDataset(location.search));
  dispatchEvent(new PopStateEvent("popstate"));
}

// The same scenario and view on other years.
/** @param {string} key */
export function openOn(key) {
  const rest = without(location.search, ["data", "from", "to"]);
  open(`${location.pathname}${rest}${rest ? "&" : "?"}data=${key}`);
}

function leaveDataset() {
  const address = location.pathname + onNoDataset(location.search);
  if (session.isLive) open(address);
  else location.assign(address); // the page has to be made anew
}

/** @param {HTMLAnchorElement} link */
function follow(link) {
  if ("asksForDataset" in link.dataset && !routes.isPage(location.pathname, "own_data")) {
    savedForTab.write({ leftAt: location.pathname + location.search });
  }
  const { pathname } = link;
  const search = ownSearch(link) || scenario.carriedInto(pathname, lastLink(pathname));
  go(pathname + search);
}

for (const type of ["pointerdown", "focusin"]) document.addEventListener(type, carryInto);

document.addEventListener("click", (event) => {
  if (closest(event, "[data-default-dataset]")) return leaveDataset();
  /** @type {HTMLAnchorElement | null} */
  const link = closest(event, "a[data-page]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  closeMenus();
  session.beforeLeaving(() => follow(link));
});
