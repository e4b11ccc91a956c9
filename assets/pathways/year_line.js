// A pathway's years in a row, with their short hours. Pick one, or drag a key year along.

import { button, h } from "../page/elements.js";
import { session, useSession } from "../session/session.js";

const SLACK_PX = 4; // a tap may wander this far
const LEAST_BAR = 0.12;
/** @type {Record<string, number>} */
const KEY_STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

/** @type {(value: number, least: number, most: number) => number} */
const within = (value, least, most) => Math.min(Math.max(value, least), most);

// The key years as they will be once the server has answered.
/** @param {SessionState} state */
const keyYearsIn = ({ keyYears = [], handles = [], pending }) =>
  keyYears.map((year, i) => {
    const moved = pending[`key-${handles[i]}`];
    return { handle: handles[i], year: typeof moved === "number" ? moved : year };
  });

export function useYears() {
  const state = useSession((state) => state);
  const [first, last] = state.span ?? [0, 0];
  const keys = keyYearsIn(state);
  const moving = keys.find(({ year }, i) => year !== state.keyYears?.[i]);
  const year = Number(state.pending.year ?? moving?.year ?? state.view.year);
  return { first, last, keys, year };
}

/** @typedef {{ handle: string, year: number, least: number, most: number, isShown: boolean }} Key */

/** @param {Key & { left: string, yearAt(x: number): number }} props */
function KeyYear({ handle, year, least, most, isShown, left, yearAt }) {
  const pressedAt = React.useRef(/** @type {number | null} */ (null));
  /** @type {(to: number, isDragging?: boolean) => void} */
  function move(to, isDragging) {
    const allowed = within(to, least, most);
    if (allowed !== year) session.set(`key-${handle}`, allowed, isDragging);
  }
  /** @param {React.PointerEvent<HTMLElement>} event */
  function onPointerDown({ currentTarget, pointerId, clientX }) {
    currentTarget.setPointerCapture(pointerId);
    pressedAt.current = clientX;
    if (!isShown) session.set("year", year);
  }
  /** @param {React.PointerEvent<HTMLElement>} event */
  function onPointerMove({ currentTarget, pointerId, clientX }) {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    if (pressedAt.current !== null && Math.abs(clientX - pressedAt.current) < SLACK_PX) return;
    pressedAt.current = null;
    move(yearAt(clientX), true);
  }
  /** @param {React.KeyboardEvent} event */
  function onKeyDown(event) {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    move(year + KEY_STEPS[event.key]);
  }
  return h("div", {
    className: isShown ? "key-year shown" : "key-year",
    style: { left },
    role: "slider",
    tabIndex: 0,
    title: `Key year ${year}: drag it to another year`,
    "aria-label": "Key year",
    "aria-valuenow": year,
    "aria-valuemin": least,
    "aria-valuemax": most,
    onPointerDown,
    onPointerMove,
    onLostPointerCapture: () => session.release(),
    onKeyDown,
  });
}

/** @param {{ years?: YearMark[] | null }} props */
export function YearLine({ years }) {
  const { first, last, keys, year } = useYears();
  const line = React.useRef(/** @type {HTMLDivElement | null} */ (null));
  if (!last) return h("div", { className: "year-line" });
  /** @param {number} one */
  const leftOf = (one) => `${(100 * (one - first)) / (last - first)}%`;
  /** @param {number} x */
  function yearAt(x) {
    const { left = 0, width = 1 } = line.current?.getBoundingClientRect() ?? {};
    return within(Math.round(first + ((x - left) / width) * (last - first)), first, last);
  }
  /** @param {React.PointerEvent<HTMLElement>} event */
  function pick({ currentTarget, clientX, pointerId, type }) {
    if (type === "pointerdown") currentTarget.setPointerCapture(pointerId);
    else if (!currentTarget.hasPointerCapture(pointerId)) return;
    if (yearAt(clientX) !== year) session.set("year", yearAt(clientX), true);
  }
  /** @param {React.KeyboardEvent} event */
  function onKeyDown(event) {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    session.set("year", within(year + KEY_STEPS[event.key], first, last));
  }
  const marks = (years ?? []).filter((mark) => mark.year >= first && mark.year <= last);
  const most = Math.max(15, ...marks.map(({ hours }) => hours));
  const bars = marks.map(({ year, hours, text, isOver, isClean }) => {
    const height = hours || isOver ? Math.max(hours / most, LEAST_BAR) : 0;
    const title = `${year}: ${text} short hours a year${isClean ? ", clean" : ""}`;
    const className = [isOver && "over", isClean && "clean"].filter(Boolean).join(" ");
    const bar = h("b", { style: { height: `${100 * height}%` } });
    return h("i", { key: year, className, title, style: { left: leftOf(year) } }, bar);
  });
  const shown = marks.find((mark) => mark.year === year);
  const handles = keys.map((key, i) => {
    const least = (keys[i - 1]?.year ?? first) + 1;
    const most = Math.min((keys[i + 1]?.year ?? Infinity) - 1, last);
    const place = { least, most, isShown: key.year === year, left: leftOf(key.year), yearAt };
    return key.year <= last && h(KeyYear, { key: key.handle, ...key, ...place });
  });
  const style = /** @type {React.CSSProperties} */ ({ "--each": `${100 / (last - first)}%` });
  return h(
    "div",
    { className: "year-line" },
    h(
      "ul",
      { className: "legend" },
      h("li", null, h("i", { className: "over" }), "Short hours, over the standard"),
      h("li", null, h("i", { className: "line clean" }), "Clean"),
      h("li", null, h("i", { className: "diamond" }), "Key year"),
    ),
    h(
      "div",
      { ref: line, className: "year-track", style },
      h("small", null, first),
      h(
        "div",
        {
          className: "year-marks",
          role: "slider",
          tabIndex: 0,
          "aria-label": "Year that the sliders set",
          "aria-valuenow": year,
          "aria-valuemin": first,
          "aria-valuemax": last,
          "aria-valuetext": shown && `${year}, ${shown.text} short hours`,
          onPointerDown: pick,
          onPointerMove: pick,
          onLostPointerCapture: () => session.release(),
          onKeyDown,
        },
        bars,
        h("span", { className: "shown-year", style: { left: leftOf(year) } }),
      ),
      handles,
    ),
  );
}

export function YearStepper() {
  const { first, last, year } = useYears();
  const element = React.useRef(/** @type {HTMLDivElement | null} */ (null));
  // A phone's dock is small, so whoever picks a year is shown its sliders.
  const picked = useSession((state) => state.pending.year);
  React.useEffect(() => {
    const [stepper, body] = [element.current, element.current?.closest(".dock-body")];
    if (!picked || !stepper || !body || !matchMedia("(max-width: 860px)").matches) return;
    const top = (/** @type {Element} */ one) => one.getBoundingClientRect().top;
    const first = stepper.nextElementSibling?.querySelector(".control") ?? stepper;
    body.scrollTop += Math.max(top(first) - top(body) - stepper.offsetHeight, 0);
  }, [picked]);
  if (!last) return null;
  /** @type {(sign: string, label: string, to: number) => React.ReactElement} */
  const step = (sign, label, to) =>
    button(sign, {
      className: "button",
      "aria-label": label,
      disabled: to < first || to > last,
      onClick: () => session.set("year", to),
    });
  return h(
    "div",
    { ref: element, className: "year-stepper" },
    h("h2", null, `Set the year ${year}`),
    h(
      "div",
      { className: "joined signs" },
      step("‹", "The year before", year - 1),
      step("›", "The year after", year + 1),
    ),
  );
}
