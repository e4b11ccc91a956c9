// What the server sends to the scripts in assets/, and what it takes from them.

type Value = number | string | boolean;
type Values = Partial<Record<string, Value>>;
type Choice = [key: string, text: string];

// The site's map, from `<body data-routes>`. Paths lack the site's prefix.

type PageName = "compare" | "explorer" | "own_data" | "learn" | "join" | "room";
type EndpointName = "qr_code" | "my_data" | "publish" | RoomEndpoint | keyof Uploads;

/** What the browser brings to a page: the newest scenario of these models, and these keys. */
interface Carried {
  models: string[];
  units: string[];
}

interface RouteTable {
  pages: ({ name: string; path: string } & Carried)[];
  endpoints: Partial<Record<string, string>>;
  callbacks: Partial<Record<string, string>>;
  defaultScenario: string;
}

// Content.

type Tree = TreeNode | string | number | null | Tree[];
type Props = { id?: string; children?: Tree; answer?: unknown; [name: string]: unknown };
/** New properties, by id. */
type Changes = Record<string, Props>;

interface TreeNode {
  type: string;
  namespace: string;
  props: Props;
}

/** What the first HTML was made from. */
interface Start {
  shell: Tree;
  /** By "id.property". */
  content: Record<string, unknown>;
  state: Answer;
  /** Whether the server took the browser for a phone. */
  isCompact: boolean;
}

// A page's conversation with serving/session/answering.py.

/** One action each. The server's own buttons send others, which the scripts only pass on. */
type Edit =
  | { set: Values }
  | { reset: string | null }
  | { size: string }
  | { zoom: string | [from: string, to: string] }
  | { open_file: string }
  | { add: string }
  | { pin: string }
  | { remove: string }
  | { remove_zone: string }
  | { take: string }
  | { overlay: string | null }
  | { undo: string };

interface Question {
  path: string;
  link: string;
  handles: string[];
  edits: Edit[];
  compact: boolean;
  /** The ids of charts that the answer may leave out. */
  unseen?: string[];
}

/** The keys of a link that choose what is shown. */
interface View extends Values {
  present?: boolean;
  guess?: number;
  guessed?: boolean;
  step?: string;
  year?: number;
}

type ShownUnit = [factor: number, name: string];

/** What the controls show. */
interface LinkState {
  link: string | null;
  /** Where the preset differs from the table's defaults. */
  base: Values;
  /** Where the scenario differs from its preset. */
  changes: Values;
  view: View;
  locked: string[];
  /** By the table's unit. */
  units?: Partial<Record<string, ShownUnit>>;
  /** To use the size of the dataset's own demand. */
  offer?: { fault: string; text: string; address: string } | null;
  /** The link without its zoom and its tab. */
  inputs?: string;
  /** The key of the dataset that it runs on. */
  dataset?: string;
  /** A few words beside some controls. */
  asides?: Partial<Record<string, [verb: string, figure: string, meaning: string]>>;
  isChanged?: boolean;
  /** A pathway's first and last year, and its key years in the order of their `handles`. */
  span?: [number, number];
  keyYears?: number[];
  model?: string | null;
  /** The part of the link that is the scenario. */
  scenario?: string;
  /** As a share of a country. */
  size?: number;
  /** The part of a comparison's link that is its scenarios. */
  pins?: string;
  preset?: string;
  name?: string;
  /** The name, or one made from the changes. */
  title?: string;
  /** The title that it would have with no name. */
  about?: string;
  /** Of the rows of its list, such as zones. */
  handles?: string[];
  /** With the `link` that does without them. */
  personal?: (Personal & { link: string }) | null;
  compared?: { handle: string; name: string; title: string }[];
  /** A comparison, as the text of its file. */
  file?: string;
}

/** What work an edit threw away, and the link from before it. */
type Loss = { text: string; link: string };

/** A request that is refused whole gets only `notices`. */
interface Answer extends Partial<LinkState> {
  notices: string[];
  /** By the index of the edit. */
  refusals?: Record<string, string>;
  losses?: Partial<Record<number, Loss>>;
  /** A job has yet to end, so the page must ask again. */
  working?: boolean;
  /** How many of the last edits must then be sent again. */
  unmade?: number;
  /** An edit brought in a scenario that names another dataset. */
  moves_to?: string;
  /** In a crowd: how long to hold back a drag, or anything else that can wait. */
  pause_ms?: number;
  /** It has left out charts that are unseen. */
  partial?: boolean;
}

/** `watch` also starts a job that was lost; `start` also one that failed. */
type JobAction = "look" | "start" | "watch" | "cancel";

interface JobQuestion extends Question {
  action: JobAction;
}

interface JobAnswer {
  stage: "absent" | "waiting" | "running" | "done" | "failed";
  text: string;
  percent: number;
}

// What pages hand to components.

/** A name, followed by the values for which something is shown. */
type Condition = [name: string, ...values: Value[]];
/** All of them must hold. */
type When = Condition | Condition[];

interface Parameter {
  /** In a published page, the only values that it can take. */
  stops?: Value[];
  name: string;
  default: Value;
  kind: "number" | "whole" | "odd" | "boolean" | "choice";
  label: string;
  unit: string;
  group: string;
  help: string;
  valid: [low: number, high: number];
  slider: [low: number, high: number];
  step: number;
  choices: Choice[];
  when?: When | null;
  sizable?: boolean;
  /** Its slider grows and shrinks with the scenario's size. */
  scales?: boolean;
  /** What the label belongs to, for screen readers. */
  context?: string;
}

interface ParameterGroup {
  parameters: Parameter[];
  title?: string;
  open?: boolean;
}

interface Zone {
  handle: string;
  name: string;
  parent: string;
  [field: string]: Value;
}

interface ZoneEditorProps {
  id: string;
  zones: Zone[];
  fields: Parameter[];
  /** By zone and field. They come with the results, and so later. */
  totals?: Partial<Record<string, Record<string, string>>> | null;
}

type Download = [text: string, url: string];
