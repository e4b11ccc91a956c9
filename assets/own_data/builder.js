// The Data page's builder. It holds no rules: pages/uploads.py says what to ask and show.

import { button, filePicker, h, hint } from "../page/elements.js";
import * as navigation from "../page/navigation.js";
import { post } from "../page/post.js";
import { session } from "../session/session.js";
import { Fault, Field, Progress } from "./fields.js";
import { explorerOf, MyDataCard, useMyData } from "./my_data.js";
import { fetchWeather, PlaceCard, placeRequest } from "./place_card.js";
import { recipe, upload, usePreview, useStored } from "./requests.js";
import { Findings, PartCard } from "./series_card.js";

const WITHOUT_PLACE =
  "It covers the days that all your series share, and at least a year. " +
  "Downloads of one meter are joined, other meters add up, and sites are weighted by capacity.";
const WITH_PLACE =
  "It covers the place's years. Your files keep their own dates, and so meet their own " +
  "weather. In the other years they are repeated, by season and weekday.";

/** @typedef {{ parts: Part[], title: string, timezone: string, place?: ChosenPlace }} Draft */
/** @typedef {{ progress?: ProgressProps, isFinal?: boolean, fault?: string, draft?: Draft }} Building */

/** @type {Draft} */
const EMPTY = { parts: [], title: "", timezone: "" };

/** @param {Draft} draft */
const hasMeter = ({ parts }) => parts.some(({ role }) => role === "demand");

// The dataset that has used up these files, though the answer that said so never came.
/** @type {(parts: Part[], held: MyData) => HeldDataset | undefined} */
function builtFrom(parts, { datasets, uploads }) {
  const keys = parts.flatMap(({ upload }) => upload ?? []);
  if (!keys.length || uploads.some(({ upload }) => keys.includes(upload))) return;
  return datasets.find((one) => one.uploads?.join() === keys.join());
}

/** @type {(name: string, parts: Part[]) => string} */
function unlikeOthers(name, parts) {
  let free = name;
  for (let n = 2; parts.some((part) => part.name === free); n++) free = `${name} (${n})`;
  return free;
}

/** @param {{ take(files: File[]): void, addTides(): void, hasPlace: boolean, keptFor: string }} props */
function DropZone({ take, addTides, hasPlace, keptFor }) {
  const [isOver, setOver] = React.useState(false);
  /** @type {(event: React.DragEvent, isOver: boolean) => void} */
  const hover = (event, isOver) => {
    event.preventDefault();
    setOver(isOver);
  };
  const picker = filePicker("Choose files", hasPlace ? "button" : "button primary", {
    multiple: true,
    onChange({ target }) {
      take([...(target.files ?? [])]);
      target.value = "";
    },
  });
  return h(
    "div",
    {
      className: isOver ? "drop-zone over" : "drop-zone",
      onDragOver: (event) => hover(event, true),
      onDragLeave: (event) => hover(event, false),
      onDrop(event) {
        hover(event, false);
        take([...event.dataTransfer.files]);
      },
    },
    h("h2", null, hasPlace ? "Add your meter's file, if you have one" : "Drop your files here"),
    hint(
      "Meter readings, prices, grid data or weather, as CSV, zip, xlsx, JSON or XML, up to 100 MB. " +
        "Or a dataset that was downloaded earlier.",
    ),
    h(
      "div",
      { className: "row" },
      picker,
      button("Add a tidal site", { className: "button", onClick: addTides }),
    ),
    hint(
      "Your files go to this server, and are deleted once the dataset is built. " +
        `That is private to this browser unless you share it, and is kept ${keptFor}.`,
    ),
  );
}

/** @param {{ roles: Choice[], parts: Part[] }} props */
function Borrowed({ roles, parts }) {
  const missing = roles.filter(([role]) => !parts.some((part) => part.role === role));
  if (!missing.length) return null;
  const names = missing.map(([, label]) => label.toLowerCase()).join(", ");
  const loss = "Any link between these and your own weather is lost.";
  return h("p", { className: "remark" }, `Borrowed from the default data: ${names}. ${loss}`);
}

/**
 * @param {object} props
 * @param {Draft} props.draft
 * @param {AskedPlace | undefined} props.place
 * @param {Choice[]} props.roles
 * @param {Building} props.building
 * @param {Standing[]} props.standings Of each part.
 * @param {(changes: Partial<Draft>) => void} props.change
 * @param {() => void} props.build
 * @param {() => void} props.stop
 */
function DatasetCard({ draft, place, roles, building, standings, change, build, stop }) {
  const onClick = () => building.progress || build();
  const { parts, timezone } = draft;
  // A lone part's own card says all there is to say.
  const isReady = parts.length > 1 && !standings.includes("busy") && !standings.includes("faulty");
  const body = isReady && !place ? { timezone, series: parts.map(recipe) } : null;
  const checked = usePreview("check", body);
  const planned = usePreview("plan_place", place ? { place, has_meter: hasMeter(draft) } : null);
  const { shown, isBusy, retry } = place ? planned : checked;
  const refusal = building.draft === draft && building.fault;
  const doubted = parts.filter((_, n) => standings[n] === "doubtful").map(({ name }) => name);
  const doubts = [...new Set(doubted)].map((name) => `See the questions above about ${name}.`);
  return h(
    "section",
    { className: "card part", id: "dataset", "aria-busy": isBusy },
    h("h2", null, "Your dataset"),
    parts.length > 0 && hint(place ? WITH_PLACE : WITHOUT_PLACE),
    !place && h(Borrowed, { roles, parts }),
    h(
      "div",
      { className: "fields" },
      h(Field, {
        name: "title",
        label: "Name",
        value: draft.title,
        onChange: (title) => change({ title }),
      }),
      !place &&
        h(Field, {
          name: "timezone",
          label: "Time zone, if not the files'",
          list: "timezones",
          value: draft.timezone,
          onChange: (timezone) => change({ timezone }),
        }),
    ),
    h(Findings, { ...shown, doubts }),
    refusal ? h(Fault, { fault: refusal }) : h(Fault, { fault: shown.error, retry }),
    h(
      "div",
      { className: "row" },
      button("Use this dataset", { className: "button primary", onClick }),
      building.progress &&
        !building.isFinal &&
        button("Stop", { className: "button", onClick: stop }),
      building.progress
        ? h(Progress, building.progress)
        : isBusy && h(Progress, { text: "Checking" }),
    ),
  );
}

/** @param {{ name: string, stored?: StoredDataset, open(stored: StoredDataset): void }} props */
function WrongFile({ name, stored, open }) {
  const holds = stored ? `another dataset, “${stored.title}”` : "readings, and no dataset";
  const text =
    `${name} is not the file that your link needs: it holds ${holds}. ` +
    "Ask whoever sent the link to share it, or for the zip from “Download this dataset”.";
  return h(
    "p",
    { className: "fault", role: "alert" },
    h("span", null, text),
    stored && button("Open it anyway", { className: "button", onClick: () => open(stored) }),
  );
}

/** @param {{ roles: Choice[], lent: string[], timezones: string[], limit: UploadLimit, placeForm: PlaceForm | Unavailable, keptFor: string }} props */
export function DatasetBuilder({ roles, lent, timezones, limit, placeForm, keptFor }) {
  const [draft, setDraft] = useStored("sessionStorage", "dataset draft", EMPTY);
  const mine = useMyData();
  const [sending, setSending] = React.useState(
    /** @type {{ text: string, share: number } | null} */ (null),
  );
  const [faults, setFaults] = React.useState(/** @type {string[]} */ ([]));
  const [building, setBuilding] = React.useState(/** @type {Building} */ ({}));
  const [standings, setStandings] = React.useState(/** @type {Record<number, Standing>} */ ({}));
  const [next, goTo] = React.useState("");
  const [unwanted, setUnwanted] = React.useState(
    /** @type {{ name: string, stored?: StoredDataset } | null} */ (null),
  );
  const place = "fault" in placeForm ? undefined : placeRequest(draft.place);
  const [firstParts] = React.useState(draft.parts);
  const attempt = React.useRef(0);
  function stop() {
    attempt.current++;
    setBuilding({});
  }
  // What is being built must be what is on show.
  React.useEffect(() => stop, [draft]);
  React.useEffect(() => session.rest(), []);
  // The page may have been left while they were being built.
  React.useEffect(() => {
    if (builtFrom(firstParts, mine)) setDraft((old) => (old.parts === firstParts ? EMPTY : old));
  }, [mine.datasets]);
  React.useEffect(() => {
    if (next) navigation.go(next); // once all is stored
  }, [next]);

  /** @param {Partial<Draft>} changes */
  const change = (changes) => setDraft((old) => ({ ...old, ...changes }));
  /** @param {(parts: Part[]) => Part[]} how */
  const setParts = (how) => setDraft((old) => ({ ...old, parts: how(old.parts) }));
  /** @param {Pick<Part, "role" | "name"> & Partial<Part>} part */
  const add = (part, isCopy = false) =>
    setParts((parts) => {
      const name = isCopy ? part.name : unlikeOthers(part.name, parts);
      return [...parts, { options: {}, ...part, name, id: Math.random() }];
    });

  /** @param {(part: Part) => boolean} isGone */
  function removeParts(isGone, unused = /** @type {string[]} */ ([])) {
    const left = draft.parts.filter((part) => !isGone(part));
    const keys = new Set([...unused, ...draft.parts.flatMap(({ upload }) => upload ?? [])]);
    for (const { upload = "" } of left) keys.delete(upload);
    setParts((parts) => parts.filter((part) => !isGone(part)));
    if (keys.size) mine.change({ delete_uploads: [...keys] });
  }

  /** @param {StoredDataset} stored */
  const open = (stored) => goTo(navigation.waitingFor(stored.dataset) ?? explorerOf(stored));

  /** @param {File[]} files */
  async function take(files) {
    if (building.isFinal) return;
    setFaults([]);
    setUnwanted(null);
    const missing = navigation.missingDataset();
    for (const file of files) {
      /** @param {number} share */
      const report = (share) =>
        setSending({ text: `${share < 1 ? "Sending" : "Reading"} ${file.name}`, share });
      const answer = await upload(file, limit, report);
      if (answer.error !== undefined) {
        setFaults((old) => [...old, answer.error]);
      } else if (answer.dataset === undefined) {
        add({ ...answer, name: file.name });
        if (missing) setUnwanted({ name: file.name });
      } else if (missing && answer.dataset !== missing) {
        setUnwanted({ name: file.name, stored: answer });
      } else open(answer);
    }
    setSending(null);
    mine.change();
  }

  async function build() {
    const turn = ++attempt.current;
    const isWanted = () => attempt.current === turn;
    const { title, timezone, parts } = draft;
    const refusal =
      place && (await fetchWeather(place, (progress) => setBuilding({ progress }), isWanted));
    if (!isWanted()) return;
    if (refusal) return setBuilding({ fault: refusal.error, draft });
    setBuilding({ progress: { text: "Building" }, isFinal: true });
    const answer = await post("build", { title, timezone, place, series: parts.map(recipe) });
    const built = answer.error === undefined ? answer : builtFrom(parts, await mine.change());
    if (built && parts.length) setDraft(EMPTY);
    setBuilding(built ? {} : { fault: answer.error, draft });
    if (built) open(built);
  }

  /** @param {Part} part */
  const card = (part) =>
    h(PartCard, {
      key: part.id,
      part,
      roles,
      sharesRole: draft.parts.some((other) => other !== part && other.role === part.role),
      localZone: String(place?.sites[0].timezone ?? ""),
      report: (standing) => setStandings((old) => ({ ...old, [part.id]: standing })),
      change: (how) =>
        setParts((parts) =>
          parts.map((old) => (old.id === part.id ? { ...old, ...how(old) } : old)),
        ),
      remove: () => removeParts(({ id }) => id === part.id),
      taken: draft.parts.filter(({ upload }) => upload === part.upload).map(({ role }) => role),
      copy(role) {
        // How the file is read stays. What was said of its column does not.
        const { timezone, dates, decimal, stamps, gaps } = part.options;
        const kept = Object.entries({ timezone, dates, decimal, stamps, gaps });
        const options = Object.fromEntries(kept.filter(([, value]) => value !== undefined));
        add({ ...part, role, options: role ? options : part.options }, true);
      },
    });

  const suggestions = timezones.map((zone) => h("option", { key: zone, value: zone }));
  const hasParts = draft.parts.length > 0;
  const datasetCard = h(DatasetCard, {
    draft,
    place,
    roles: roles.filter(([role]) => lent.includes(role)),
    building,
    standings: draft.parts.map(({ id }) => standings[id] ?? "busy"),
    change,
    build,
    stop,
  });
  const placeCard = h(PlaceCard, {
    form: placeForm,
    place: draft.place,
    hasMeter: hasMeter(draft),
    change: (place) => change({ place }),
  });
  const addTides = () => add({ role: "tidal", name: "Tidal site" });
  /** @param {string} key */
  const deleteUpload = (key) => removeParts(({ upload }) => upload === key, [key]);
  // A build uses its files up, so nothing may change once it is sent.
  return h(
    "fieldset",
    { className: "builder", disabled: building.isFinal },
    placeCard,
    place && !hasParts && datasetCard,
    h(DropZone, { take, addTides, hasPlace: Boolean(place), keptFor }),
    sending && h(Progress, sending),
    unwanted && h(WrongFile, { ...unwanted, open }),
    faults.map((fault, key) =>
      h(Fault, { key, fault, dismiss: () => setFaults(faults.filter((_, n) => n !== key)) }),
    ),
    draft.parts.map(card),
    hasParts && datasetCard,
    h(MyDataCard, { mine, parts: draft.parts, deleteUpload }),
    h("datalist", { id: "timezones" }, suggestions),
  );
}
