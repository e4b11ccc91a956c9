// The Data page's card for one series. It holds no rules: pages/uploads.py says what to show.

import { Chart } from "../charts/chart.js";
import { copy } from "../links/copy_button.js";
import { button, h, hint } from "../page/elements.js";
import { Fault, Field, Progress } from "./fields.js";
import { recipe, usePreview } from "./requests.js";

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
export function Findings({ doubts = [], facts, close_ups = [], figure, remarks = [], result }) {
  /** @type {(texts: string[]) => React.ReactNode} */
  const items = (texts) => texts.map((text, key) => h("li", { key }, text));
  const terms = facts?.map(([key, text]) =>
    h("div", { key }, h("dt", null, key), h("dd", null, text)),
  );
  const charts = close_ups.map((one) => h(Chart, { key: one.layout.meta?.title, figure: one }));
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
    figure && h(Chart, { figure }),
    remarks.length > 0 &&
      h("ul", { className: "repairs", "aria-label": "Repairs" }, items(remarks)),
    result && h("p", { className: "remark" }, result),
  );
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
export function PartCard({
  part,
  roles,
  sharesRole,
  localZone,
  report,
  taken,
  change,
  remove,
  copy,
}) {
  const body = { ...recipe(part), shares_role: sharesRole, local_zone: localZone };
  const { shown, isBusy, retry } = usePreview("preview", body);
  const found = shown.error ? "faulty" : shown.doubts?.length ? "doubtful" : "sound";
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
  // One that is taken stays in its place, or a double click would take the next too.
  const offers = roles
    .filter(([key]) => shown.holds?.includes(key) && key !== part.role)
    .map(([key, label]) =>
      button(`${taken.includes(key) ? "✓ Added" : "Add"} ${label.toLowerCase()}`, {
        key,
        className: "button",
        disabled: taken.includes(key),
        onClick: () => copy(key),
      }),
    );
  return h(
    "section",
    { className: "card part", "aria-busy": isBusy },
    h(Header, { part, isBusy, copy: () => copy(""), remove }),
    part.table && h(RowsTable, part.table),
    h("div", { className: "fields" }, part.upload && role, main, settings),
    more.length > 0 &&
      h(
        "details",
        null,
        h("summary", null, "More settings"),
        h("div", { className: "fields" }, more),
      ),
    offers.length > 0 && h("div", { className: "row" }, hint("This file also holds:"), offers),
    h(Fault, { fault: shown.error, retry }),
    h(Findings, shown),
  );
}
