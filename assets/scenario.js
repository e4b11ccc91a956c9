// The national scenario follows the user from page to page, and can be pinned for comparison.
(() => {
  const app = (window.hourly_energy ??= {});
  const h = React.createElement;
  const CARRIED_TO = /^(|sweep|optimise|sectors\/\w+)$/;
  const SCALED = /^(|sectors\/\w+)$/;
  const within = (path) => path.slice(document.body.dataset.root.length);
  const scenarioKeys = new Map(); // by path: the scenario's part of its last link
  const isScale = (pair) => /^(unit|community)=/.test(pair);
  let scale = [];
  let carried = null;
  let comparison = "";

  app.scenario = {
    remember({ link, changes }) {
      if (link && within(location.pathname) === "compare") comparison = link;
      if (!link || !CARRIED_TO.test(within(location.pathname))) return;
      const isScenario = (pair) =>
        ["preset", "name", ...Object.keys(changes)].includes(pair.split("=")[0]);
      const pairs = link
        .slice(1)
        .split("&")
        .filter((pair) => !/^(v|data)=/.test(pair));
      carried = pairs.filter(isScenario);
      if (SCALED.test(within(location.pathname))) scale = pairs.filter(isScale);
      scenarioKeys.set(location.pathname, carried);
    },

    // A page's last link, with the newest scenario in place of the one that it had.
    carriedInto(path, lastLink) {
      if (!carried || !CARRIED_TO.test(within(path))) return lastLink;
      const isView = (pair) =>
        pair &&
        !/^(v|data)=/.test(pair) &&
        !isScale(pair) &&
        !scenarioKeys.get(path)?.includes(pair);
      const view = lastLink.slice(1).split("&").filter(isView);
      return `?${[...carried, ...(SCALED.test(within(path)) ? scale : []), ...view].join("&")}`;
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

  app.ComparisonTools = function ComparisonTools({ most }) {
    const [text, setText] = React.useState("");
    const { link, file } = app.useSession();
    React.useEffect(() => setText(""), [link]); // refused links stay, to be mended
    const button = (label, onClick, more) =>
      h("button", { type: "button", className: "button", onClick, ...more }, label);
    const save = () => {
      const href = URL.createObjectURL(new Blob([file], { type: "application/json" }));
      Object.assign(document.createElement("a"), { href, download: "comparison.json" }).click();
    };
    return h(
      "div",
      { className: "actions" },
      button("Pin my current scenario", () => app.session.edit(app.scenario.pinned()), {
        className: "button primary",
      }),
      h("label", { htmlFor: "links" }, `Or paste up to ${most} links`),
      h("textarea", {
        id: "links",
        rows: 5,
        value: text,
        onChange: ({ target }) => setText(target.value),
      }),
      button("Add these links", () => app.session.edit({ add: text }), { disabled: !text.trim() }),
      h(
        "label",
        { className: "button" },
        "Open a file",
        h("input", { type: "file", accept: ".json", className: "unseen", onChange: app.openFile }),
      ),
      button("Save the comparison as a file", save, { disabled: !file }),
    );
  };
})();
