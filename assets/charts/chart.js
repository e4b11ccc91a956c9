// A figure with its legend as page text, which wraps on a phone and costs no layout pass.
// A time chart is sketched at once, and Plotly takes over, with hover and zoom, when it rests.

import { button, h, isPublished, menu, reveal } from "../page/elements.js";
import * as navigation from "../page/navigation.js";
import { session, useSession } from "../session/session.js";
import { usePresenting } from "../teaching/presenter_mode.js";
import { saveChart } from "./export.js";
import { SketchHover } from "./hover.js";
import * as plotting from "./plotting.js";
import { drawSketch, layoutFor } from "./sketch.js";
import { StripWindow, zoomAround } from "./strip.js";

const CONFIG = {
  displayModeBar: false,
  doubleClick: false,
  showTips: false,
  showAxisDragHandles: false,
};
const DAY_MS = 86400000;

// What a click does, by the name in `layout.meta.click`.
/** @type {Record<ClickName, (point: PlotPoint, meta: FigureMeta) => void>} */
const CLICKS = {
  open: (point, { addresses = [] }) => navigation.go(addresses[point.customdata]),
  day(point) {
    const [month, day] = String(point.x).slice(5, 10).split("-").map(Number);
    const noon = Date.UTC(Math.round(point.y), month - 1, day, 12);
    zoomAround(noon, 7 * DAY_MS);
    reveal("timeline");
  },
};

/** @param {PlotElement} plot */
function listen(plot) {
  plot.on?.("plotly_relayout", ({ "xaxis.range[0]": from, "xaxis.range[1]": to }) => {
    if (plot.layout?.meta?.zooms && from && to) session.edit({ zoom: [from, to] });
  });
  plot.on?.("plotly_doubleclick", () => plot.layout?.meta?.zooms && session.edit({ zoom: "all" }));
  plot.on?.("plotly_click", ({ points }) => {
    const meta = plot.layout?.meta;
    if (meta?.click) CLICKS[meta.click](points[0], meta);
  });
}

// Draws into a plot's area, which holds a canvas and an element for Plotly.
class Drawing {
  /** @type {{ figure: Figure, frame: Figure, scale: number } | null} */
  wanted = null;
  isInSight = false;
  sketched = "";
  plotted = "";
  version = 0;

  /** @param {HTMLElement} area */
  constructor(area) {
    this.area = area;
    this.canvas = area.querySelector("canvas");
    this.plot = /** @type {PlotElement | null} */ (area.querySelector("[role=img]:not(.hover)"));
    this.isInSight = area.getBoundingClientRect().top < innerHeight;
    this.size = { width: area.clientWidth, height: area.clientHeight };
    this.sizes = new ResizeObserver(() => {
      this.size = { width: area.clientWidth, height: area.clientHeight };
      this.draw();
    });
    this.sight = new IntersectionObserver((entries) => {
      this.isInSight = Boolean(entries.at(-1)?.isIntersecting);
      this.draw();
    });
    this.sizes.observe(area);
    this.sight.observe(area);
  }

  stop() {
    this.sizes.disconnect();
    this.sight.disconnect();
    plotting.cancel(this);
    if (this.plot) window.Plotly?.purge(this.plot);
  }

  // The axes are those of `frame`.
  /** @type {(figure: Figure, frame: Figure, scale: number) => void} */
  show(figure, frame, scale) {
    this.wanted = { figure, frame, scale };
    this.version++;
    this.draw();
  }

  draw() {
    const { area, canvas, plot } = this;
    const { width, height } = this.size;
    const stamp = `${this.version} ${width} ${height}`;
    if (!this.wanted || !width || this.plotted === stamp) return;
    const { figure, frame, scale } = this.wanted;
    const layout = () => layoutFor(frame, width, height, scale);
    if (canvas && this.isInSight && this.sketched !== stamp) {
      drawSketch(canvas, figure, layout());
      this.sketched = stamp;
    }
    const drawn = this.sketched !== stamp ? "" : plot ? "sketch" : "done";
    if (area.dataset.drawn !== drawn) area.dataset.drawn = drawn;
    if (!plot) return;
    plotting.ask(this, this.isInSight ? (canvas ? "soon" : "now") : "later", () => {
      const isNew = !plot.on;
      area.dataset.drawn = "done"; // first, since Plotly measures what it draws
      window.Plotly?.react(plot, figure.data, layout(), CONFIG);
      if (isNew) listen(plot);
      this.plotted = stamp;
    });
  }
}

// The figure whose axes to use: while a slider is dragged, the one from before it moved.
/** @param {Figure} figure */
function useFrame(figure) {
  const frame = React.useRef(figure);
  const isHeld = useSession((state) => state.isDragging && frame.current !== figure);
  /** @param {Figure} one */
  const subject = ({ layout }) =>
    layout.meta?.ticks && `${layout.meta.title} ${layout.xaxis.range} ${layout.yaxis.title.text}`;
  if (!isHeld || !subject(figure) || subject(figure) !== subject(frame.current)) {
    frame.current = figure;
  }
  return frame.current;
}

/** @param {{ keys: LegendKey[], folded: string[] }} props */
function Legend({ keys, folded }) {
  const [isOpen, setOpen] = React.useState(false);
  const shown = keys.filter(([name]) => isOpen || !folded.includes(name));
  const items = shown.map(([name, colour, mark]) =>
    h("li", { key: name }, h("i", { className: mark, style: { color: colour } }), name),
  );
  const toggle = button(isOpen ? "fewer" : `${keys.length - shown.length} more`, {
    className: "link",
    "aria-expanded": isOpen,
    onClick: () => setOpen(!isOpen),
  });
  return h("ul", { className: "legend" }, items, folded.length > 0 && h("li", null, toggle));
}

/** @param {{ figure: Figure, label: string }} props */
function SaveChart({ figure, label }) {
  const notices = ["Nothing was saved: this browser could not make the file."];
  /** @param {ChartFormat} format */
  const save = (format) =>
    saveChart(figure, label, format).catch(() => session.update({ notices }));
  /** @type {(text: string, format: ChartFormat) => React.ReactElement} */
  const item = (text, format) => button(text, { className: "item", onClick: () => save(format) });
  return menu(
    { className: "save", "aria-label": `Save ${label}`, children: "Save" },
    item("Picture (PNG)", "png"),
    item("Drawing (SVG)", "svg"),
    item("Numbers (CSV)", "csv"),
  );
}

/** @param {{ figure: Figure, label?: string }} props */
function Plot({ figure, label = "" }) {
  const scale = usePresenting() ? 1.35 : 1;
  const { title, keys, folded = [], click, ticks, look = "" } = figure.layout.meta ?? {};
  const frame = useFrame(figure);
  const area = React.useRef(/** @type {HTMLDivElement | null} */ (null));
  const drawing = React.useRef(/** @type {Drawing | null} */ (null));
  React.useLayoutEffect(() => {
    drawing.current = area.current && new Drawing(area.current);
    return () => drawing.current?.stop();
  }, []);
  React.useLayoutEffect(() => drawing.current?.show(figure, frame, scale), [figure, frame, scale]);
  const style = /** @type {React.CSSProperties} */ ({
    "--height": `${figure.layout.height * scale}px`,
  });
  return h(
    "div",
    { className: `plot ${look}${click ? " clickable" : ""}` },
    h(
      "div",
      { className: "plot-header" },
      title && h("h3", null, title),
      keys && h(Legend, { keys, folded }),
      !isPublished && h(SaveChart, { figure, label: title ?? label }),
    ),
    h(
      "div",
      { ref: area, className: "plot-area", style },
      ticks && h("canvas", { "aria-hidden": true }),
      look === "strip" && h(StripWindow, { figure, scale }),
      look !== "strip" &&
        (isPublished
          ? h(SketchHover, { figure, label: title ?? label })
          : h("div", { role: "img", "aria-label": title ?? label })),
    ),
  );
}

/** @param {string | undefined} id */
function watch(id) {
  const chart = id && document.getElementById(id);
  if (!chart) return;
  const sight = new IntersectionObserver((entries) =>
    session.see(id, Boolean(entries.at(-1)?.isIntersecting)),
  );
  sight.observe(chart);
  return () => {
    sight.disconnect();
    session.outOfSight.delete(id);
  };
}

/** @param {{ id?: string, figure?: Figure | Figure[] | null, label?: string }} props */
export function Chart({ id, figure, label }) {
  const isFilled = Boolean(figure); // an empty one has no size, but may be about to show
  React.useEffect(() => watch(isFilled ? id : undefined), [isFilled]);
  const plots = [figure ?? []].flat().map((one, index) => {
    const key = `${index} ${Boolean(one.layout.meta?.ticks)}`;
    return h(Plot, { key, figure: one, label });
  });
  return h("div", { id, className: "chart" }, plots);
}
