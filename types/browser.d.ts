// What the page holds besides our scripts. React's own declarations make it a global.

declare const ReactDOM: {
  createRoot(element: Element): { render(content: React.ReactNode): void; unmount(): void };
  flushSync(work: () => void): void;
};

interface Window {
  /** Loads in its own time. */
  Plotly?: {
    react(plot: PlotElement, data: object[], layout: FigureLayout, config: object): void;
    purge(plot: PlotElement): void;
    toImage(figure: Figure, options: object): Promise<string>;
  };
  /** The server's plotly.js hands over its code, to be run when that suits. */
  holdPlotly(run: () => void): void;
}

/** The `data-` attributes of the body, and of the server's buttons. */
interface DOMStringMap {
  root: string;
  published?: string;
  routes: string;
  widgets: string;
  public: string;
  plotly: string;
  embeds: string;
  /** How far a plot is: not at all, sketched, or in its final form. */
  drawn: "" | "sketch" | "done";
  state: "busy" | "checking" | "idle";
  edit: string;
  reveal?: string;
}

interface PlotPoint {
  x: string | number;
  y: number;
  customdata: number;
}

interface PlotEvents {
  plotly_relayout: { "xaxis.range[0]"?: string; "xaxis.range[1]"?: string };
  plotly_doubleclick: undefined;
  plotly_click: { points: PlotPoint[] };
}

/** Plotly adds `on` and `layout` when it first draws. */
interface PlotElement extends HTMLDivElement {
  on?<Name extends keyof PlotEvents>(name: Name, listener: (event: PlotEvents[Name]) => void): void;
  layout?: FigureLayout;
}
