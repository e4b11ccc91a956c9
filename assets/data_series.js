// The Data page's card for one series, whose fields and requests own_data.js also uses.
// It holds no rules: pages/uploads.py says what to ask and show.
(() => {
  const app = window.hourly_energy;
  const { h, button, hint, select } = app.elements;
  const SILENT = "the server is not answering; your settings are kept, so try again";
  const TOO_LARGE = "the file is too large for this server";

  // XMLHttpRequest, since fetch reports no progress of an upload.
  /** @type {DataSeries["post"]} */
  function post(endpoint, body, onProgress) {
    return new Promise((resolve) => {
      const request = new XMLHttpRequest();
      request.responseType = "json";
      request.open("POST", app.routes.endpoint(endpoint));
      if (onProgress) request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
      request.onloadend = () =>
        resolve(request.response ?? { fault: request.status === 413 ? TOO_LARGE : SILENT });
      const isFile = body instanceof Blob;
      request.setRequestHeader(
        "Content-Type",
        isFile ? "application/octet-stream" : "application/json",
      );
      request.send(isFile ? body : JSON.stringify(body));
    });
  }

  /** @type {DataSeries["recipe"]} */
  const recipe = ({ role, upload, name, options }) => ({ role, upload, name, options });

  /** @param {FieldProps} props */
  function Field({ name, label, unit, help, value, choices, lines, list, onChange }) {
    const id = React.useId();
    const shown = String(value ?? "");
    const [draft, setDraft] = React.useState(shown);
    React.useEffect(() => setDraft(shown), [value]);
    const commit = () => draft !== shown && onChange(draft);

    function input() {
      const shared = { id, name, value: draft, title: help };
      /** @param {{ target: { value: string } }} event */
      const type = ({ target }) => setDraft(target.value);
      /** @param {{ target: { value: string } }} event */
      const choose = ({ target }) => {
        setDraft(target.value);
        onChange(target.value);
      };
      if (choices) return select(choices, { ...shared, onChange: choose });
      const typed = { ...shared, onChange: type, onBlur: commit };
      if (lines) return h("textarea", { ...typed, rows: lines, placeholder: help });
      return h("input", {
        ...typed,
        type: "text",
        list,
        autoComplete: "off",
        onKeyDown: ({ key }) => key === "Enter" && commit(),
      });
    }

    return h(
      "div",
      { className: lines ? "field whole" : "field" },
      h("label", { htmlFor: id, title: help }, unit ? `${label}, ${unit}` : label),
      input(),
    );
  }

  /** @param {FaultProps} props */
  function Fault({ fault }) {
    if (!fault) return null;
    // A parameter's name keeps its spelling.
    const text = /^\w+_/.test(fault) ? fault : fault[0].toUpperCase() + fault.slice(1);
    return h("p", { className: "fault", role: "alert" }, `${text}.`);
  }

  /** @param {ProgressProps} props */
  function Progress({ text, share = 1 }) {
    const bar = h("progress", share < 1 ? { value: share } : {});
    return h("label", { className: "progress", role: "status" }, text, bar);
  }

  /** @param {FirstRows} props */
  function RowsTable({ names, rows }) {
    /** @type {(tag: "th" | "td", row: string[]) => React.ReactNode} */
    const cells = (tag, row) => row.map((cell, key) => h(tag, { key }, cell));
    const head = h("tr", null, cells("th", names));
    const body = rows.map((row, key) => h("tr", { key }, cells("td", row)));
    return h(
      "div",
      {
        className: "table first-rows",
        role: "region",
        tabIndex: 0,
        "aria-label": "The first rows",
      },
      h("table", null, h("thead", null, head), h("tbody", null, body)),
    );
  }

  /** @param {{ part: Part, isBusy: boolean, copy(): void, remove(): void }} props */
  function Header({ part, isBusy, copy, remove }) {
    const about = part.table?.about ?? "Computed from the tides of the moon and the sun";
    return h(
      "header",
      null,
      h("div", null, h("h2", null, part.name), hint(about)),
      isBusy && h(Progress, { text: "Reading" }),
      part.upload && button("Use another column", { className: "button", onClick: copy }),
      button("Remove", { className: "button", onClick: remove }),
    );
  }

  /** @param {Preview} props */
  function Findings({ facts, figure, remarks = [], result }) {
    const terms = facts?.map(([key, text]) =>
      h("div", { key }, h("dt", null, key), h("dd", null, text)),
    );
    const repairs = remarks.map((text) => h("li", { key: text }, text));
    return h(
      React.Fragment,
      null,
      terms && h("dl", { className: "facts" }, terms),
      figure && h(app.Chart, { figure, label: "The column over time" }),
      repairs.length > 0 && h("ul", { className: "repairs", "aria-label": "Repairs" }, repairs),
      result && h("p", { className: "remark" }, result),
    );
  }

  /** @param {Part} part */
  function usePreview(part) {
    const [shown, setShown] = React.useState(/** @type {Preview & { asked?: string }} */ ({}));
    const [attempt, retry] = React.useReducer((count) => count + 1, 0);
    const asked = JSON.stringify(recipe(part));
    React.useEffect(() => {
      let isNewest = true;
      post("preview", recipe(part)).then((answer) => {
        if (!isNewest) return;
        // A refusal without fields keeps the old ones, so that the value can be mended.
        setShown(({ main, settings, more }) => ({ main, settings, more, ...answer, asked }));
      });
      return () => {
        isNewest = false;
      };
    }, [asked, attempt]);
    return { shown, isBusy: shown.asked !== asked, retry };
  }

  /** @type {(name: string, value: string, shown: Preview) => PartChange} */
  const setting =
    (name, value, { main = [], settings = [] }) =>
    (part) => {
      const options = { ...part.options };
      delete options[name];
      if (name === "column") delete options.unit;
      if (name === "capacity") {
        // The unit on show may be the file's, and must stay with the new number.
        const unit = [...main, ...settings].find((field) => field.name === "capacity_unit");
        options.capacity_unit = unit?.value;
      }
      if (value !== "" || name.endsWith("_column")) options[name] = value;
      return { options };
    };

  /** @param {PartCardProps} props */
  function PartCard({ part, roles, change, remove, copy }) {
    const { shown, isBusy, retry } = usePreview(part);
    /** @param {FieldDescription} description */
    const field = (description) =>
      h(Field, {
        key: description.name,
        ...description,
        onChange: (value) => change(setting(description.name, value, shown)),
      });
    const role = h(Field, {
      name: "role",
      label: "Role",
      value: part.role,
      choices: [["", "Choose…"], ...roles],
      onChange: (role) => change(() => ({ role })),
    });
    const [main, settings, more] = [shown.main, shown.settings, shown.more].map((list = []) =>
      list.map(field),
    );
    return h(
      "section",
      { className: "card part", "aria-busy": isBusy },
      h(Header, { part, isBusy, copy, remove }),
      part.table && h(RowsTable, part.table),
      h("div", { className: "fields" }, part.upload && role, main, settings),
      more.length > 0 &&
        h(
          "details",
          null,
          h("summary", null, "More settings"),
          h("div", { className: "fields" }, more),
        ),
      h(Fault, { fault: shown.fault }),
      shown.fault === SILENT && button("Try again", { className: "button", onClick: retry }),
      h(Findings, shown),
    );
  }

  app.dataSeries = { post, recipe, Field, Fault, Progress, PartCard };
})();
