// The user's own size, units and currency.

import { editButton, h } from "../page/elements.js";
import { savedForTab } from "../page/state.js";
import { useSession } from "../session/session.js";

/** @type {(value: number, digits: number) => number} */
const rounded = (value, digits) => Number(value.toPrecision(digits));

/** @type {(parameter: Parameter, unit?: ShownUnit) => InUnits} */
export function inUnits(parameter, [factor, unit] = [1, parameter.unit]) {
  if (factor === 1) return { parameter: { ...parameter, unit }, shown: (x) => x, kept: (x) => x };
  const wanted = parameter.step * factor;
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = rounded(power * ([5, 2].find((n) => n * power <= wanted) ?? 1), 1);
  const [low, high] = parameter.slider.map((end) => (end * factor) / step);
  const slider = /** @type {[number, number]} */ (
    [Math.ceil(low), Math.floor(high)].map((steps) => rounded(steps * step, 9))
  );
  return {
    parameter: { ...parameter, unit, step, slider },
    // What the user set comes back whole, and a share of a national figure has three digits.
    shown(value) {
      const [whole, exact] = [rounded(value * factor, 6), rounded(value * factor, 9)];
      return whole === exact ? whole : rounded(exact, 3);
    },
    kept: (value) => rounded(value / factor, 11),
  };
}

export function SizeOffer() {
  const { offer, isDragging } = useSession((state) => state);
  const held = React.useRef(offer); // another line in the banner would move the slider
  if (!isDragging) held.current = offer;
  if (!held.current) return null;
  const { fault, text, address, values } = held.current;
  const href = document.body.dataset.root + address.slice(1);
  const action = Object.keys(values).length
    ? editButton(text, { set: values }, { className: "link" })
    : h("a", { href, "data-page": "" }, text);
  return h("span", null, `${fault} `, action);
}

export function NationalTotals() {
  const text =
    "This page shows totals for the whole country, in pounds. Your own scale and units come back on the dashboard.";
  return savedForTab.read().scale.length > 0 && h("p", { className: "remark" }, text);
}
