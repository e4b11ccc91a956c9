// Every team's mix as a dot: its cost against its short hours.

import { h, hint } from "../page/elements.js";

const [WIDTH, HEIGHT] = [600, 400];
const PLOT = { left: 62, right: WIDTH - 30, top: 48, bottom: HEIGHT - 58 };
const GOLDEN_ANGLE = 2.4;

// Round steps that span the costs. One wild mix stays at the top, and does not squash the rest.
/** @param {number[]} costs */
function costTicks(costs) {
  const sorted = costs.length ? [...costs].sort((a, b) => a - b) : [50];
  const usual = sorted.filter((cost) => cost <= 3 * Math.abs(sorted[(sorted.length - 1) >> 1]));
  const [low, high] = [Math.min(...usual), Math.max(...usual)];
  const rough = Math.max(high - low, 2) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((times) => times * power >= rough) ?? 10);
  const first = Math.floor(low / step - 0.3);
  const count = Math.ceil(high / step + 0.1) - first + 1;
  return Array.from({ length: count }, (_, index) => (first + index) * step);
}

// The nearest free place on a spiral, so that equal mixes can each be seen and chosen.
/** @type {(x: number, y: number, radius: number, taken: number[][]) => number[]} */
function freePlace(x, y, radius, taken) {
  for (let turn = 0; ; turn++) {
    const away = radius * Math.sqrt(turn);
    const [px, py] = [
      x + away * Math.cos(turn * GOLDEN_ANGLE),
      y - away * Math.sin(turn * GOLDEN_ANGLE),
    ];
    const isInside =
      px > PLOT.left - radius && px < WIDTH - radius && py > radius && py < PLOT.bottom;
    const isFree = () => taken.every(([tx, ty]) => Math.hypot(tx - px, ty - py) >= 1.8 * radius);
    if (!turn ? isFree() : isInside && isFree()) return [px, py];
  }
}

/** @param {{ entries: RoomEntry[], chosen?: string, choose(id: string): void }} props */
export function RoomMixes({ entries, chosen, choose }) {
  const costs = costTicks(entries.map(({ cost }) => cost));
  const [low, high] = [costs[0], costs[costs.length - 1]];
  const decades = Math.ceil(Math.log10(Math.max(100, ...entries.map((e) => e.shortHours))));
  const hours = [0, ...Array.from({ length: decades + 1 }, (_, power) => 10 ** power)];
  // Each step is ten times the last, and 0 has a step of its own.
  /** @param {number} count */
  const x = (count) =>
    PLOT.left +
    ((PLOT.right - PLOT.left) * (count ? Math.log10(count) + 1.3 : 0.3)) / (decades + 1.3);
  /** @param {number} cost */
  const y = (cost) =>
    PLOT.bottom - (PLOT.bottom - PLOT.top) * Math.min((cost - low) / (high - low), 1);
  /** @type {(text: string | number, x: number, y: number, textAnchor: "start" | "middle" | "end") => React.ReactElement} */
  const label = (text, x, y, textAnchor) =>
    h("text", { key: `${x} ${y}`, x, y, textAnchor }, text.toLocaleString("en-GB"));
  const radius = entries.length > 60 ? 5 : entries.length > 20 ? 10 : 15;
  /** @type {number[][]} */
  const taken = [];
  const dots = entries.map((entry) => {
    const { id, number, label, rank, shortHours, cost, costText } = entry;
    const [cx, cy] = freePlace(x(shortHours), y(cost), radius, taken);
    taken.push([cx, cy]);
    return h(
      "g",
      {
        key: id,
        role: "button",
        tabIndex: 0,
        className: `dot ${rank ? "solved" : ""} ${id === chosen ? "chosen" : ""}`,
        style: { transform: `translate(${cx}px, ${cy}px)`, fontSize: radius * 1.1 },
        onClick: () => choose(id),
        onKeyDown: ({ key }) => (key === "Enter" || key === " ") && choose(id),
      },
      h("title", null, `${label}: ${costText}, ${shortHours.toLocaleString("en-GB")} h short`),
      h("circle", { r: radius }),
      radius > 5 && h("text", { dy: "0.35em", textAnchor: "middle" }, number),
    );
  });
  return h(
    "figure",
    { className: "card room-mixes" },
    h(
      "svg",
      {
        viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
        role: "group",
        "aria-label": "Cost against short hours",
      },
      costs.map((cost) => h("path", { key: cost, d: `M${PLOT.left} ${y(cost)}H${PLOT.right}` })),
      hours.map((count) => h("path", { key: count, d: `M${x(count)} ${PLOT.top}V${PLOT.bottom}` })),
      entries.length > 0 && costs.map((cost) => label(cost, PLOT.left - 10, y(cost) + 6, "end")),
      hours.map((count) => label(count, x(count), PLOT.bottom + 24, "middle")),
      label("Cost, £ billion a year", 4, 20, "start"),
      label("Short hours", (PLOT.left + PLOT.right) / 2, HEIGHT - 8, "middle"),
      dots,
    ),
    hint("Green is solved. Click a dot or a name to discuss its mix. Close dots are moved apart."),
  );
}
