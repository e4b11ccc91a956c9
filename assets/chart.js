// A Plotly figure with its legends as page text, which wraps on a phone and costs no layout pass.
(() => {
  const app = window.hourly_energy;
  const { h } = app.elements;
  const CONFIG = {
    displayModeBar: false,
    doubleClick: false,
    showTips: false,
    showAxisDragHandles: false,
  };
  const SIDES = /** @type {const} */ (["l", "r", "t", "b"]);
  const OUT_OF_SIGHT_MS = 600;
  const DAY_MS = 86400000;

  /** @type {Promise<void>} */
  const plotly = new Promise((resolve) => {
    if (window.Plotly) resolve();
    else document.getElementById("plotly")?.addEventListener("load", () => resolve());
  });

  /** @param {number} ms */
  const hourAt = (ms) => new Date(ms).toISOString().slice(0, 13);

  // What a click does, by the name in `layout.meta.click`.
  /** @type {Record<ClickName, (point: PlotPoint, meta: FigureMeta) => void>} */
  const CLICKS = {
    open: (point, { addresses = [] }) => app.navigation.go(addresses[point.customdata]),
    day(point) {
      const [month, day] = String(point.x).slice(5, 10).split("-").map(Number);
      const noon = Date.UTC(Math.round(point.y), month - 1, day, 12);
      app.session.edit({ zoom: [hourAt(noon - 3.5 * DAY_MS), hourAt(noon + 3.5 * DAY_MS - 1)] });
      app.reveal("timeline");
    },
  };

  /** @param {PlotElement} plot */
  function listen(plot) {
    plot.on?.("plotly_relayout", ({ "xaxis.range[0]": from, "xaxis.range[1]": to }) => {
      if (plot.layout?.meta?.zooms && from && to) app.session.edit({ zoom: [from, to] });
    });
    plot.on?.(
      "plotly_doubleclick",
      () => plot.layout?.meta?.zooms && app.session.edit({ zoom: "all" }),
    );
    plot.on?.("plotly_click", ({ points }) => {
      const meta = plot.layout?.meta;
      if (meta?.click) CLICKS[meta.click](points[0], meta);
    });
  }

  /** @type {(plot: PlotElement, figure: Figure, scale: number) => void} */
  function draw(plot, figure, scale) {
    if (!plot.isConnected || !plot.clientWidth) return;
    const isNew = !plot.on;
    const fits = plot.layout?.width === plot.clientWidth && plot.scale === scale;
    if (plot.drawn === figure && fits) return;
    plot.drawn = figure;
    plot.scale = scale;
    // Plotly writes into the layout that it is given.
    const layout = { ...structuredClone(figure.layout), width: plot.clientWidth };
    layout.height *= scale;
    layout.font.size *= scale;
    for (const side of SIDES) layout.margin[side] *= scale;
    window.Plotly?.react(plot, figure.data, layout, CONFIG);
    if (isNew) listen(plot);
  }

  /** @typedef {{ draw(): void, timer?: number, isStale?: boolean, isInSight?: boolean }} Drawing */

  // Draws again when the plot changes width or comes into sight. Returns the way to stop.
  /** @type {(plot: PlotElement, drawing: Drawing) => () => void} */
  function watch(plot, drawing) {
    const width = new ResizeObserver(() => {
      if (!drawing.isStale && plot.layout?.width !== plot.clientWidth) drawing.draw();
    });
    const sight = new IntersectionObserver(
      (entries) => {
        drawing.isInSight = entries.at(-1)?.isIntersecting;
        if (drawing.isInSight && drawing.isStale) drawing.draw();
      },
      { rootMargin: "-40px 0px" }, // a sliver at the edge shows nothing yet
    );
    width.observe(plot);
    sight.observe(plot);
    return () => {
      width.disconnect();
      sight.disconnect();
      window.Plotly?.purge(plot);
    };
  }

  // Returns the ref for the element to draw in.
  /** @type {(figure: Figure, scale: number) => React.RefObject<PlotElement>} */
  function usePlot(figure, scale) {
    const plot = React.useRef(/** @type {PlotElement | null} */ (null));
    const drawing = React.useRef(/** @type {Drawing} */ ({})).current;
    drawing.draw = () => {
      clearTimeout(drawing.timer);
      drawing.isStale = false;
      plotly.then(() => plot.current && draw(plot.current, figure, scale));
    };
    // Drawing is most of the wait after a slider moves, so what is out of sight waits its turn.
    React.useLayoutEffect(() => {
      if (!plot.current) return;
      const isInSight = drawing.isInSight ?? plot.current.getBoundingClientRect().top < innerHeight;
      if (isInSight) return drawing.draw();
      drawing.isStale = true;
      drawing.timer = setTimeout(() => drawing.draw(), OUT_OF_SIGHT_MS);
      return () => clearTimeout(drawing.timer);
    }, [figure, scale]);
    React.useEffect(() => (plot.current ? watch(plot.current, drawing) : undefined), []);
    return plot;
  }

  /** @param {{ keys: LegendKey[] }} props */
  function Legend({ keys }) {
    const items = keys.map(([name, colour, mark]) =>
      h("li", { key: name }, h("i", { className: mark, style: { color: colour } }), name),
    );
    return h("ul", { className: "legend" }, items);
  }

  /** @param {{ figure: Figure, label?: string }} props */
  function Plot({ figure, label }) {
    const scale = app.usePresenting() ? 1.35 : 1;
    const ref = usePlot(figure, scale);
    const { title, keys, click } = figure.layout.meta ?? {};
    const height = figure.layout.height * scale;
    return h(
      "div",
      { className: click ? "clickable" : undefined },
      h(
        "div",
        { className: "plot-header" },
        title && h("h3", null, title),
        keys && h(Legend, { keys }),
      ),
      h("div", { ref, role: "img", "aria-label": title ?? label, style: { height } }),
    );
  }

  app.Chart = function Chart({ id, figure, label }) {
    const plots = [figure ?? []].flat().map((one, key) => h(Plot, { key, figure: one, label }));
    return h("div", { id, className: "chart" }, plots);
  };
})();
