// The national scenario follows the user from page to page, and can be pinned for comparison.
(() => {
  const app = (window.hourly_energy ??= {});
  const h = React.createElement;
  const CARRIED_TO = /^(|sweep|optimise|sectors\/\w+)$/;
  const SCALED = /^(|sectors\/\w+)$/;
  const within = (path) => path.slice(document.body.dataset.root.length);
  const views = new Map(); // by path: the keys of its link that are not the scenario's
  const isScale = (pair) => /^(unit|community)=/.test(pair);
  let scale = [];
  let carried = null;
  let comparison = "";

  app.scenario = {
    remember({ link, changes }) {
      if (link && within(location.pathname) === "compare") comparison = link;
      if (!link || !CARRIED_TO.test(within(location.pathname))) return;
      const isScenario = (pair) => ["v", "preset", "name", ...Object.keys(changes)].includes(pair.split("=")[0]);
      const pairs = link.slice(1).split("&").filter((pair) => !pair.startsWith("data="));
      carried = pairs.filter(isScenario);
      if (SCALED.test(within(location.pathname))) scale = pairs.filter(isScale);
      views.set(location.pathname, pairs.filter((pair) => !isScenario(pair) && !isScale(pair)));
    },

    // The query for a page that works on the scenario, or null for any other.
    queryFor(path) {
      if (!carried || !CARRIED_TO.test(within(path))) return null;
      return `?${[...carried, ...(SCALED.test(within(path)) ? scale : []), ...(views.get(path) ?? [])].join("&")}`;
    },

    pinned() {
      const data = location.search.match(/[?&](data=[^&]*)/)?.[1];
      return { add: `?${[...(carried ?? ["preset=zcb2013"]), data].filter(Boolean).join("&")}` };
    },

    pin() {
      app.session.opening = [this.pinned()];
      app.navigation.go(`${document.body.dataset.root}compare${comparison}`);
    },
  };

  // Before navigation.js follows a link that has no query of its own.
  addEventListener("click", ({ target }) => {
    const link = target.closest?.("a[data-page]");
    if (!link || (link.search && !link.isCarrying)) return;
    const query = app.scenario.queryFor(link.pathname);
    if (query) Object.assign(link, { search: query, isCarrying: true });
  }, true);

  app.ComparisonTools = function ComparisonTools({ most }) {
    const [text, setText] = React.useState("");
    const { link, file } = app.useSession();
    React.useEffect(() => setText(""), [link]); // refused links stay, to be mended
    const button = (label, onClick, more) => h("button", { type: "button", className: "button", onClick, ...more }, label);
    const save = () => {
      const href = URL.createObjectURL(new Blob([file], { type: "application/json" }));
      Object.assign(document.createElement("a"), { href, download: "comparison.json" }).click();
    };
    return h(
      "div",
      { className: "actions" },
      button("Pin my current scenario", () => app.session.edit(app.scenario.pinned()), { className: "button primary" }),
      h("label", { htmlFor: "links" }, `Or paste up to ${most} links`),
      h("textarea", { id: "links", rows: 5, value: text, onChange: ({ target }) => setText(target.value) }),
      button("Add these links", () => app.session.edit({ add: text }), { disabled: !text.trim() }),
      h("label", { className: "button" }, "Open a file", h("input", { type: "file", accept: ".json", className: "unseen", onChange: app.openFile })),
      button("Save the comparison as a file", save, { disabled: !file }),
    );
  };
})();
