// The boxes and messages of the Data page, which the Islands page also uses.

import { SILENT } from "../links/personal_data.js";
import { button, h, select } from "../page/elements.js";

/** @param {FieldProps} props */
export function Field({
  name,
  label,
  unit,
  help,
  value,
  choices,
  lines,
  list,
  placeholder,
  onChange,
}) {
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
export function Fault({ fault, retry, dismiss }) {
  if (!fault) return null;
  // A parameter's name keeps its spelling.
  const text = /^\w+_/.test(fault) ? fault : fault[0].toUpperCase() + fault.slice(1);
  return h(
    "p",
    { className: "fault", role: "alert" },
    h("span", null, `${text}.`),
    retry &&
      fault.startsWith(SILENT) &&
      button("Try again", { className: "button", onClick: retry }),
    dismiss && button("Dismiss", { className: "link", onClick: dismiss }),
  );
}

/** @param {ProgressProps} props */
export function Progress({ text, share = 1 }) {
  const bar = h("progress", share < 1 ? { value: share } : {});
  return h("label", { className: "progress", role: "status" }, text, bar);
}
