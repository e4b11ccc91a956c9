// The figures under the pointer, for a time chart that has no Plotly to take over from its sketch.

import { h } from "../page/elements.js";
import { msAt, unpacked } from "./sketch.js";

const DAY_MS = 86400000;

/** @type {(ms: number, stepMs: number) => string} */
function moment(ms, stepMs) {
  const text = new Date(ms).toUTCString(); // Tue, 21 Dec 2010 17:00:00 GMT
  return stepMs > 365 * DAY_MS ? text.slice(12, 16) : text.slice(0, stepMs < DAY_MS ? 22 : 16);
}

/** @type {(figure: Figure, index: number) => React.ReactElement[]} */
function rowsAt({ data, layout }, index) {
  const rows = /** @type {(TimeTrace & AnyTrace)[]} */ (data).flatMap((trace) => {
    const value = unpacked(trace.customdata ?? trace.y)[index];
    if (typeof value !== "number" || Number.isNaN(value)) return [];
    if (!value && (trace.stackgroup || trace.marker)) return [];
    const color = trace.fillcolor ?? trace.marker?.color ?? trace.line?.color;
    const unit = trace.customdata ? "h" : layout.yaxis.title.text;
    const text = `${value.toLocaleString("en-GB", { maximumSignificantDigits: 3 })} ${unit}`;
    return h(
      "li",
      { key: trace.name },
      h("i", { style: { color } }),
      trace.name,
      h("b", null, text),
    );
  });
  return rows.reverse();
}

/** @param {{ figure: Figure, label: string }} props */
export function SketchHover({ figure, label }) {
  const [share, setShare] = React.useState(/** @type {number | null} */ (null));
  const { margin, xaxis } = figure.layout;
  /** @param {React.PointerEvent<HTMLElement>} event */
  function follow({ currentTarget, clientX }) {
    const { left, width } = currentTarget.getBoundingClientRect();
    setShare(Math.min(Math.max((clientX - left) / width, 0), 1));
  }
  React.useEffect(() => {
    const hide = () => setShare(null);
    document.addEventListener("pointerdown", hide, true); // a finger leaves it standing until then
    return () => document.removeEventListener("pointerdown", hide, true);
  }, []);
  const [first] = /** @type {TimeTrace[]} */ (figure.data);
  /** @param {number} across */
  function tip(across) {
    const [fromMs, toMs] = xaxis.range.map((end) => msAt(String(end)));
    const index = Math.round((fromMs + across * (toMs - fromMs) - msAt(first.x0)) / first.dx);
    const ms = msAt(first.x0) + index * first.dx;
    const left = `${(100 * (ms - fromMs)) / (toMs - fromMs)}%`;
    const rows = h("ul", { className: "legend" }, rowsAt(figure, index));
    const box = h(
      "div",
      { className: across > 0.5 ? "tip left" : "tip" },
      h("strong", null, moment(ms, first.dx)),
      rows,
    );
    return h("div", null, h("span", { style: { left } }), box);
  }
  return h(
    "div",
    {
      className: "picture hover",
      role: "img",
      "aria-label": label,
      style: { inset: [margin.t, margin.r, margin.b, margin.l].map((px) => `${px}px`).join(" ") },
      onPointerDown: follow,
      onPointerMove: follow,
      onPointerLeave: ({ pointerType }) => pointerType === "mouse" && setShare(null),
    },
    share !== null && first && tip(share),
  );
}
