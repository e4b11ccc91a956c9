// Shows the server's trees of components, and puts newer content into those that have an id.

import { h } from "./elements.js";
import { Listeners } from "./state.js";

/** @type {Map<string, Props>} by id */
const slots = new Map();
const listeners = new Listeners();
const FRAME = ["page", "menu", "banner", "credit"];
/** @type {Record<string, string>} the address of each widget's module */
const MODULES = JSON.parse(document.body.dataset.widgets);
/** @type {Map<string, React.FC<Props>>} those that have been loaded, by name */
const widgets = new Map();

/** @type {(tree: Tree | undefined) => string[]} */
function unloadedIn(tree) {
  if (Array.isArray(tree)) return tree.flatMap(unloadedIn);
  if (!tree || typeof tree !== "object") return [];
  const isMissing = tree.namespace === "hourly_energy" && !widgets.has(tree.type);
  return [...(isMissing ? [tree.type] : []), ...unloadedIn(tree.props.children)];
}

// Content can be shown once this is done. Gives nothing if there is nothing to wait for.
/** @param {Changes} changes */
export function loadWidgets(changes) {
  return loadWidgetsNamed(Object.values(changes).flatMap(({ children }) => unloadedIn(children)));
}

/** @param {string[]} names */
export function loadWidgetsNamed(names) {
  /** @param {string} name */
  const load = async (name) => widgets.set(name, (await import(MODULES[name]))[name]);
  return names.length ? Promise.all([...new Set(names)].map(load)) : null;
}

/** @type {(node: TreeNode, newer?: Props) => React.ReactNode} */
function element({ type, namespace, props }, newer) {
  const { children, ...rest } = { ...props, ...newer };
  const kind = (namespace === "hourly_energy" && widgets.get(type)) || type.toLowerCase();
  const inside = [children].flat(8).filter((child) => child !== undefined);
  if (inside.every((child) => child === null)) return React.createElement(kind, rest);
  return React.createElement(kind, rest, ...inside.map(render));
}

/** @param {{ node: TreeNode }} props */
function Slot({ node }) {
  const newer = listeners.use(() => slots.get(String(node.props.id)));
  return element(node, newer);
}

/** @type {(tree: Tree) => React.ReactNode} */
export function render(tree) {
  if (Array.isArray(tree)) return React.createElement(React.Fragment, null, ...tree.map(render));
  if (tree === null || typeof tree !== "object") return tree;
  return tree.props.id ? h(Slot, { node: tree, key: tree.props.id }) : element(tree);
}

/** @type {(changes: Changes) => void} */
export function show(changes) {
  for (const [id, props] of Object.entries(changes)) {
    slots.set(id, { ...slots.get(id), ...props });
  }
  listeners.notify();
}

// Forgets what the last page was sent.
export function clear() {
  for (const id of slots.keys()) if (!FRAME.includes(id)) slots.delete(id);
}

/** @param {{ html: string, className: string }} props */
export function Rendered({ html, className }) {
  return h("div", { className, dangerouslySetInnerHTML: { __html: html } });
}
