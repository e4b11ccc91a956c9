// A Plotly figure with its legends as page text, which wraps on a phone and costs no layout pass.
(() => {
  const app = (window.hourly_energy ??= {});
  const h = React.createElement;
  const CONFIG = {
    displayModeBar: false,
    doubleClick: false,
    showTips: false,
    showAxisDragHandles: false,
  };
  const OUT_OF_SIGHT_MS = 600;
  const DAY_MS = 86400000;

  const plotly = new Promise((resolve) => {
    if (window.Plotly) resolve();
    else document.getElementById("plotly").addEventListener("load", resolve);
  });

  // What a click does, by the name in `layout.meta.click`.
  const CLICKS = {
    open: (point, meta) => app.navigation.go(meta.addresses[point.customdata]),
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
    plot.on(
      "plotly_doubleclick",
      () => plot.layout.meta?.zooms && app.session.edit({ zoom: "all" }),
    );
    plot.on("plotly_click", ({ points }) =>
      CLICKS[plot.layout.meta?.click]?.(points[0], plot.layout.meta),
    );
  }

  function draw(plot, figure, scale) {
    if (!plot.isConnected || !plot.clientWidth) return;
    const isNew = !plot.on;
    if (plot.drawn === figure && plot.layout.width === plot.clientWidth && plot.scale === scale)
      return;
    Object.assign(plot, { drawn: figure, scale });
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

  function Plot({ figure, label }) {
    const plot = React.useRef();
    const state = React.useRef({}).current;
    const scale = app.usePresenting() ? 1.35 : 1;
    state.draw = () => {
      clearTimeout(state.timer);
      state.isStale = false;
      plotly.then(() => plot.current && draw(plot.current, figure, scale));
    };
    // Drawing is most of the wait after a slider moves, so what is out of sight waits its turn.
    React.useLayoutEffect(() => {
      if (state.isInSight ?? plot.current.getBoundingClientRect().top < innerHeight)
        return state.draw();
      state.isStale = true;
      state.timer = setTimeout(() => state.draw(), OUT_OF_SIGHT_MS);
      return () => clearTimeout(state.timer);
    }, [figure, scale]);
    React.useEffect(() => {
      const element = plot.current;
      const observers = [
        new ResizeObserver(
          () => !state.isStale && element.layout?.width !== element.clientWidth && state.draw(),
        ),
        new IntersectionObserver(
          (entries) => {
            state.isInSight = entries.at(-1).isIntersecting;
            if (state.isInSight && state.isStale) state.draw();
          },
          { rootMargin: "-40px 0px" },
        ), // a sliver at the edge shows nothing yet
      ];
      observers.forEach((observer) => observer.observe(element));
      return () => {
        observers.forEach((observer) => observer.disconnect());
        window.Plotly?.purge(element);
      };
    }, []);
    const { meta = {}, height } = figure.layout;
    return h(
      "div",
      { className: meta.click ? "clickable" : null },
      h(
        "div",
        { className: "plot-header" },
        meta.title && h("h3", null, meta.title),
        meta.keys && h(Legend, { keys: meta.keys }),
      ),
      h("div", {
        ref: plot,
        role: "img",
        "aria-label": meta.title ?? label,
        style: { height: height * scale },
      }),
    );
  }

  app.Chart = function Chart({ id, figure, label }) {
    const plots = [figure ?? []].flat().map((one, key) => h(Plot, { key, figure: one, label }));
    return h("div", { id, className: "chart" }, plots);
  };
})();
