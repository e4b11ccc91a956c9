// What the page holds besides our scripts. React's own declarations make it a global.

interface Window {
  hourly_energy: App;
  /** Loads in its own time. */
  Plotly?: {
    react(plot: PlotElement, data: object[], layout: FigureLayout, config: object): void;
    purge(plot: PlotElement): void;
  };
}

/** The `data-` attributes of the body, and of the server's buttons. */
interface DOMStringMap {
  root: string;
  routes: string;
  public: string;
  state: "busy" | "idle";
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

/** Plotly adds `on` and `layout` when it first draws; `drawn` and `scale` are ours. */
interface PlotElement extends HTMLDivElement {
  on?<Name extends keyof PlotEvents>(name: Name, listener: (event: PlotEvents[Name]) => void): void;
  layout?: FigureLayout;
  drawn?: Figure;
  scale?: number;
}
