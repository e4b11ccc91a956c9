// The site's pages and endpoints, as the server lists them on the body. No script spells a path.
// A `pathname` is the browser's, with the site's prefix.

/** @type {RouteTable} */
const table = JSON.parse(document.body.dataset.routes);

export const { defaultScenario } = table;

// "" or, say, "/energy"
const prefix = () => document.body.dataset.root.slice(0, -1);

/** @param {string} pathname */
const isInSite = (pathname) => `${pathname}/`.startsWith(document.body.dataset.root);

// The path as the server knows it, without the prefix.
/** @param {string} pathname */
export const within = (pathname) =>
  isInSite(pathname) ? pathname.slice(prefix().length) || "/" : pathname;

/** @type {(pattern: string, path: string) => boolean} */
function matches(pattern, path) {
  if (!pattern.endsWith("/*")) return path === pattern;
  const folder = pattern.slice(0, -1);
  return path.startsWith(folder) && path !== folder;
}

/** @param {string} pathname */
function pageAt(pathname) {
  const path = within(pathname).replace(/(.)\/+$/, "$1");
  return table.pages.find((page) => matches(page.path, path));
}

/** @param {PageName} name */
function pageNamed(name) {
  const page = table.pages.find((page) => page.name === name);
  if (!page) throw new Error(`there is no page named ${name}`);
  return page;
}

/** @type {(name: PageName) => string} */
export const page = (name) => prefix() + pageNamed(name).path;

/** @type {(pathname: string) => boolean} */
export const leadsToPage = (pathname) => isInSite(pathname) && pageAt(pathname) !== undefined;

/** @type {(pathname: string, name: PageName) => boolean} */
export const isPage = (pathname, name) => pageAt(pathname) === pageNamed(name);

/** @type {(pathname: string) => Carried} */
export const carried = (pathname) => pageAt(pathname) ?? { models: [], units: [] };

/** @type {(name: EndpointName) => string} */
export function endpoint(name) {
  const path = table.endpoints[name];
  if (typeof path !== "string") throw new Error(`there is no endpoint named ${name}`);
  return prefix() + path;
}

// The name by which the server knows the callback of this input.
/** @type {(input: string) => string} */
export function callback(input) {
  const output = table.callbacks[input];
  if (typeof output !== "string") throw new Error(`no callback takes ${input}`);
  return output;
}
