// Controls for a parameter table. They hold no rules: the server judges every value.
(() => {
  const app = (window.hourly_energy ??= {});
  const h = React.createElement;
  const set = (name, value, dragging) => app.session.edit({ set: { [name]: value } }, dragging);

  // `when` is a name, followed by the values for which something is shown.
  const holds = (when, { view, changes, base }) =>
    !when || when.slice(1).includes(view[when[0]] ?? changes[when[0]] ?? base[when[0]]);

  // Keeps what the user types until the server has taken it, so a refused value can be mended.
  app.TextBox = function TextBox({ name, value, error, ...attributes }) {
    const [draft, setDraft] = React.useState(null);
    const shown = String(value ?? "");
    const sent = React.useRef();
    const isPending = app.useSession((state) => name in state.pending);
    React.useEffect(() => {
      if (!isPending && !error && draft === sent.current) setDraft(null);
    }, [isPending, error, shown]);
    const commit = () => {
      if (draft === null || (draft === sent.current && error)) return;
      sent.current = draft;
      set(name, draft);
    };
    return h("input", {
      id: `box-${name}`,
      type: "text",
      autoComplete: "off",
      value: draft ?? shown,
      style:
        attributes.inputMode && shown.length > 6
          ? { width: `${Math.min(shown.length, 12) + 2}ch` }
          : null,
      "aria-invalid": Boolean(error),
      onChange: ({ target }) => setDraft(target.value),
      onBlur: commit,
      onKeyDown: ({ key }) => key === "Enter" && commit(),
      ...attributes,
    });
  };

  function Slider({ parameter, value, disabled }) {
    const { name, label, unit, slider, step } = parameter;
    const element = React.useRef();
    React.useEffect(() => {
      // React's onChange fires on every move; the browser's own "change" marks the end of one.
      const release = () => setTimeout(() => app.session.release());
      for (const type of ["change", "pointerup", "pointercancel", "blur"]) {
        element.current.addEventListener(type, release);
      }
    }, []);
    const filled = Math.min(Math.max((value - slider[0]) / (slider[1] - slider[0]), 0), 1);
    return h("input", {
      ref: element,
      id: `slider-${name}`,
      type: "range",
      min: slider[0],
      max: slider[1],
      step,
      value,
      disabled,
      "aria-label": label,
      "aria-valuetext": `${value} ${unit}`,
      style: { "--filled": `${filled * 100}%` },
      onChange: ({ target }) => set(name, Number(target.value), true),
    });
  }

  function field({ name, kind, choices, unit, valid }, value, error, disabled) {
    const shared = { id: `box-${name}`, disabled, "aria-describedby": `help-${name}` };
    if (kind === "boolean") {
      return h("input", {
        ...shared,
        type: "checkbox",
        checked: value,
        onChange: () => set(name, !value),
      });
    }
    if (kind === "choice") {
      return h(
        "select",
        { ...shared, value, onChange: ({ target }) => set(name, target.value) },
        choices.map(([key, text]) => h("option", { key, value: key }, text)),
      );
    }
    // A phone's number pad has no minus sign.
    const inputMode = valid[0] < 0 ? "text" : "decimal";
    return h(
      "span",
      { className: "number" },
      h(app.TextBox, { ...shared, name, value, error, inputMode }),
      h("span", null, unit),
    );
  }

  const Control = React.memo(function Control({ parameter }) {
    const { name, label, kind, help, unit, when, slider, sizable, context } = parameter;
    const base = app.useSession(
      (state) => state.view[name] ?? state.base[name] ?? parameter.default,
    );
    const value = app.useSession((state) => {
      const pending = state.pending[name];
      const isTyped = typeof pending === "string" && kind !== "choice";
      return (isTyped ? null : pending) ?? state.changes[name] ?? base;
    });
    const error = app.useSession((state) => state.errors[name]);
    const isLocked = app.useSession((state) => state.locked.includes(name));
    const isView = app.useSession((state) => name in state.view);
    const isShown = app.useSession((state) => holds(when, state));
    const [explained, explain] = React.useState(false);
    if (!isShown) return null;
    const isChanged = value !== base && !isView;
    const reset = () => {
      document
        .getElementById(`${kind === "choice" || kind === "boolean" ? "box" : "slider"}-${name}`)
        .focus();
      app.session.edit({ reset: name });
    };
    const resetText = `Reset ${label} to ${base} ${unit}`.trim();
    return h(
      "div",
      {
        className: `control ${kind}-control${isChanged ? " changed" : ""}${context ? " bound" : ""}`,
      },
      h(
        "div",
        { className: "control-row" },
        h(
          "span",
          { className: "control-name" },
          h(
            "label",
            { htmlFor: `box-${name}`, title: help },
            context && h("span", { className: "unseen" }, `${context} `),
            label,
          ),
          h(
            "button",
            {
              type: "button",
              className: "help",
              "aria-label": `About ${label}`,
              "aria-expanded": explained,
              onClick: () => explain(!explained),
            },
            "?",
          ),
        ),
        isChanged &&
          h(
            "button",
            {
              type: "button",
              className: "reset",
              title: resetText,
              "aria-label": resetText,
              onClick: reset,
            },
            "↺",
          ),
        field(parameter, value, error, isLocked),
      ),
      typeof value === "number" &&
        slider[1] > slider[0] &&
        h(
          "div",
          { className: "control-row" },
          h(Slider, { parameter, value, disabled: isLocked }),
          sizable &&
            h(
              "button",
              {
                type: "button",
                className: "size",
                title: "Size it for me: the least that meets all demand",
                "aria-label": `Size ${label} for me`,
                onClick: () => app.session.edit({ size: name }),
              },
              "Size it",
            ),
        ),
      h("p", { id: `help-${name}`, className: "hint", hidden: !explained }, help),
      error && h("p", { className: "error", role: "alert" }, error),
    );
  });

  const controls = (parameters) =>
    parameters.map((parameter) => h(Control, { key: parameter.name, parameter }));

  function Group({ title, open, parameters, when }) {
    const [isOpen, setOpen] = React.useState(open);
    const changed = app.useSession(
      (state) => parameters.filter(({ name }) => name in state.changes).length,
    );
    if (!app.useSession((state) => holds(when, state))) return null;
    return h(
      "details",
      { open: isOpen, onToggle: ({ target }) => setOpen(target.open) },
      h(
        "summary",
        null,
        title,
        changed > 0 && h("span", { className: "count" }, `${changed} changed`),
      ),
      isOpen && controls(parameters),
    );
  }

  app.Controls = function Controls({ groups }) {
    const [search, setSearch] = React.useState("");
    const isReady = app.useSession((state) => state.link !== null);
    const isChanged = app.useSession((state) => Object.keys(state.changes).length > 0);
    if (!isReady) return null;
    if (groups.length === 1)
      return h("div", { className: "controls" }, controls(groups[0].parameters));
    const words = search.toLowerCase().split(/\s+/).filter(Boolean);
    const matches = ({ label, name, group, help }) =>
      words.every((word) => `${label} ${name} ${group} ${help}`.toLowerCase().includes(word));
    const found = groups.flatMap((group) => group.parameters).filter(matches);
    return h(
      "div",
      { className: "controls" },
      h(
        "div",
        { className: "search" },
        h("input", {
          type: "search",
          placeholder: "Search all settings",
          "aria-label": "Search all settings",
          value: search,
          onChange: ({ target }) => setSearch(target.value),
        }),
        h(
          "button",
          {
            type: "button",
            className: "button",
            disabled: !isChanged,
            "data-edit": '{"reset": null}',
          },
          "Reset all",
        ),
      ),
      words.length
        ? controls(found)
        : groups.map((group) => h(Group, { key: group.title, ...group })),
      !found.length && h("p", { className: "hint" }, "No setting matches that."),
    );
  };

  app.Tabs = function Tabs({ name, label, options, look = "tabs" }) {
    const current = app.useSession((state) => state.pending[name] ?? state.view[name]);
    return h(
      "div",
      { className: look, role: "group", "aria-label": label },
      options.map(([key, text]) =>
        h(
          "button",
          { key, type: "button", "aria-pressed": key === current, onClick: () => set(name, key) },
          text,
        ),
      ),
    );
  };

  app.PresetPicker = function PresetPicker({ presets }) {
    const current = app.useSession(
      (state) => state.pending.preset ?? state.preset ?? presets[0].key,
    );
    const name = app.useSession((state) => state.name);
    const description = presets.find(({ key }) => key === current)?.description;
    return h(
      "div",
      { className: "preset" },
      h("label", { htmlFor: "preset" }, "Start from"),
      h(
        "select",
        { id: "preset", value: current, onChange: ({ target }) => set("preset", target.value) },
        presets.map(({ key, title }) => h("option", { key, value: key }, title)),
      ),
      h("p", null, name ? h("strong", null, name) : description),
    );
  };

  app.Dock = function Dock({ children }) {
    const isPresenting = app.usePresenting();
    const [isOpen, setOpen] = React.useState(true);
    React.useEffect(() => setOpen(!isPresenting), [isPresenting]);
    return h(
      "aside",
      { className: isOpen ? "dock open" : "dock", "aria-label": "Settings" },
      h(
        "button",
        {
          type: "button",
          className: "dock-handle",
          "aria-expanded": isOpen,
          onClick: () => setOpen(!isOpen),
        },
        isOpen ? "Hide sliders" : "Show sliders",
      ),
      h("div", { className: "dock-body" }, children),
    );
  };
})();
