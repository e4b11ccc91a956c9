// Saves a chart as a picture or a table, with what it shows, its source and its link.

import { sharedUrl } from "../links/copy_and_qr.js";
import { download } from "../page/elements.js";
import { session } from "../session/session.js";
import { asCsv, chartRows } from "./csv.js";
import * as plotting from "./plotting.js";
import { layoutFor } from "./sketch.js";

const WIDTH_PX = 1100;
const LINE_PX = 16;
const LINE_LETTERS = 150;

// Plotly reads tags.
/** @param {string} text */
const asText = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** @param {string} text */
const wrapped = (text, letters = LINE_LETTERS) =>
  text.match(new RegExp(`.{1,${letters}}(\\s|$)|.{1,${letters}}`, "gu")) ?? [];

/** @type {(figure: Figure, label: string, scenario: string | undefined) => Caption} */
function captionFor({ data, layout: { meta } }, label, scenario) {
  /** @param {string} id */
  const textOf = (id) => document.getElementById(id)?.textContent ?? "";
  const period = meta?.ticks && meta.look !== "strip" ? textOf("period") : "";
  return {
    title: [label, /** @type {AnyTrace[]} */ (data)[0]?.valuesuffix].filter(Boolean).join(","),
    about: [scenario, period].filter(Boolean).join(". "),
    source: `Hourly Energy. ${textOf("credit")}`.trim(),
    link: session.isLive ? sharedUrl(session.link) : location.href,
  };
}

/** @type {(figure: Figure, caption: Caption) => SizedLayout} */
function captioned(figure, { title, about, source, link }) {
  const layout = layoutFor(figure, WIDTH_PX, Math.max(figure.layout.height, 300), 1);
  const swatch = (/** @type {LegendKey} */ [name, colour, mark]) =>
    `<span style="color:${colour}">${mark === "area" ? "■" : mark === "line" || mark === "dot" ? "━" : "▼"}</span> ${asText(name)}`;
  const keys = (layout.meta?.keys ?? []).map(swatch);
  const rows = Array.from({ length: Math.ceil(keys.length / 7) }, (_, n) =>
    keys.slice(7 * n, 7 * n + 7).join("   "),
  );
  const head = [...wrapped(about, 130).map(asText), ...rows];
  const foot = [...wrapped(`Source: ${source}`), ...wrapped(link, 135)].map(asText);
  const [above, below] = [48 + head.length * LINE_PX, 20 + foot.length * LINE_PX];
  const { margin } = layout;
  Object.assign(margin, {
    l: margin.l + 16,
    r: margin.r + 24,
    t: margin.t + above,
    b: margin.b + below,
  });
  layout.height += above + below;
  // From the picture's own corner, since Plotly may widen the left margin for long labels.
  const place = {
    xref: "paper",
    yref: "paper",
    x: 1,
    xanchor: "left",
    xshift: margin.r + 16 - WIDTH_PX,
  };
  const note = { ...place, align: "left", showarrow: false, yanchor: "top" };
  const annotations = [
    ...(layout.annotations ?? []),
    {
      ...note,
      y: 1,
      yshift: margin.t - 10,
      text: `<b>${asText(title)}</b>`,
      font: { size: 18, color: "#16222e" },
    },
    { ...note, y: 1, yshift: margin.t - 40, text: head.join("<br>") || " " },
    { ...note, y: 0, yshift: below - margin.b - 8, text: foot.join("<br>"), font: { size: 11 } },
  ];
  return Object.assign(layout, { annotations, paper_bgcolor: "#fff" });
}

/** @type {(figure: Figure, caption: Caption, format: "png" | "svg") => Promise<Blob>} */
async function picture(figure, caption, format) {
  await new Promise((ready) => plotting.ask({}, "now", () => ready(null)));
  const layout = captioned(figure, caption);
  const { width, height } = layout;
  const options = { format, width, height, scale: format === "png" ? 2 : 1, imageDataOnly: true };
  const image = (await window.Plotly?.toImage({ data: figure.data, layout }, options)) ?? "";
  if (format === "svg") return new Blob([image], { type: "image/svg+xml" });
  return new Blob([Uint8Array.from(atob(image), (c) => c.charCodeAt(0))], { type: "image/png" });
}

/** @type {(figure: Figure, caption: Caption) => Blob} */
function table(figure, { title, about, source, link }) {
  const notes = [title, about, `Source: ${source}`, link]
    .filter(Boolean)
    .map((text) => [`# ${text}`]);
  return new Blob([asCsv([...notes, ...chartRows(figure)])], { type: "text/csv" });
}

/** @type {(figure: Figure, label: string, format: ChartFormat) => Promise<void>} */
export async function saveChart(figure, label, format) {
  const caption = captionFor(figure, label, session.state.title);
  const words = label.toLowerCase().match(/[a-z0-9]+/g) ?? ["chart"];
  const file = format === "csv" ? table(figure, caption) : await picture(figure, caption, format);
  download(file, `${words.join("-")}.${format}`);
}
