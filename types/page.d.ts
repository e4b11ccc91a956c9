// The shapes that the scripts in assets/ share.

// page/elements.js

type Tag = keyof React.JSX.IntrinsicElements;
type Attributes<Name extends Tag> = React.JSX.IntrinsicElements[Name] & {
  "data-edit"?: string;
  "data-page"?: "";
};

/** `React.createElement`, whose own type lets any attribute through. */
interface CreateElement {
  <Name extends Tag>(
    tag: Name,
    attributes?: Attributes<Name> | null,
    ...children: React.ReactNode[]
  ): React.ReactElement;
  <Props>(component: React.FC<Props>, props: NoInfer<Props> & React.Attributes): React.ReactElement;
  (component: React.FC, props?: null, ...children: React.ReactNode[]): React.ReactElement;
}

// controls/units.js

interface InUnits {
  parameter: Parameter;
  /** From the table's unit, and back. */
  shown(value: number): number;
  kept(value: number): number;
}

// page/state.js

interface SavedScenario {
  name: string;
  /** Without the site's prefix. */
  address: string;
  /** What it differs in from its preset. */
  about?: string;
  kept_s?: number;
}

interface SavedForGood {
  version?: number;
  scenarios: SavedScenario[];
  /** The query of the user's own comparison. */
  pins: string;
}

interface CarriedScenario {
  model: string;
  size: number;
  /** Each "key=value". */
  pairs: string[];
}

interface SavedForTab {
  version?: number;
  /** The last of each model, the newest first. */
  scenarios: CarriedScenario[];
  /** As "key=value" pairs. */
  units: string[];
  /** The query of someone else's comparison. */
  visited: string;
  /** The scenarios that the user's own has had in this tab, the newest first. */
  ownSteps: string[];
  /** The page that asked for a missing dataset. */
  leftAt: string;
}

// session/session.js

type ChannelName = "live" | "checked" | "settled";

interface SessionState extends LinkState {
  /** Values that the server has yet to answer for. */
  pending: View & { preset?: Value };
  /** Refusals, by the name of their box. */
  errors: Partial<Record<string, string>> & { name?: string };
  notices: string[];
  /** It can still be undone. */
  loss: Loss | null;
  stalled: boolean;
  /** The part of the page that waits for a job. */
  working: ChannelName | null;
  /** Whether the controls or the address have moved on from `link`. */
  isEditing: boolean;
  isDragging: boolean;
}

// jobs/job_panel.js

interface JobPanelProps {
  id: string;
  label: string;
}

/** How the job of this link stands. */
interface JobState extends JobAnswer {
  link: string | null;
  /** The result or the fault. */
  children?: Tree;
}

// controls/controls.js

interface TextBoxProps extends Omit<React.InputHTMLAttributes<HTMLInputElement>, "value"> {
  name: string;
  value: Value | undefined;
  error: string | undefined;
}

// pathways/year_line.js

interface YearMark {
  year: number;
  /** Short hours a year from weather alone, and the same in words. */
  hours: number;
  text: string;
  isOver: boolean;
  isClean: boolean;
}

// publishing/

interface OfferedSlider {
  name: string;
  label: string;
  unit: string;
  from: string;
  to: string;
}

type ChosenSlider = OfferedSlider & { count: string };

interface PublishedPage {
  tree: Tree;
  /** Each has the stops of its knobs, by their names. The last turns fastest. */
  dials: { stops: Record<string, Value[]>; start: number; isView: boolean }[];
  state: Partial<LinkState>;
  /** The least and the most that a lesson takes. */
  guesses: [number, number] | null;
  /** Zipped, in base64. */
  values: string;
  series: string;
}
