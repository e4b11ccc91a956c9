// The table of zones, and the box for a mainland. Like all controls, they leave the rules to the
// server.

import { TextBox } from "../controls/controls.js";
import { editButton, errorText, h, select } from "../page/elements.js";
import { session, useSession } from "../session/session.js";

/** @typedef {{ zone: Zone, zones: Zone[] }} Place */

/** @type {(zone: Zone, field: string) => string} */
const cell = ({ handle }, field) => `zone-${handle}-${field}`;

/** @param {Place} props */
function ParentPicker({ zone, zones }) {
  const name = cell(zone, "parent");
  /** @type {Choice[]} */
  const others = zones.filter((other) => other !== zone).map(({ name }) => [name, name]);
  return select([["mainland", "Mainland"], ...others], {
    id: `box-${name}`,
    value: zone.parent,
    "aria-label": `Far end of the line of ${zone.name}`,
    onChange: ({ target }) => session.set(name, target.value),
  });
}

/** @param {{ zone: Zone, disabled: boolean }} props */
function RemoveButton({ zone, disabled }) {
  const title = `Remove ${zone.name}`;
  const attributes = { className: "reset", disabled, title, "aria-label": title };
  return editButton("×", { remove_zone: zone.handle }, attributes);
}

/** @type {Record<string, [switchedBy: string, view: string]>} */
const DERIVED = {
  demand_gwh: ["demand_from_parts", "demand"],
  biogas_gwh: ["biogas_from_waste", "biogas"],
};

/** @param {Place & Omit<ZoneEditorProps, "id"> & { errors: SessionState["errors"] }} props */
function Row({ zone, zones, fields, totals, errors }) {
  /** @type {(field: string, label: string, inputMode?: "decimal") => React.ReactElement} */
  const box = (field, label, inputMode) => {
    const name = cell(zone, field);
    return h(TextBox, {
      name,
      value: zone[field],
      error: errors[name],
      "aria-label": `${label} of ${zone.name}`,
      inputMode,
    });
  };
  /** @param {Parameter} field */
  function total({ name, label }) {
    const [switchedBy, view] = DERIVED[name] ?? [];
    if (!zone[switchedBy]) return box(name, label, "decimal");
    const text = totals?.[zone.name]?.[name] ?? "…";
    const title = `${label} of ${zone.name}: ${text}, from its detail`;
    const attributes = { className: "link", title, "aria-label": title };
    return editButton(text, { set: { zone: zone.name, view } }, attributes);
  }
  return h(
    "tr",
    null,
    h("th", { scope: "row" }, box("name", "Name")),
    h("td", null, h(ParentPicker, { zone, zones })),
    fields.map((field) => h("td", { key: field.name }, total(field))),
    h("td", null, h(RemoveButton, { zone, disabled: zones.length === 1 })),
  );
}

/** @param {{ fields: Parameter[] }} props */
function Headings({ fields }) {
  /** @param {{ label: string, unit?: string, help?: string }} column */
  const heading = ({ label, unit, help }) =>
    h("th", { key: label, scope: "col", title: help }, label, h("small", null, unit));
  const columns = [{ label: "Zone" }, { label: "Line to" }, ...fields];
  return h("thead", null, h("tr", null, columns.map(heading), h("td")));
}

/** @param {ZoneEditorProps} props */
export function ZoneEditor({ id, zones, fields, totals }) {
  const errors = useSession((state) => state.errors);
  const columns = ["name", "parent", ...fields.map(({ name }) => name)];
  const faults = Object.entries(errors).filter(([name]) => columns.includes(name.split("-")[2]));
  const frame = React.useRef(/** @type {HTMLDivElement | null} */ (null));
  const count = React.useRef(zones.length);
  React.useEffect(() => {
    if (zones.length > count.current) frame.current?.scrollTo(0, frame.current.scrollHeight);
    count.current = zones.length;
  }, [zones.length]);
  const rows = zones.map((zone) =>
    h(Row, { key: zone.handle, zone, zones, fields, totals, errors }),
  );
  const table = h(
    "table",
    { className: "zone-editor" },
    h(Headings, { fields }),
    h("tbody", null, rows),
  );
  return h(
    "div",
    { id },
    h("div", { className: "table", ref: frame }, table),
    h(
      "div",
      { className: "zone-faults" },
      faults.map(([name, text]) => errorText(text, name)),
    ),
  );
}

export function MainlandLink() {
  const name = "mainland-link";
  const error = useSession((state) => state.errors[name]);
  return h(
    "div",
    { className: "mainland-link" },
    h(TextBox, {
      name,
      value: "",
      error,
      placeholder: "or paste a link from the dashboard",
      "aria-label": "A dashboard link for the mainland",
    }),
    errorText(error),
  );
}
