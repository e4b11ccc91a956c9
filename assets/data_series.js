// The Data page's card for one series, whose fields and requests own_data.js also uses.
// It holds no rules: pages/uploads.py says what to ask and show.
(() => {
  const app = window.hourly_energy;
  const { h, button, hint, select } = app.elements;
  const MOST_EARLIER = 8;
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

  /** @type {DataSeries["upload"]} */
  async function upload(file, limit, onProgress) {
    onProgress(0);
    const answer = file.size > limit.bytes ? limit : await post("upload", file, onProgress);
    if (answer.fault === undefined) return answer;
    return { fault: `could not read ${file.name}: ${answer.fault}` };
  }

  /** @type {DataSeries["recipe"]} */
  const recipe = ({ role, upload, name, options }) => ({ role, upload, name, options });

  /**
   * State that outlasts a visit to another page, and a reload.
   * @template Kept
   * @param {"sessionStorage" | "localStorage"} storage
   * @param {string} key
   * @param {Kept} initial
   */
  function useKept(storage, key, initial) {
    /** @returns {Kept} */
    function read() {
      try {
        return JSON.parse(window[storage].getItem(key) ?? "null") ?? initial;
      } catch {
        return initial;
      }
    }
    const state = React.useState(read);
    const [value] = state;
    React.useEffect(() => {
      try {
        window[storage].setItem(key, JSON.stringify(value));
      } catch {
        // Storage is forbidden or full; the page still works until it is left.
      }
    }, [value]);
    return state;
  }

  /** @type {DataSeries["useEarlier"]} */
  function useEarlier() {
    const [earlier, keep] = useKept(
      "localStorage",
      "datasets",
      /** @type {StoredDataset[]} */ ([]),
    );
    /** @param {StoredDataset} stored */
    const remember = (stored) =>
      keep((old) =>
        [stored, ...old.filter(({ dataset }) => dataset !== stored.dataset)].slice(0, MOST_EARLIER),
      );
    return [earlier, remember];
  }

  /** @param {FieldProps} props */
  function Field({ name, label, unit, help, value, choices, lines, list, placeholder, onChange }) {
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
        placeholder,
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
  function Fault({ fault, retry, dismiss }) {
    if (!fault) return null;
    // A parameter's name keeps its spelling.
    const text = /^\w+_/.test(fault) ? fault : fault[0].toUpperCase() + fault.slice(1);
    return h(
      "p",
      { className: "fault", role: "alert" },
      h("span", null, `${text}.`),
      retry && fault === SILENT && button("Try again", { className: "button", onClick: retry }),
      dismiss && button("Dismiss", { className: "link", onClick: dismiss }),
    );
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
  function Findings({ doubts = [], facts, close_ups = [], figure, remarks = [], result }) {
    /** @type {(texts: string[]) => React.ReactNode} */
    const items = (texts) => texts.map((text, key) => h("li", { key }, text));
    const terms = facts?.map(([key, text]) =>
      h("div", { key }, h("dt", null, key), h("dd", null, text)),
    );
    const charts = close_ups.map((one) =>
      h(app.Chart, { key: one.layout.meta?.title, figure: one }),
    );
    return h(
      React.Fragment,
      null,
      doubts.length > 0 &&
        h(
          "div",
          { className: "doubts", role: "status" },
          h("strong", null, "Please check"),
          h("ul", null, items(doubts)),
        ),
      terms && h("dl", { className: "facts" }, terms),
      charts.length > 0 && h("div", { className: "pair" }, charts),
      figure && h(app.Chart, { figure }),
      remarks.length > 0 &&
        h("ul", { className: "repairs", "aria-label": "Repairs" }, items(remarks)),
      result && h("p", { className: "remark" }, result),
    );
  }

  // A fault is shown only beside the settings that caused it. Without a body, nothing is asked.
  /** @type {DataSeries["usePreview"]} */
  function usePreview(endpoint, body) {
    const [shown, setShown] = React.useState(/** @type {Preview & { asked?: string }} */ ({}));
    const [attempt, retry] = React.useReducer((count) => count + 1, 0);
    const asked = JSON.stringify([body, attempt]);
    React.useEffect(() => {
      if (!body) return;
      let isNewest = true;
      post(endpoint, body).then((answer) => {
        if (!isNewest) return;
        // A refusal without fields keeps the old ones, so that the value can be mended.
        setShown(({ main, settings, more }) => ({ main, settings, more, ...answer, asked }));
      });
      return () => {
        isNewest = false;
      };
    }, [asked]);
    const isBusy = Boolean(body) && shown.asked !== asked;
    return { shown: body ? { ...shown, fault: isBusy ? "" : shown.fault } : {}, isBusy, retry };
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
  function PartCard({ part, roles, sharesRole, localZone, report, change, remove, copy }) {
    const body = { ...recipe(part), shares_role: sharesRole, local_zone: localZone };
    const { shown, isBusy, retry } = usePreview("preview", body);
    const found = shown.fault ? "faulty" : shown.doubts?.length ? "doubtful" : "sound";
    const standing = isBusy ? "busy" : found;
    React.useEffect(() => report(standing), [standing]);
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
      h(Fault, { fault: shown.fault, retry }),
      h(Findings, shown),
    );
  }

  app.dataSeries = {
    post,
    recipe,
    upload,
    useEarlier,
    useKept,
    usePreview,
    Field,
    Fault,
    Findings,
    Progress,
    PartCard,
  };
})();
