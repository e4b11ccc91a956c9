// While a slider is dragged, the chart that it changes is in view and stays where it is.

import { closest } from "../page/elements.js";

const GAP_PX = 6;
/** @type {HTMLElement[]} */
let held = [];
let isBySlider = false; // and not by the strip

/** @param {string} selector */
const boxOf = (selector) => document.querySelector(selector)?.getBoundingClientRect();

// Only onwards: a user who has scrolled past it is watching something else.
function bringPlotIntoView() {
  const [plot, dock] = [boxOf("#chart .lead .plot-area"), boxOf(".dock")];
  if (!plot?.height || !dock) return;
  const floor = dock.right > plot.left ? dock.top : innerHeight;
  if (plot.bottom > floor) scrollBy(0, plot.bottom - floor + GAP_PX);
}

/** @type {(isDragging: boolean) => void} */
export function holdLayout(isDragging) {
  if (isDragging && held.length) return;
  for (const element of held) element.style.height = "";
  if (held.length && isBySlider) bringPlotIntoView();
  held = [];
  isBySlider &&= isDragging;
  if (!isDragging) return;
  // Their words change with the scenario, and another line of them would move the chart.
  held = [...document.querySelectorAll("#verdict, #period, #timeline .plot-header")].filter(
    (element) => element instanceof HTMLElement,
  );
  const heights = held.map((element) => element.getBoundingClientRect().height);
  for (const [index, element] of held.entries()) element.style.height = `${heights[index]}px`;
}

document.addEventListener("input", (event) => {
  if (isBySlider || !closest(event, ".dock [type=range]")) return;
  isBySlider = true;
  bringPlotIntoView();
});
