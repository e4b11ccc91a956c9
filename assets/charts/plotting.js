// Loads Plotly, and gives it the main thread only when no slider wants it.

import { closest } from "../page/elements.js";

// How long after a slider last moved, or its answer came, each kind of work may begin.
const PAUSES_MS = { now: 0, soon: 400, later: 1500 };
/** @type {Map<object, { urgency: Urgency, work: () => void }>} */
const queue = new Map();
/** @type {(() => void) | undefined} */
let run;
/** @type {number | undefined} */
let timer;
let isPressed = false;
let movedAt = Number.NEGATIVE_INFINITY;

function next() {
  clearTimeout(timer);
  const jobs = [...queue].sort(([, a], [, b]) => PAUSES_MS[a.urgency] - PAUSES_MS[b.urgency]);
  if (!jobs.length || !(run || window.Plotly)) return;
  const [owner, { urgency, work }] = jobs[0];
  if (isPressed) movedAt = performance.now();
  const leftMs = movedAt + PAUSES_MS[urgency] - performance.now();
  timer = setTimeout(next, Math.max(leftMs, 0));
  if (leftMs > 0) return;
  if (!window.Plotly) return run?.();
  queue.delete(owner);
  work();
}

window.holdPlotly = (start) => {
  run = start;
};

export function load() {
  const script = Object.assign(document.createElement("script"), {
    src: document.body.dataset.plotly,
    onload: next,
    onerror: () => setTimeout(load, 5000),
  });
  document.head.append(script);
}

// Replaces any work that this owner has waiting.
/** @type {(owner: object, urgency: Urgency, work: () => void) => void} */
export function ask(owner, urgency, work) {
  queue.set(owner, { urgency, work });
  if (urgency === "soon") movedAt = performance.now();
  queueMicrotask(next);
}

/** @type {(owner: object) => boolean} */
export const cancel = (owner) => queue.delete(owner);

for (const type of ["pointerdown", "pointerup", "pointercancel", "input", "keydown"]) {
  document.addEventListener(
    type,
    (event) => {
      const isSlider = Boolean(closest(event, "[type=range], [role=slider]"));
      if (isSlider || isPressed) movedAt = performance.now();
      if (type.startsWith("pointer")) isPressed = isSlider && type === "pointerdown";
    },
    true,
  );
}
