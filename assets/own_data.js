// The Data page's builder. It holds no rules: serving/uploads.py says what to ask and show.
(() => {
  const app = (window.hourly_energy ??= {});
  const h = React.createElement;
  const SILENT = "the server is not answering; your settings are kept, so try again";
  const address = (path) => document.body.dataset.root + path;
  const sentence = (fault) =>
    `${/^\w+_/.test(fault) ? fault : fault[0].toUpperCase() + fault.slice(1)}.`;

  // XMLHttpRequest, since fetch reports no progress of an upload.
  function post(route, body, onProgress) {
    return new Promise((resolve) => {
      const request = Object.assign(new XMLHttpRequest(), { responseType: "json" });
      request.open("POST", address(`data/${route}`));
      if (onProgress) request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
      request.onloadend = () =>
        resolve(
          request.response ?? {
            fault: request.status === 413 ? "the file is too large for this server" : SILENT,
          },
        );
      request.setRequestHeader(
        "Content-Type",
        body instanceof Blob ? "application/octet-stream" : "application/json",
      );
      request.send(body instanceof Blob ? body : JSON.stringify(body));
    });
  }

  // State that outlasts a visit to another page, and a reload.
  function useKept(storage, key, initial) {
    const [value, setValue] = React.useState(() => {
      try {
        return JSON.parse(window[storage].getItem(key)) ?? initial;
      } catch {
        return initial;
      }
    });
    React.useEffect(() => {
      try {
        window[storage].setItem(key, JSON.stringify(value));
      } catch {
        // Storage is forbidden or full; the page still works until it is left.
      }
    }, [value]);
    return [value, setValue];
  }

  function Field({ name, label, unit, help, value, choices, lines, list, onChange }) {
    const id = React.useId();
    const [draft, setDraft] = React.useState(String(value ?? ""));
    React.useEffect(() => setDraft(String(value ?? "")), [value]);
    const commit = () => draft !== String(value ?? "") && onChange(draft);
    const shared = { id, name, value: draft, title: help };
    const typed = { ...shared, onChange: ({ target }) => setDraft(target.value), onBlur: commit };
    let input = h("input", {
      ...typed,
      type: "text",
      list,
      autoComplete: "off",
      onKeyDown: ({ key }) => key === "Enter" && commit(),
    });
    if (lines) input = h("textarea", { ...typed, rows: lines, placeholder: help });
    if (choices) {
      const options = choices.map(([key, text]) => h("option", { key, value: key }, text));
      input = h(
        "select",
        { ...shared, onChange: ({ target }) => (setDraft(target.value), onChange(target.value)) },
        options,
      );
    }
    return h(
      "div",
      { className: lines ? "field whole" : "field" },
      h("label", { htmlFor: id, title: help }, unit ? `${label}, ${unit}` : label),
      input,
    );
  }

  const Fault = ({ fault }) =>
    fault ? h("p", { className: "fault", role: "alert" }, sentence(fault)) : null;

  const Progress = ({ text, share }) =>
    h(
      "label",
      { className: "progress", role: "status" },
      text,
      h("progress", share < 1 ? { value: share } : {}),
    );

  function FirstRows({ names, rows }) {
    const cells = (tag, row) => row.map((cell, key) => h(tag, { key }, cell));
    return h(
      "div",
      {
        className: "table first-rows",
        role: "region",
        tabIndex: 0,
        "aria-label": "The first rows",
      },
      h(
        "table",
        null,
        h("thead", null, h("tr", null, cells("th", names))),
        h(
          "tbody",
          null,
          rows.map((row, key) => h("tr", { key }, cells("td", row))),
        ),
      ),
    );
  }

  const recipe = ({ role, upload, name, options }) => ({ role, upload, name, options });

  function Part({ part, roles, change, remove, copy }) {
    const [shown, setShown] = React.useState({});
    const [attempt, retry] = React.useReducer((count) => count + 1, 0);
    const asked = JSON.stringify(recipe(part));
    React.useEffect(() => {
      let isNewest = true;
      post("preview", recipe(part)).then((answer) => {
        // A refusal without fields keeps the old ones, so that the value can be mended.
        if (isNewest)
          setShown(({ main, settings, more }) => ({ main, settings, more, ...answer, asked }));
      });
      return () => (isNewest = false);
    }, [asked, attempt]);
    const set = (name, value) =>
      change(({ options }) => {
        const { [name]: _, ...rest } = options;
        if (name === "column") delete rest.unit;
        // The unit on show may be the file's, and must stay with the number that replaces the file's.
        if (name === "capacity")
          rest.capacity_unit = [...shown.main, ...shown.settings].find(
            (field) => field.name === "capacity_unit",
          ).value;
        return {
          options: value === "" && !name.endsWith("_column") ? rest : { ...rest, [name]: value },
        };
      });
    const fields = (list) =>
      list?.map((field) =>
        h(Field, { key: field.name, ...field, onChange: (value) => set(field.name, value) }),
      );
    const isBusy = shown.asked !== asked;
    return h(
      "section",
      { className: "card part", "aria-busy": isBusy },
      h(
        "header",
        null,
        h(
          "div",
          null,
          h("h2", null, part.name),
          h(
            "p",
            { className: "hint" },
            part.table?.about ?? "Computed from the tides of the moon and the sun",
          ),
        ),
        isBusy && h(Progress, { text: "Reading" }),
        part.upload &&
          h("button", { type: "button", className: "button", onClick: copy }, "Use another column"),
        h("button", { type: "button", className: "button", onClick: remove }, "Remove"),
      ),
      part.table && h(FirstRows, part.table),
      h(
        "div",
        { className: "fields" },
        part.upload &&
          h(Field, {
            name: "role",
            label: "Role",
            value: part.role,
            choices: [["", "Choose…"], ...roles],
            onChange: (role) => change(() => ({ role })),
          }),
        fields(shown.main),
        fields(shown.settings),
      ),
      shown.more?.length > 0 &&
        h(
          "details",
          null,
          h("summary", null, "More settings"),
          h("div", { className: "fields" }, fields(shown.more)),
        ),
      h(Fault, shown),
      shown.fault === SILENT &&
        h("button", { type: "button", className: "button", onClick: retry }, "Try again"),
      shown.facts &&
        h(
          "dl",
          { className: "facts" },
          shown.facts.map(([key, text]) =>
            h("div", { key }, h("dt", null, key), h("dd", null, text)),
          ),
        ),
      shown.figure && h(app.Chart, { figure: shown.figure, label: "The column over time" }),
      shown.remarks?.length > 0 &&
        h(
          "ul",
          { className: "repairs", "aria-label": "Repairs" },
          shown.remarks.map((text) => h("li", { key: text }, text)),
        ),
      shown.result && h("p", { className: "remark" }, shown.result),
    );
  }

  function DropZone({ take, addTides }) {
    const [isOver, setOver] = React.useState(false);
    const hover = (state) => (event) => (event.preventDefault(), setOver(state));
    const onChange = ({ target }) => (take([...target.files]), (target.value = ""));
    return h(
      "div",
      {
        className: isOver ? "drop-zone over" : "drop-zone",
        onDragOver: hover(true),
        onDragLeave: hover(false),
        onDrop: (event) => (hover(false)(event), take([...event.dataTransfer.files])),
      },
      h("h2", null, "Drop your files here"),
      h(
        "p",
        { className: "hint" },
        "Meter readings, grid data or weather, as CSV, zip, xlsx or JSON, up to 100 MB. Or a dataset that was downloaded earlier.",
      ),
      h(
        "div",
        { className: "row" },
        h(
          "label",
          { className: "button primary" },
          "Choose files",
          h("input", { type: "file", multiple: true, className: "unseen", onChange }),
        ),
        h("button", { type: "button", className: "button", onClick: addTides }, "Add a tidal site"),
      ),
      h(
        "p",
        { className: "hint" },
        "Files are kept on this server. Anyone with a link to your dataset can open it; nobody can list it.",
      ),
    );
  }

  app.DatasetBuilder = function DatasetBuilder({ roles, zones, limit }) {
    const [draft, setDraft] = useKept("sessionStorage", "dataset draft", {
      parts: [],
      title: "",
      timezone: "",
    });
    const [earlier, setEarlier] = useKept("localStorage", "datasets", []);
    const [sending, setSending] = React.useState(null);
    const [faults, setFaults] = React.useState([]);
    const [building, setBuilding] = React.useState({});
    const [next, goTo] = React.useState();
    React.useEffect(() => app.session.rest(), []);
    React.useEffect(() => void (next && app.navigation.go(next)), [next]); // once all is stored
    const setParts = (change) => setDraft((old) => ({ ...old, parts: change(old.parts) }));
    const add = (part) =>
      setParts((parts) => [...parts, { options: {}, ...part, id: Math.random() }]);
    const explore = (key, series) =>
      `${address("data/explore")}?data=${key}${series ? `&series=${series}` : ""}`;

    function open({ dataset, title, series }) {
      setEarlier((old) =>
        [{ dataset, title }, ...old.filter((other) => other.dataset !== dataset)].slice(0, 8),
      );
      goTo(app.navigation.waitingFor(dataset) ?? explore(dataset, series));
    }

    async function take(files) {
      setFaults([]);
      for (const file of files) {
        const report = (share) =>
          setSending({ text: `${share < 1 ? "Sending" : "Reading"} ${file.name}`, share });
        report(0);
        const answer = file.size > limit.bytes ? limit : await post("upload", file, report);
        if (answer.fault)
          setFaults((old) => [...old, `could not read ${file.name}: ${answer.fault}`]);
        else if (answer.dataset) open(answer);
        else add({ ...answer, name: file.name });
      }
      setSending(null);
    }

    async function build() {
      setBuilding({ isBusy: true });
      const answer = await post("build", {
        title: draft.title,
        timezone: draft.timezone,
        series: draft.parts.map(recipe),
      });
      setBuilding(answer);
      if (answer.dataset) open(answer);
    }

    const borrowed = roles
      .filter(([role]) => !draft.parts.some((part) => part.role === role))
      .map(([, label]) => label.toLowerCase());
    const setting = (name, label, list) =>
      h(Field, {
        name,
        label,
        list,
        value: draft[name],
        onChange: (value) => setDraft((old) => ({ ...old, [name]: value })),
      });
    return h(
      React.Fragment,
      null,
      h(DropZone, { take, addTides: () => add({ role: "tidal", name: "Tidal site" }) }),
      sending && h(Progress, sending),
      faults.map((fault, key) => h(Fault, { key, fault })),
      draft.parts.map((part) =>
        h(Part, {
          key: part.id,
          part,
          roles,
          change: (how) =>
            setParts((parts) =>
              parts.map((other) => (other.id === part.id ? { ...other, ...how(other) } : other)),
            ),
          remove: () => setParts((parts) => parts.filter(({ id }) => id !== part.id)),
          copy: () => add({ ...part, role: "" }),
        }),
      ),
      draft.parts.length > 0 &&
        h(
          "section",
          { className: "card part" },
          h("h2", null, "Your dataset"),
          h(
            "p",
            { className: "hint" },
            "It covers the days that all your series share, and at least a year. Several sites in one role are weighted by capacity.",
          ),
          borrowed.length > 0 &&
            h(
              "p",
              { className: "remark" },
              `Borrowed from the default data: ${borrowed.join(", ")}. Any link between these and your own weather is lost.`,
            ),
          h(
            "div",
            { className: "fields" },
            setting("title", "Name"),
            setting("timezone", "Time zone, if not the files'", "zones"),
          ),
          h(Fault, building),
          h(
            "div",
            { className: "row" },
            h(
              "button",
              {
                type: "button",
                className: "button primary",
                onClick: () => building.isBusy || build(),
              },
              "Use this dataset",
            ),
            building.isBusy && h(Progress, { text: "Building" }),
          ),
        ),
      earlier.length > 0 &&
        h(
          "section",
          { className: "card part" },
          h("h2", null, "Used before in this browser"),
          h(
            "div",
            { className: "row" },
            earlier.map(({ dataset, title }) =>
              h("a", { key: dataset, href: explore(dataset), "data-page": "" }, title),
            ),
          ),
        ),
      h(
        "datalist",
        { id: "zones" },
        zones.map((zone) => h("option", { key: zone, value: zone })),
      ),
    );
  };
})();
