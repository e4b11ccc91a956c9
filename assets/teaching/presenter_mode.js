// Presenter mode: large type, and the keys of a clicker.

import { button, closest } from "../page/elements.js";
import { session, useSession } from "../session/session.js";

/** @type {Partial<Record<string, number>>} */
const MOVES = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

export const usePresenting = () => useSession((state) => Boolean(state.view.present));

// Arrows belong to the control that has the focus. A clicker's Page Up and Down never do.
/** @param {KeyboardEvent} event */
function isTaken(event) {
  if (event.altKey || event.metaKey || document.querySelector("dialog[open]")) return true;
  return event.key.startsWith("Arrow") && closest(event, "input, select, textarea") !== null;
}

/** @type {(isOn: boolean, onKey: (event: KeyboardEvent) => void) => void} */
function useKeys(isOn, onKey) {
  React.useEffect(() => {
    /** @param {KeyboardEvent} event */
    const listener = (event) => isOn && !isTaken(event) && onKey(event);
    document.addEventListener("keydown", listener);
    return () => document.removeEventListener("keydown", listener);
  });
}

// Calls back with 1 or −1 for the keys of a presenter's clicker.
/** @type {(isOn: boolean, move: (by: number) => void) => void} */
export const useClicker = (isOn, move) =>
  useKeys(isOn, (event) => {
    const by = MOVES[event.key];
    if (!by) return;
    event.preventDefault();
    if (!event.repeat) move(by);
  });

export function PresentButton() {
  const isPresenting = usePresenting();
  React.useLayoutEffect(() => {
    document.documentElement.classList.toggle("presenting", isPresenting);
    return () => document.documentElement.classList.remove("presenting");
  }, [isPresenting]);
  useKeys(isPresenting, (event) => {
    if (event.key === "Escape") session.set("present", false);
    if (event.key.startsWith("Page") && closest(event, "input, select")) event.preventDefault();
  });
  const onClick = () => session.set("present", !isPresenting);
  return button(isPresenting ? "Stop presenting" : "Present", { className: "item", onClick });
}

// Some clickers send arrows, so a slider that was dragged gives the keys back.
document.addEventListener("pointerup", (event) => {
  const slider = closest(event, ".presenting input[type=range]");
  if (slider) setTimeout(() => slider.blur());
});
