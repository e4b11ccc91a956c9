// Draws a time chart on a canvas as Plotly would, in a small part of the time.

const LETTER_EM = 0.62; // a generous width, for spacing labels
/** @type {Record<string, [number, number][]>} corners, as shares of a marker's size */
const SYMBOLS = {
  "triangle-down": [
    [-0.58, -0.25],
    [0.58, -0.25],
    [0, 0.5],
  ],
  diamond: [
    [0.65, 0],
    [0, 0.65],
    [-0.65, 0],
    [0, -0.65],
  ],
};

/** @param {string} moment */
export const msAt = (moment) => Date.parse(`${moment.replace(" ", "T")}Z`);

/** @type {<Item = number>(values: Item[] | Packed | undefined) => ArrayLike<Item | number>} */
export function unpacked(values) {
  if (!values || Array.isArray(values)) return values ?? [];
  const text = atob(values.bdata);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Float32Array(bytes.buffer);
}

// A copy for this size, with as many time labels as fit.
/** @type {(figure: Figure, width: number, height: number, scale: number) => SizedLayout} */
export function layoutFor({ layout: given }, width, height, scale) {
  const layout = { ...structuredClone(given), width, height }; // Plotly writes into it
  layout.font.size *= scale;
  for (const side of /** @type {const} */ (["l", "r", "t", "b"])) layout.margin[side] *= scale;
  const ticks = layout.meta?.ticks;
  if (!ticks) return layout;
  const letters = ticks.x.reduce((sum, [, text]) => sum + text.length + 1.5, 0);
  const room = width - layout.margin.l - layout.margin.r;
  const every = Math.ceil((letters * LETTER_EM * layout.font.size) / room);
  /** @type {(axis: Axis, marks: [string | number, string][]) => Axis} */
  const marked = (axis, marks) => ({
    ...axis,
    tickvals: marks.map(([at]) => at),
    ticktext: marks.map(([, text]) => text),
  });
  layout.xaxis = marked(
    layout.xaxis,
    ticks.x.filter((_, index) => index % every === 0),
  );
  layout.yaxis = marked(layout.yaxis, ticks.y);
  return layout;
}

class Painter {
  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {SizedLayout} layout
   */
  constructor(pen, layout) {
    this.pen = pen;
    this.layout = layout;
    this.left = Math.round(layout.margin.l);
    this.top = Math.round(layout.margin.t);
    this.width = layout.width - Math.round(layout.margin.r) - this.left;
    this.height = layout.height - Math.round(layout.margin.b) - this.top;
    this.firstMs = msAt(String(layout.xaxis.range[0]));
    this.lastMs = msAt(String(layout.xaxis.range[1]));
  }

  /** @param {number} ms */
  x(ms) {
    return this.left + ((ms - this.firstMs) / (this.lastMs - this.firstMs)) * this.width;
  }

  /** @type {(value: number, range?: Axis["range"]) => number} */
  y(value, range = this.layout.yaxis.range) {
    return this.top + ((+range[1] - value) / (+range[1] - +range[0])) * this.height;
  }

  /** @type {(colour: string, x: number, y: number, width: number, height: number) => void} */
  box(colour, x, y, width, height) {
    this.pen.fillStyle = colour;
    this.pen.fillRect(x, y, width, height);
  }

  axes() {
    const { pen, layout, left, top, width, height } = this;
    const { xaxis, yaxis, font } = layout;
    const { tickvals: values = [], ticktext: valueLabels = [] } = yaxis;
    const { tickvals: times = [], ticktext: timeLabels = [] } = xaxis;
    const xs = times.map((time) => this.x(msAt(String(time))));
    for (const value of values.map(Number)) {
      const colour = value ? yaxis.gridcolor : yaxis.zerolinecolor;
      this.box(colour, left, Math.round(this.y(value) - 0.5), width, 1);
    }
    for (const x of xs) this.box("#444", Math.round(x - 0.5), top + height, 1, 3);
    pen.font = `${font.size}px ${font.family}`;
    pen.fillStyle = font.color;
    pen.textAlign = "right";
    for (const [i, text] of valueLabels.entries()) {
      pen.fillText(text, left - 1, this.y(Number(values[i])) + font.size * 0.35);
    }
    pen.textAlign = "center";
    for (const [i, text] of timeLabels.entries()) {
      const half = pen.measureText(text).width / 2;
      const fits = xs[i] - half >= 0 && xs[i] + half <= layout.width;
      if (fits) pen.fillText(text, xs[i], top + height + 3 + font.size * 1.2);
    }
    if (!values.length) return;
    const size = Math.round(font.size * 1.2);
    const depth = Math.max(...valueLabels.map((text) => pen.measureText(text).width));
    pen.save();
    pen.font = `${size}px ${font.family}`;
    pen.translate(
      Math.max(left - depth - 1 - yaxis.title.standoff - size * 0.3, size * 0.93),
      top + height / 2,
    );
    pen.rotate(-Math.PI / 2);
    pen.fillText(yaxis.title.text, 0, 0);
    pen.restore();
  }

  /** @type {(trace: TimeTrace, values: Numbers, from?: number, step?: number) => void} */
  path(trace, values, from = 0, step = 1) {
    const first = this.x(msAt(trace.x0));
    const apart = this.x(this.firstMs + trace.dx) - this.left;
    const isStepped = trace.line?.shape === "hvh";
    for (let i = from; i >= 0 && i < values.length; i += step) {
      const y = this.y(values[i]);
      this.pen.lineTo(first + (isStepped ? i - step / 2 : i) * apart, y);
      if (isStepped) this.pen.lineTo(first + (i + step / 2) * apart, y);
    }
  }

  /** @type {(trace: TimeTrace, values: Numbers, floor: Numbers) => void} */
  area(trace, values, floor) {
    this.pen.beginPath();
    this.path(trace, values);
    this.path(trace, floor, floor.length - 1, -1);
    this.pen.fillStyle = trace.fillcolor ?? "";
    this.pen.fill();
  }

  /** @type {(trace: TimeTrace, values: Numbers, line: TraceLine) => void} */
  line(trace, values, { color, width, dash }) {
    const { pen } = this;
    pen.beginPath();
    this.path(trace, values);
    Object.assign(pen, { strokeStyle: color, lineWidth: width, miterLimit: 2 });
    pen.setLineDash(dash ? [3, 3] : []);
    pen.stroke();
  }

  // Their heights belong to the figure's own `range`, even while another is held.
  /** @type {(trace: TimeTrace, values: Numbers, range: Axis["range"]) => void} */
  marks(trace, values, range) {
    const { color = "", size = 0, symbol } = trace.marker ?? {};
    const firstMs = msAt(trace.x0);
    const wide = Math.max(this.x(this.firstMs + trace.dx) - this.left, 2);
    this.pen.fillStyle = color;
    this.pen.beginPath();
    for (let i = 0; i < values.length; i++) {
      if (Number.isNaN(values[i])) continue;
      const [x, y] = [this.x(firstMs + i * trace.dx), this.y(values[i], range)];
      if (symbol) {
        for (const [n, [dx, dy]] of SYMBOLS[symbol].entries()) {
          this.pen[n ? "lineTo" : "moveTo"](x + dx * size, y + dy * size);
        }
      } else this.pen.rect(x - wide / 2, y, wide, this.y(0, range) - y);
    }
    this.pen.fill();
  }

  /** @param {Figure} figure */
  traces({ data, layout }) {
    const { pen } = this;
    pen.beginPath();
    pen.rect(this.left, this.top, this.width, this.height);
    pen.clip();
    let before = /** @type {Numbers} */ ([]);
    for (const trace of /** @type {TimeTrace[]} */ (data)) {
      const values = Float32Array.from(unpacked(trace.y));
      const rests = before.length && (trace.stackgroup || trace.fill === "tonexty");
      const floor = rests ? before : new Float32Array(values.length);
      if (trace.stackgroup) for (let i = 0; i < values.length; i++) values[i] += floor[i];
      if (trace.fillcolor) this.area(trace, values, floor);
      if (trace.line?.width) this.line(trace, values, trace.line);
      if (trace.marker) this.marks(trace, values, layout.yaxis.range);
      before = values;
    }
  }
}

/** @type {(canvas: HTMLCanvasElement, figure: Figure, layout: SizedLayout) => void} */
export function drawSketch(canvas, figure, layout) {
  const [width, height] = [layout.width, layout.height].map((px) =>
    Math.round(px * devicePixelRatio),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = canvas.getContext("2d");
  if (!pen) return;
  pen.save();
  pen.clearRect(0, 0, width, height);
  pen.scale(devicePixelRatio, devicePixelRatio);
  const painter = new Painter(pen, layout);
  painter.axes();
  painter.traces(figure);
  pen.restore();
}
