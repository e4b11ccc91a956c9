// What the scripts in assets/ offer to the server's pages and to each other, as `window.hourly_energy`.

interface App extends Widgets {
  elements: Elements;
  routes: Routes;
  navigation: PageNavigation;
  scenario: CarriedScenario;
  session: Session;
  content: Content;
  kept: Shelf<KeptForGood>;
  keptForTab: Shelf<KeptForTab>;
  dataSeries: DataSeries;
  dataSites: DataSites;

  /** Renders again whenever what is selected changes. */
  useSession<Selected>(select: (state: SessionState) => Selected): Selected;
  /** `input` is the "id.property" that starts a callback. */
  call(input: string, value: unknown, receive: (changes: Changes) => void): void;
  channel<Asked>(
    input: string,
    receive: (changes: Changes, request: Asked) => void,
    toValue?: (request: Asked) => unknown,
  ): Channel<Asked>;
  hold(isDragging: boolean): void;
  /** Pressing any of its buttons closes it. */
  menu(summary: Attributes<"summary">, ...items: React.ReactNode[]): React.ReactElement;
  MyScenarios: React.FC<{ onClose(): void }>;
  usePresenting(): boolean;
  reveal(id: string | undefined): void;
  openFile(event: React.ChangeEvent<HTMLInputElement>): void;
  TextBox: React.FC<TextBoxProps>;
  PresentButton: React.FC;
}

/** Each has a `Widget` of the same name in Python. */
interface Widgets {
  Chart: React.FC<{ id?: string; figure?: Figure | Figure[] | null; label?: string }>;
  ComparisonTools: React.FC<{ most: number }>;
  Controls: React.FC<{ groups: ParameterGroup[] }>;
  DatasetBuilder: React.FC<{
    roles: Choice[];
    timezones: string[];
    limit: Refusal & { bytes: number };
    placeForm: PlaceForm | Refusal;
  }>;
  Dock: React.FC<{ children: React.ReactNode }>;
  Downloads: React.FC<{ downloads: Download[] }>;
  JobPanel: React.FC<JobPanelProps>;
  MainlandLink: React.FC;
  PresetPicker: React.FC<{ presets: { key: string; title: string; description: string }[] }>;
  Notices: React.FC;
  SizeOffer: React.FC;
  NationalTotals: React.FC;
  inUnits(parameter: Parameter, unit?: ShownUnit): InUnits;
  Rendered: React.FC<{ html: string; className: string }>;
  /** `settles` tells whether part of the page waits for the sliders to rest. */
  Session: React.FC<{ id: string; settles?: boolean }>;
  Sharing: React.FC<{ downloads?: Download[]; pins?: boolean; presents?: boolean }>;
  Steps: React.FC<{ options: Choice[]; before: string | null; after: string }>;
  Tabs: React.FC<{ name: string; label: string; options: Choice[]; look?: string }>;
  WeatherChooser: React.FC<{
    name: string;
    place: { years: number; last_year: number; notice: string } | Refusal;
    limit: Refusal & { bytes: number };
  }>;
  ZoneEditor: React.FC<ZoneEditorProps>;
}

// app.js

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

interface Elements {
  h: CreateElement;
  button(text: string, attributes: Attributes<"button">): React.ReactElement;
  /** A button whose `edit` is sent by the session's own listener. */
  editButton(text: string, edit: Edit, attributes: Attributes<"button">): React.ReactElement;
  filePicker(text: string, look: string, attributes: Attributes<"input">): React.ReactElement;
  select(choices: Choice[], attributes: Attributes<"select">): React.ReactElement;
  hint(text: string | undefined): React.ReactElement;
  errorText(text: string | undefined, key?: string): React.ReactNode;
  /** The event's target or the nearest element around it that matches. */
  closest<Found extends HTMLElement>(event: Event, selector: string): Found | null;
  download(content: Blob, name: string): void;
  afterPaint(action: () => void): void;
}

// routes.js. A `pathname` is the browser's, with the site's prefix.

interface Routes {
  /** The pathname of a page. */
  page(name: PageName): string;
  /** The pathname of an endpoint. */
  endpoint(name: EndpointName): string;
  /** The path as the server knows it, without the prefix. */
  within(pathname: string): string;
  leadsToPage(pathname: string): boolean;
  isPage(pathname: string, name: PageName): boolean;
  carries(pathname: string, cargo: Cargo): boolean;
  /** The name by which the server knows the callback of this input. */
  callback(input: string): string;
  readonly scaleKeys: string[];
  readonly defaultScenario: string;
}

// navigation.js

interface PageNavigation {
  remember(state: LinkState): void;
  /** On the dataset that is in use, unless the address names its own. */
  go(address: string): void;
  open(address: string): void;
  asEmbedded(search: string): string;
  /** The address that the user left in order to open this dataset. */
  waitingFor(dataset: string): string | null;
  /** The dataset that the address names, if the server lacks it. */
  missingDataset(): string | undefined;
}

// scenario.js

interface CarriedScenario {
  remember(state: LinkState, wasEdited: boolean): void;
  /** The query of the comparison that a pin adds to. */
  comparison(): string;
  /** A page's last link, with the newest scenario in place of the one that it had. */
  carriedInto(pathname: string, lastLink: string): string;
  /** A link's query, with the scale that the user had before an analysis. */
  withScale(pathname: string, search: string): string;
  /** The edit that adds the newest scenario to a comparison. */
  pinned(): Edit;
  pin(): void;
}

// own_scale.js

interface InUnits {
  parameter: Parameter;
  /** From the table's unit, and back. */
  shown(value: number): number;
  kept(value: number): number;
}

// content.js

interface Content {
  render(tree: Tree): React.ReactNode;
  show(changes: Changes): void;
  /** Forgets what the last page was sent. */
  clear(): void;
}

// keeping.js

interface Shelf<Kept> {
  read(): Kept;
  /** Gives whether it will outlast the page. */
  write(changes: Partial<Kept>): boolean;
}

interface KeptScenario {
  name: string;
  /** Without the site's prefix. */
  address: string;
}

interface KeptForGood {
  scenarios: KeptScenario[];
  /** The query of the user's own comparison. */
  pins: string;
}

interface KeptForTab {
  /** The "key=value" pairs of the newest scenario, and of its units. */
  carried: string[];
  scale: string[];
  /** The query of someone else's comparison. */
  visited: string;
  /** The page that asked for a missing dataset. */
  leftAt: string;
}

// session.js

type ChannelName = "live" | "settled";

interface SessionState extends LinkState {
  /** Values that the server has yet to answer for. */
  pending: View & { preset?: Value };
  /** Refusals, by the name of their box. */
  errors: Partial<Record<string, string>> & { name?: string };
  notices: string[];
  stalled: boolean;
  /** The part of the page that waits for a job. */
  working: ChannelName | null;
  /** Whether the controls or the address have moved on from `link`. */
  isEditing: boolean;
  isDragging: boolean;
}

interface Channel<Asked> {
  input: string;
  readonly request: Asked | null;
  send(request: Asked, afterMs?: number): void;
  stop(): void;
}

interface Session {
  outOfSight: Set<string>;
  /** Tells of a chart that has come into sight, or left it. */
  see(id: string, isInSight: boolean): void;
  /** The newest link that the server has answered with. */
  readonly link: string;
  readonly state: SessionState;
  /** Whether the page has a `Session` widget. */
  readonly isLive: boolean;
  /** Edits for the next page to make as it opens. */
  opening: Edit[];
  update(changes: Partial<SessionState>): void;
  edit(edit: Edit, dragging?: boolean): void;
  set(name: string, value: Value, dragging?: boolean): void;
  release(): void;
  request(edits: Edit[]): Question;
  isTooLong(): boolean;
  rest(): void;
  whenCurrent(action: () => void): void;
  beforeLeaving(leave: () => void): void;
}

// jobs.js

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

// controls.js

interface TextBoxProps extends Omit<React.InputHTMLAttributes<HTMLInputElement>, "value"> {
  name: string;
  value: Value | undefined;
  error: string | undefined;
}
