// The table of zones, and the box for a mainland. Like all controls, they leave the rules to the server.
(() => {
  const app = (window.hourly_energy ??= {});
  const h = React.createElement;
  const MAINLAND = "mainland";
  const cell = (index, field) => `zone-${index}-${field}`;

  function Row({ zone, index, zones, fields, errors }) {
    const box = (field, label, more) => {
      const name = cell(index, field);
      return h(app.TextBox, {
        name,
        value: zone[field],
        error: errors[name],
        "aria-label": `${label} of ${zone.name}`,
        ...more,
      });
    };
    const parent = cell(index, "parent");
    const parents = zones.filter((other) => other !== zone).map(({ name }) => name);
    return h(
      "tr",
      null,
      h("th", { scope: "row" }, box("name", "Name")),
      h(
        "td",
        null,
        h(
          "select",
          {
            id: `box-${parent}`,
            value: zone.parent,
            "aria-label": `Far end of the line of ${zone.name}`,
            onChange: ({ target }) => app.session.edit({ set: { [parent]: target.value } }),
          },
          [MAINLAND, ...parents].map((name) =>
            h("option", { key: name, value: name }, name === MAINLAND ? "Mainland" : name),
          ),
        ),
      ),
      fields.map(({ name, label }) =>
        h("td", { key: name }, box(name, label, { inputMode: "decimal" })),
      ),
      h(
        "td",
        null,
        h(
          "button",
          {
            type: "button",
            className: "reset",
            disabled: zones.length === 1,
            "aria-label": `Remove ${zone.name}`,
            title: `Remove ${zone.name}`,
            "data-edit": JSON.stringify({ remove_zone: zone.name }),
          },
          "×",
        ),
      ),
    );
  }

  app.ZoneEditor = function ZoneEditor({ id, zones, fields }) {
    const errors = app.useSession((state) => state.errors);
    const faults = Object.entries(errors).filter(([name]) => name.startsWith("zone-"));
    const heading = (label, unit, title) =>
      h("th", { key: label, scope: "col", title }, label, h("small", null, unit));
    return h(
      "div",
      { id },
      h(
        "div",
        { className: "table" },
        h(
          "table",
          { className: "zone-editor" },
          h(
            "thead",
            null,
            h(
              "tr",
              null,
              heading("Zone"),
              heading("Line to"),
              fields.map((f) => heading(f.label, f.unit, f.help)),
              h("td"),
            ),
          ),
          h(
            "tbody",
            null,
            zones.map((zone, index) => h(Row, { key: index, zone, index, zones, fields, errors })),
          ),
        ),
      ),
      faults.map(([name, text]) => h("p", { key: name, className: "error", role: "alert" }, text)),
    );
  };

  app.MainlandLink = function MainlandLink() {
    const name = "mainland-link";
    const error = app.useSession((state) => state.errors[name]);
    return h(
      "div",
      { className: "mainland-link" },
      h(app.TextBox, {
        name,
        value: "",
        error,
        placeholder: "or paste a link from the dashboard",
        "aria-label": "A dashboard link for the mainland",
      }),
      error && h("p", { className: "error", role: "alert" }, error),
    );
  };
})();
