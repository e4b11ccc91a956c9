// The Data page's conversation with pages/uploads.py.

interface Refusal {
  fault: string;
  /** The same may be asked again after this long. */
  wait_s?: number;
}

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
  fault?: undefined;
}

interface StoredDataset {
  dataset: string;
  title: string;
  /** Tells datasets of one title apart. */
  about?: string;
  series?: string;
  fault?: undefined;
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
  result?: string;
  fault?: string;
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
  find_place: { body: { text: string }; answer: { found: FoundSite[]; fault?: undefined } };
  plan_place: { body: { place: AskedPlace; has_meter: boolean }; answer: Preview };
  fetch_place: {
    body: { place: AskedPlace };
    answer: { done: number; total: number; text: string; fault?: undefined };
  };
}

// data_series.js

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
  copy(): void;
}

interface DataSeries {
  post<Name extends keyof Uploads>(
    endpoint: Name,
    body: Uploads[Name]["body"],
    onProgress?: (share: number) => void,
  ): Promise<Uploads[Name]["answer"] | Refusal>;
  recipe(part: Part): Recipe;
  /** A refusal names the file. One past the `limit` is not sent. */
  upload(
    file: File,
    limit: Refusal & { bytes: number },
    onProgress: (share: number) => void,
  ): Promise<StoredFile | StoredDataset | Refusal>;
  useKept<Kept>(
    storage: "sessionStorage" | "localStorage",
    key: string,
    initial: Kept,
  ): [Kept, React.Dispatch<React.SetStateAction<Kept>>];
  /** The datasets that this browser has used, newest first. */
  useEarlier(): [earlier: StoredDataset[], remember: (stored: StoredDataset) => void];
  usePreview<Name extends "preview" | "check" | "plan_place">(
    endpoint: Name,
    body: Uploads[Name]["body"] | null,
  ): { shown: Preview; isBusy: boolean; retry(): void };
  Findings: React.FC<Preview>;
  Field: React.FC<FieldProps>;
  Fault: React.FC<FaultProps>;
  Progress: React.FC<ProgressProps>;
  PartCard: React.FC<PartCardProps>;
}

// data_sites.js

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
  form: PlaceForm | Refusal;
  place: ChosenPlace | undefined;
  hasMeter: boolean;
  change(place: ChosenPlace): void;
}

interface SearchProps {
  isFirst: boolean;
  choose(found: FoundSite): void;
}

interface DataSites {
  asked(place: ChosenPlace | undefined): AskedPlace | undefined;
  /** Ends when all has come, when it is no longer wanted, or with a refusal. */
  fetchWeather(
    place: AskedPlace,
    report: (progress: ProgressProps) => void,
    isWanted: () => boolean,
  ): Promise<Refusal | undefined>;
  Credit: React.FC<{ notice: string }>;
  PlaceCard: React.FC<PlaceCardProps>;
  Search: React.FC<SearchProps>;
}
