// Figures, as the scripts draw and save them.

type ChartFormat = "png" | "svg" | "csv";
type Urgency = "now" | "soon" | "later";

interface Caption {
  title: string;
  about: string;
  source: string;
  link: string;
}

type Cell = string | number;
type Numbers = ArrayLike<number>;
type Packed = { bdata: string };
type Values1D = Cell[] | Packed;
type ClickName = "open" | "day";
type LegendKey = [name: string, colour: string, mark: string];

interface FigureMeta {
  /** For the table of a heat map whose axes have no titles. */
  headings?: string[];
  title?: string;
  keys?: LegendKey[];
  /** Keys that are shown only on request. */
  folded?: string[];
  zooms?: boolean;
  click?: ClickName;
  /** Where each point leads, by its `customdata`. */
  addresses?: string[];
  /** Only a time chart has these. */
  ticks?: { x: [string, string][]; y: [number, string][] };
  look?: "lead" | "strip" | "";
  /** The period that a strip marks. */
  window?: [string, string];
}

interface Axis {
  range: (string | number)[];
  title: { text: string; standoff: number };
  gridcolor: string;
  zerolinecolor: string;
  ticksuffix?: string;
  tickvals?: (string | number)[];
  ticktext?: string[];
}

interface FigureLayout {
  height: number;
  font: { size: number; family: string; color: string };
  margin: Record<"l" | "r" | "t" | "b", number>;
  xaxis: Axis;
  yaxis: Axis;
  annotations?: object[];
  meta?: FigureMeta;
}

type SizedLayout = FigureLayout & { width: number };

interface Figure {
  data: object[];
  layout: FigureLayout;
}

interface TraceLine {
  color: string;
  width: number;
  dash?: string;
  shape?: string;
}

interface TimeTrace {
  x0: string;
  dx: number;
  y: Packed;
  customdata?: Packed;
  stackgroup?: string;
  fill?: string;
  fillcolor?: string;
  line?: TraceLine;
  marker?: { color: string; size?: number; symbol?: string };
}

interface AnyTrace {
  type?: string;
  name?: string;
  orientation?: string;
  x?: Values1D;
  x0?: string;
  dx?: number;
  y?: Values1D;
  z?: Values1D;
  customdata?: Values1D;
  hovertext?: string[];
  colorbar?: { title: { text: string } };
  valuesuffix?: string;
  node?: { customdata: string[] };
  link?: { source: number[]; target: number[]; value: number[] };
}
