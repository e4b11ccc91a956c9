// What can be done with the year that is shown, and with the pathways beside this one.

import { TextBox } from "../controls/controls.js";
import { button, editButton, errorText, h, menu, select } from "../page/elements.js";
import * as navigation from "../page/navigation.js";
import { savedForTab } from "../page/state.js";
import { session, useSession } from "../session/session.js";
import { useYears } from "./year_line.js";

/** @param {{ name: string, label: string, value?: number }} props */
function LabelledBox({ name, label, value }) {
  const error = useSession((state) => state.errors[name]);
  const kind = value
    ? { inputMode: /** @type {const} */ ("numeric") }
    : { placeholder: "https://…" };
  return h(
    "div",
    { className: "labelled-box" },
    h("label", { htmlFor: `box-${name}` }, label),
    h(TextBox, { name, value, error, ...kind }),
    errorText(error),
  );
}

/** @param {{ address?: string }} props */
export function YearBar({ address = "" }) {
  const { first, last, keys, year } = useYears();
  const newest = React.useRef(address);
  newest.current = address;
  if (!last) return h("div", { className: "year-bar" });
  const key = keys.find((one) => one.year === year);
  const kind = key ? "a key year" : year === first ? "the first year" : "no key year yet";
  const fromDashboard = savedForTab.read().scenarios.find(({ model }) => model === "national");
  /** @param {React.MouseEvent} event */
  function open(event) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    // The newest address is shown just after its answer has come.
    if (event.detail < 2)
      session.whenAsShown(() => setTimeout(() => navigation.go(newest.current)));
  }
  const take = { take: `?v=2&${fromDashboard?.pairs.join("&")}` };
  return h(
    "div",
    { className: "year-bar" },
    h("h2", null, h("strong", null, year), h("span", null, `, ${kind}`)),
    h("a", { className: "button", href: address, onClick: open }, "Open on the dashboard"),
    menu(
      { className: "button", children: "Change" },
      key &&
        h(LabelledBox, {
          key: key.handle,
          name: `key-${key.handle}`,
          label: "Move it to",
          value: year,
        }),
      fromDashboard &&
        editButton(`Make ${year} my dashboard's scenario`, take, { className: "item" }),
      h(LabelledBox, { name: "scenario-link", label: `Make ${year} the scenario of this link` }),
      key && editButton("Remove this key year", { remove: key.handle }, { className: "item" }),
    ),
  );
}

/** @param {{ presets: Choice[] }} props */
export function OverlayTools({ presets }) {
  /** @param {React.MouseEvent} event */
  const keep = ({ detail }) => detail < 2 && session.edit({ overlay: null });
  return h(
    "div",
    { className: "overlay-tools" },
    button("Keep this one, to compare with my next changes", {
      className: "button",
      onClick: keep,
    }),
    select([["", "Add a pathway…"], ...presets], {
      "aria-label": "Add a pathway",
      value: "",
      onChange: ({ target }) => session.edit({ overlay: target.value }),
    }),
    h(LabelledBox, { name: "overlay-link", label: "Or paste its link" }),
  );
}
