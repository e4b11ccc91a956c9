// The numbers of a figure as rows, in the units that it shows.

import { msAt, unpacked } from "./sketch.js";

const HOUR_MS = 3600000;
const YEAR_MS = 365 * 24 * HOUR_MS;

/** @param {unknown} text */
const words = (text) => String(text ?? "").replaceAll("<br>", " ");

/** @type {(name: string | undefined, unit: string) => string} */
const heading = (name, unit) => (name && unit ? `${name} (${unit})` : name || unit || "Value");

/** @param {Axis} axis */
const titleOf = ({ title, ticksuffix }) =>
  [title?.text, ticksuffix?.trim()].filter(Boolean).join(", ");

// Packed numbers have seven true digits.
/** @param {Values1D | undefined} values */
const cells = (values) =>
  Array.from(unpacked(values), (value) =>
    typeof value === "number" ? Number(value.toPrecision(7)) : value,
  );

/** @type {(trace: AnyTrace, count: number) => Cell[]} */
function xOf(trace, count) {
  const { x0, dx = 1 } = trace;
  if (x0 === undefined) return cells(trace.x);
  if (dx > YEAR_MS) return Array.from({ length: count }, (_, i) => Number.parseInt(x0, 10) + i);
  const firstMs = msAt(x0.length > 10 ? x0 : `${x0} 00:00`);
  return Array.from({ length: count }, (_, i) =>
    new Date(firstMs + i * dx).toISOString().slice(0, 16).replace("T", " "),
  );
}

/** @type {(trace: AnyTrace) => Cell[][]} */
function flows({ node, link, valuesuffix = "" }) {
  const names = node?.customdata ?? [];
  const rows = cells(link?.value).map((value, i) => [
    names[link?.source[i] ?? 0],
    names[link?.target[i] ?? 0],
    value,
  ]);
  return [["From", "To", valuesuffix.trim()], ...rows];
}

/** @type {(trace: AnyTrace, layout: FigureLayout) => Cell[][]} */
function grid(trace, { xaxis, yaxis, meta }) {
  const values = cells(trace.z).flat();
  const ys = cells(trace.y);
  const xs = xOf(trace, values.length / ys.length);
  const isDays = trace.x0 !== undefined;
  const rows = ys.flatMap((y, row) =>
    xs.map((x, column) => [
      isDays ? String(x).slice(5, 10) : x,
      y,
      values[row * xs.length + column],
    ]),
  );
  const names = isDays ? ["Month and day", "Year"] : [xaxis.title.text, yaxis.title.text];
  return [
    meta?.headings ?? [...names, trace.colorbar?.title.text ?? ""],
    ...rows.filter(([, , z]) => !Number.isNaN(z)),
  ];
}

// A column for each trace, and a row for each place along their shared axis.
/** @type {(traces: AnyTrace[], layout: FigureLayout) => Cell[][]} */
function columns(traces, { xaxis, yaxis, meta }) {
  const isSideways = traces[0].orientation === "h";
  const [along, across] = isSideways ? [yaxis, xaxis] : [xaxis, yaxis];
  /** @type {Map<string, Cell[]>} */
  const rows = new Map();
  const names = traces.map((trace, column) => {
    // A mark's height is only where it is drawn.
    const counts = meta?.ticks && trace.customdata;
    const values = cells(counts || (isSideways ? trace.x : trace.y));
    const places = isSideways ? cells(trace.y) : xOf(trace, values.length);
    const seen = new Set();
    for (const [i, place] of places.entries()) {
      const key = seen.has(place) ? `${place} ${i}` : String(place);
      seen.add(place);
      const row = rows.get(key) ?? [words(place), ...traces.map(() => "")];
      if (typeof place === "number") row[0] = place;
      row[column + 1] = values[i];
      if (trace.hovertext) row[traces.length + 1] = trace.hovertext[i];
      rows.set(key, row);
    }
    return heading(trace.name, counts ? "h" : titleOf(across));
  });
  const { dx = 0 } = traces[0];
  const time = dx === HOUR_MS ? "Hour" : dx > YEAR_MS ? "Year" : "Middle of each step";
  const first = meta?.ticks ? time : titleOf(along) || "Item";
  return [[first, ...names, ...(traces[0].hovertext ? ["Scenario"] : [])], ...rows.values()];
}

/** @type {(figure: Figure) => Cell[][]} */
export function chartRows({ data, layout }) {
  const traces = /** @type {AnyTrace[]} */ (data);
  if (!traces.length) return [];
  if (traces[0].type === "sankey") return flows(traces[0]);
  return traces[0].type === "heatmap" ? grid(traces[0], layout) : columns(traces, layout);
}

// A spreadsheet would take text that starts with = + - or @ for a formula.
/** @type {(rows: Cell[][]) => string} */
export function asCsv(rows) {
  /** @param {Cell} cell */
  function field(cell) {
    if (typeof cell === "number") return Number.isNaN(cell) ? "" : cell;
    const text = String(cell ?? "").replace(/^[\s]*[=+\-@]/, "'$&");
    return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }
  return `\ufeff${rows.map((row) => row.map(field).join(",")).join("\r\n")}\r\n`;
}
