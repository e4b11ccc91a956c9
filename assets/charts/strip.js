// The window on the strip of all the years: a slider for the period that the charts show.

import { h, isPublished } from "../page/elements.js";
import { session } from "../session/session.js";
import { msAt, unpacked } from "./sketch.js";

const FORTNIGHT_MS = 14 * 86400000;
const SNAP_PX = 8;

/** @param {number} ms */
const hourAt = (ms) => new Date(ms).toISOString().slice(0, 13);

/** @type {(middleMs: number, lengthMs: number, isDragging?: boolean) => void} */
export function zoomAround(middleMs, lengthMs, isDragging) {
  const firstMs = middleMs - lengthMs / 2;
  session.edit({ zoom: [hourAt(firstMs), hourAt(firstMs + lengthMs - 1)] }, isDragging);
}

// The middle of each stretch that has a short hour.
/** @param {Figure} figure */
function shortTimes({ data }) {
  const bars = /** @type {TimeTrace[]} */ (data).find((trace) => trace.marker);
  if (!bars) return [];
  const times = Array.from(unpacked(bars.customdata), (n, i) => n && msAt(bars.x0) + i * bars.dx);
  return times.filter(Boolean);
}

/** @param {{ figure: Figure, scale: number }} props */
export function StripWindow({ figure, scale }) {
  const { xaxis, margin, meta = {} } = figure.layout;
  const [firstMs, lastMs] = xaxis.range.map((end) => msAt(String(end)));
  const [fromMs, toMs] = (meta.window ?? []).map(msAt);
  const allMs = lastMs - firstMs;
  const middleMs = (fromMs + toMs) / 2;
  const lengthMs = toMs - fromMs < allMs ? toMs - fromMs : FORTNIGHT_MS;

  /** @param {React.PointerEvent<HTMLElement>} event */
  function follow({ currentTarget, clientX, pointerId, type }) {
    if (type === "pointerdown") currentTarget.setPointerCapture(pointerId);
    else if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, width } = currentTarget.getBoundingClientRect();
    const ms = firstMs + Math.min(Math.max((clientX - left) / width, 0), 1) * allMs;
    // A mark is thinner than a finger.
    const [nearest] = shortTimes(figure).sort((a, b) => Math.abs(a - ms) - Math.abs(b - ms));
    const snaps = type === "pointerdown" && Math.abs(nearest - ms) < (SNAP_PX / width) * allMs;
    zoomAround(snaps ? nearest : ms, lengthMs, true);
  }

  /** @param {React.KeyboardEvent} event */
  function onKeyDown(event) {
    const times = shortTimes(figure);
    const targets = {
      Home: firstMs,
      End: lastMs,
      ArrowUp: times.find((ms) => ms > toMs),
      ArrowDown: times.filter((ms) => ms < fromMs).at(-1),
    };
    const zoom = Reflect.get({ ArrowLeft: "earlier", ArrowRight: "later" }, event.key);
    if (!zoom && !(event.key in targets)) return;
    event.preventDefault();
    event.stopPropagation();
    if (zoom) session.edit({ zoom });
    else zoomAround(Reflect.get(targets, event.key) ?? middleMs, lengthMs);
  }

  const release = () => session.release();
  const share = Math.min(Math.max((middleMs - firstMs) / allMs, 0), 1);
  const width = Math.min((toMs - fromMs) / allMs, 1);
  const inset = [margin.t, margin.r, margin.b, margin.l].map((px) => `${px * scale}px`).join(" ");
  const frame = { className: "picture", style: { inset } };
  const style = { left: `${share * 100}%`, width: `${width * 100}%` };
  const window = h("i", { className: "window", style });
  if (isPublished) return h("div", frame, window);
  return h(
    "div",
    {
      ...frame,
      role: "slider",
      tabIndex: 0,
      title: "Drag to see other days. Keys: ← → move, ↑ ↓ find short hours.",
      "aria-label": "Period in view",
      "aria-valuenow": Math.round(share * 100),
      "aria-valuetext": `From ${new Date(fromMs).toUTCString().slice(5, 16)}`,
      onPointerDown: follow,
      onPointerMove: follow,
      onLostPointerCapture: release,
      onKeyDown,
    },
    window,
  );
}
