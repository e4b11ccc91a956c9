// The Data page's conversation with pages/uploads.py.

interface Refusal {
  error: string;
  /** The same may be asked again after this long. */
  wait_s?: number;
}

/** A widget's property: why something cannot be had on this server. */
type Unavailable = { fault: string };
type UploadLimit = Unavailable & { bytes: number };
type PlaceYears = { years: number; last_year: number; notice: string };

interface FirstRows {
  names: string[];
  rows: string[][];
  about: string;
}

interface StoredFile {
  upload: string;
  role: string;
  table: FirstRows;
  dataset?: undefined;
  error?: undefined;
}

interface StoredDataset {
  dataset: string;
  title: string;
  /** Tells datasets of one title apart. */
  about?: string;
  series?: string;
  error?: undefined;
}

interface HeldDataset extends StoredDataset {
  /** It was made from files, and not from a place alone. */
  is_personal: boolean;
  is_shared: boolean;
  /** When the server will delete it. */
  until_s?: number;
  /** Those that it was built from. */
  uploads?: string[];
}

type HeldUpload = { upload: string; bytes: number; kept_s: number };

/** The user's own readings that a link or a room would use, and what it uses otherwise. */
type Personal = { datasets: HeldDataset[]; runs_on: string };

// With pages/my_data.py. Each list holds hashes.
type MyDataChanges = Partial<
  Record<"share" | "unshare" | "delete" | "delete_uploads" | "earlier", string[]>
>;

interface MyData {
  datasets: HeldDataset[];
  uploads: HeldUpload[];
  /** Those of `earlier` that open for anyone. */
  earlier: string[];
  error?: undefined;
}

interface Recipe {
  role: string;
  name: string;
  upload?: string;
  options: Values & { unit?: Value; capacity_unit?: Value };
}

interface FieldDescription {
  name: string;
  label: string;
  value?: Value;
  unit?: string;
  help?: string;
  choices?: Choice[] | null;
  lines?: number;
  /** The id of a datalist. */
  list?: string;
  placeholder?: string;
}

interface Preview {
  main?: FieldDescription[];
  settings?: FieldDescription[];
  more?: FieldDescription[];
  facts?: [key: string, text: string][];
  close_ups?: Figure[];
  figure?: Figure;
  doubts?: string[];
  remarks?: string[];
  /** The roles that its file has columns or rows for. */
  holds?: string[];
  result?: string;
  error?: string;
}

/** By endpoint. Any of them may answer with a `Refusal` instead. */
interface Uploads {
  upload: { body: Blob; answer: StoredFile | StoredDataset };
  preview: { body: Recipe & { shares_role: boolean; local_zone: string }; answer: Preview };
  check: { body: { timezone: string; series: Recipe[] }; answer: Preview };
  build: {
    body: { title: string; timezone: string; series: Recipe[]; place?: AskedPlace };
    answer: StoredDataset;
  };
  recent_years: { body: { action: string }; answer: JobAnswer };
  find_place: {
    body: { text: string };
    answer: { found: FoundSite[]; doubt: string; error?: undefined };
  };
  plan_place: { body: { place: AskedPlace; has_meter: boolean }; answer: Preview };
  fetch_place: {
    body: { place: AskedPlace };
    answer: { done: number; total: number; text: string; error?: undefined };
  };
}

// own_data/series_card.js

/** One series of a dataset in the making. */
interface Part extends Recipe {
  id: number;
  table?: FirstRows;
}

type PartChange = (part: Part) => Partial<Part>;
type FieldProps = FieldDescription & { onChange(value: string): void };
type FaultProps = { fault: string | undefined; retry?(): void; dismiss?(): void };
/** What a card has found, once it is at rest. */
type Standing = "busy" | "faulty" | "doubtful" | "sound";
type ProgressProps = { text: string; share?: number };

interface PartCardProps {
  part: Part;
  roles: Choice[];
  sharesRole: boolean;
  /** The place's, for a file that names none. */
  localZone: string;
  report(standing: Standing): void;
  change(how: PartChange): void;
  remove(): void;
  /** The roles that its file has already. */
  taken: string[];
  copy(role: string): void;
}

// own_data/place_card.js

type SiteKey = "name" | "latitude" | "longitude" | "timezone";
type FoundSite = { site: Values & Partial<Record<SiteKey, Value>>; about: string };
type ChosenPlace = { sites: FoundSite[]; options: Values };
type AskedPlace = { sites: FoundSite["site"][]; options: Values };

interface PlaceForm {
  mostSites: number;
  site: FieldDescription[];
  years: FieldDescription[];
  demand: FieldDescription[];
  more: { title: string; fields: FieldDescription[]; isOfDemand: boolean }[];
  notice: string;
}

interface PlaceCardProps {
  form: PlaceForm | Unavailable;
  place: ChosenPlace | undefined;
  hasMeter: boolean;
  change(place: ChosenPlace): void;
}

interface SearchProps {
  isFirst: boolean;
  choose(found: FoundSite): void;
}

// own_data/my_data.js

interface MyDataState extends MyData {
  /** Those that the browser remembers using, but does not hold. */
  unheld: StoredDataset[];
  fault: string;
  /** Gives what is then held, or if it fails what was held before. */
  change(changes?: MyDataChanges): Promise<MyData>;
}
