// The small elements that all features share.

// Whether this is a page in one file, with no server and no Plotly.
export const isPublished = Boolean(document.body.dataset.published);

/** @type {CreateElement} */
export const h = React.createElement;

/** @type {(text: string, attributes: Attributes<"button">) => React.ReactElement} */
export const button = (text, attributes) => h("button", { type: "button", ...attributes }, text);

// Its `edit` is sent by the session's own listener.
/** @type {(text: string, edit: Edit, attributes: Attributes<"button">) => React.ReactElement} */
export const editButton = (text, edit, attributes) =>
  button(text, { ...attributes, "data-edit": JSON.stringify(edit) });

/** @type {(text: string, look: string, attributes: Attributes<"input">) => React.ReactElement} */
export function filePicker(text, look, attributes) {
  const input = h("input", { type: "file", className: "unseen", ...attributes });
  return h("label", { className: look }, text, input);
}

/** @type {(choices: Choice[], attributes: Attributes<"select">) => React.ReactElement} */
export function select(choices, attributes) {
  const options = choices.map(([key, text]) => h("option", { key, value: key }, text));
  return h("select", attributes, options);
}

/** @type {(text: string | undefined) => React.ReactElement} */
export const hint = (text) => h("p", { className: "hint" }, text);

/** @type {(text: string | undefined, key?: string) => React.ReactNode} */
export const errorText = (text, key) =>
  text && h("p", { key, className: "error", role: "alert" }, text);

/** @type {<Found extends HTMLElement>(event: Event, selector: string) => Found | null} */
export const closest = ({ target }, selector) =>
  target instanceof Element ? target.closest(selector) : null;

/** @type {(content: Blob, name: string) => void} */
export function download(content, name) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @param {Response} response */
export async function downloadResponse(response) {
  const name = /filename="(.*?)"/.exec(response.headers.get("Content-Disposition") ?? "");
  download(await response.blob(), name?.[1] ?? "");
}

// Pressing any of its buttons closes it.
/** @type {(summary: Attributes<"summary">, ...items: React.ReactNode[]) => React.ReactElement} */
export function menu(summary, ...items) {
  /** @param {React.MouseEvent} event */
  const onClick = ({ target }) => target instanceof HTMLButtonElement && closeMenus();
  return h(
    "details",
    { className: "menu" },
    h("summary", summary),
    h("div", { onClick }, ...items),
  );
}

/** @param {EventTarget | null} [keep] inside the menu that stays open */
export function closeMenus(keep) {
  /** @type {NodeListOf<HTMLDetailsElement>} */
  const menus = document.querySelectorAll("details.menu[open]");
  for (const details of menus) {
    details.open = keep instanceof Node && details.contains(keep);
    const hasFocus = !keep && details.contains(document.activeElement);
    if (hasFocus) details.querySelector("summary")?.focus();
  }
}
document.addEventListener("pointerdown", ({ target }) => closeMenus(target));
document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus());

// A box hands in its text as it loses the focus, which may move the page. So a button takes the
// focus at the end of its click, and not at the start, after which it might be elsewhere.
/** @param {MouseEvent} event */
function leaveBoxFor(event) {
  const [box, pressed] = [document.activeElement, closest(event, "button, a[href], summary")];
  if (!(pressed && box instanceof HTMLInputElement && box.type === "text")) return;
  if (event.type === "mousedown") return event.preventDefault();
  box.blur();
  pressed.focus({ preventScroll: true });
}
document.addEventListener("mousedown", leaveBoxFor, true);
document.addEventListener("click", leaveBoxFor, true);

let hasMoved = false;
// The page moves under the pointer, so the rest of a double click must not land on what is there now.
for (const type of ["mousedown", "click"]) {
  addEventListener(
    type,
    (event) => {
      if (/** @type {MouseEvent} */ (event).detail < 2) hasMoved = false;
      if (!hasMoved) return;
      event.preventDefault();
      event.stopPropagation();
    },
    true,
  );
}

// Keyboard users continue from what was revealed, if it can take the focus.
/** @type {(id: string | undefined) => void} */
export function reveal(id) {
  hasMoved = Boolean(id);
  const element = id ? document.getElementById(id) : null;
  element?.scrollIntoView({ block: "start" });
  element?.focus({ preventScroll: true });
}

// Opens a `dialog` as it is shown.
export function useModal() {
  const dialog = React.useRef(/** @type {HTMLDialogElement | null} */ (null));
  React.useEffect(() => dialog.current?.showModal(), []);
  return dialog;
}
document.addEventListener("click", (event) => closest(event, "[data-print]") && print());
