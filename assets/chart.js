// A Plotly figure with its legends as page text, which wraps on a phone and costs no layout pass.
(() => {
  const app = (window.hourly_energy ??= {});
  const h = React.createElement;
  const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false, showAxisDragHandles: false };
  const DAY_MS = 86400000;

  const plotly = new Promise((resolve) => {
    if (window.Plotly) resolve();
    else document.getElementById("plotly").addEventListener("load", resolve);
  });

  // What a click does, by the name in `layout.meta.click`.
  const CLICKS = {
    day(point) {
      const [month, day] = String(point.x).slice(5, 10).split("-").map(Number);
      const noon = Date.UTC(Math.round(point.y), month - 1, day, 12);
      const hour = (ms) => new Date(ms).toISOString().slice(0, 13);
      app.session.edit({ zoom: [hour(noon - 3.5 * DAY_MS), hour(noon + 3.5 * DAY_MS - 1)] });
      app.reveal("timeline");
    },
  };

  function listen(plot) {
    plot.on("plotly_relayout", (change) => {
      const range = [change["xaxis.range[0]"], change["xaxis.range[1]"]];
      if (plot.layout.meta?.zooms && range[0]) app.session.edit({ zoom: range });
    });
    plot.on("plotly_doubleclick", () => plot.layout.meta?.zooms && app.session.edit({ zoom: "all" }));
    plot.on("plotly_click", ({ points }) => CLICKS[plot.layout.meta?.click]?.(points[0], plot.layout.meta));
  }

  function draw(plot, figure, scale) {
    if (!plot.isConnected || !plot.clientWidth) return;
    const isNew = !plot.on;
    // Plotly writes into the layout that it is given.
    const layout = { ...structuredClone(figure.layout), width: plot.clientWidth };
    layout.height *= scale;
    layout.font.size *= scale;
    for (const side of "lrtb") layout.margin[side] *= scale;
    Plotly.react(plot, figure.data, layout, CONFIG);
    if (isNew) listen(plot);
  }

  function Legend({ keys }) {
    return h(
      "ul",
      { className: "legend" },
      keys.map(([name, colour, mark]) =>
        h("li", { key: name }, h("i", { className: mark, style: { color: colour } }), name),
      ),
    );
  }

  app.Chart = function Chart({ id, figure, label }) {
    const plot = React.useRef();
    const redraw = React.useRef();
    const scale = app.usePresenting() ? 1.35 : 1;
    redraw.current = () => figure && plotly.then(() => plot.current && draw(plot.current, figure, scale));
    React.useLayoutEffect(() => void redraw.current(), [figure, scale]);
    React.useEffect(() => {
      const element = plot.current;
      const observer = new ResizeObserver(() => {
        if (element.layout?.width !== element.clientWidth) redraw.current();
      });
      observer.observe(element);
      return () => {
        observer.disconnect();
        window.Plotly?.purge(element);
      };
    }, []);
    const { meta = {}, height = 400 } = figure?.layout ?? {};
    return h(
      "div",
      { id, className: meta.click ? "chart clickable" : "chart" },
      meta.keys && h(Legend, { keys: meta.keys }),
      meta.headers?.map(({ title, keys, top, height }, index) =>
        h("div", { key: index, className: "panel-header", style: { top: top * scale, height: height * scale } }, h("h3", null, title), h(Legend, { keys })),
      ),
      h("div", { ref: plot, key: "plot", role: "img", "aria-label": label, style: { height: height * scale } }),
    );
  };
})();
