// The datasets and uploads that this browser keeps on the server.

import { changeMyData, dayOf } from "../links/personal_data.js";
import { button, h, hint } from "../page/elements.js";
import * as navigation from "../page/navigation.js";
import * as routes from "../page/routes.js";
import { Stored } from "../page/state.js";
import { Fault } from "./fields.js";

// Those that were used here before datasets had holders, and so are open to all.
const earlier = new Stored("localStorage", "datasets", /** @type {StoredDataset[]} */ ([]));
/** @type {MyData} */
const NOTHING = { datasets: [], uploads: [], earlier: [] };

/** @param {StoredDataset} stored */
export const explorerOf = ({ dataset, series }) =>
  `${routes.page("explorer")}?data=${dataset}${series ? `&series=${series}` : ""}`;

// Changes go in turn, so that the last list is the newest.
/** @returns {MyDataState} */
export function useMyData() {
  const [state, setState] = React.useState({ held: NOTHING, fault: "" });
  const line = React.useRef(Promise.resolve(NOTHING));
  /** @type {MyDataState["change"]} */
  function change(changes = {}) {
    line.current = line.current.then(async (before) => {
      const keys = earlier.read().map(({ dataset }) => dataset);
      const answer = await changeMyData({ ...changes, earlier: keys });
      const held = answer.error === undefined ? answer : before;
      setState({ held, fault: answer.error ?? "" });
      return held;
    });
    return line.current;
  }
  React.useEffect(() => void change(), []);
  const { held, fault } = state;
  const isListed = (/** @type {StoredDataset} */ { dataset }) =>
    held.earlier.includes(dataset) && !held.datasets.some((one) => one.dataset === dataset);
  return { ...held, unheld: earlier.read().filter(isListed), fault, change };
}

/** @param {HeldDataset} one */
function standing({ is_personal, is_shared, until_s }) {
  const shared = is_personal ? "Shared: opens for anyone with its link" : "Opens by link";
  const until = until_s ? ` · kept until ${dayOf(until_s)}` : "";
  return (is_shared ? shared : "Private to this browser") + until;
}

/** @param {{ one: HeldDataset, change: MyDataState["change"] }} props */
function DatasetRow({ one, change }) {
  const [isAsking, ask] = React.useState(false);
  const keys = [one.dataset];
  /** @type {(text: string, act: () => void, name?: string) => React.ReactElement} */
  const action = (text, act, name = `${text}: ${one.title}`) =>
    button(text, {
      className: "button",
      "aria-label": name,
      onClick: ({ detail }) => detail < 2 && act(),
    });
  async function remove() {
    const { datasets } = await change({ delete: keys });
    if (!datasets.some(({ dataset }) => dataset === one.dataset)) navigation.forget(one.dataset);
  }
  const warning = `Delete it for good? Links${one.is_shared ? " and rooms" : ""} on it stop working.`;
  const actions = isAsking
    ? [
        h("span", { role: "alert" }, warning),
        action("Yes, delete", remove),
        action("Keep", () => ask(false)),
      ]
    : [
        one.is_personal && one.is_shared && action("Make private", () => change({ unshare: keys })),
        action("Delete", () => ask(true)),
      ];
  return row(named(one), standing(one), ...actions);
}

/** @param {StoredDataset} one */
const named = (one) => [
  h("a", { href: explorerOf(one), "data-page": "" }, one.title),
  h("small", null, one.about),
];

/** @type {(name: React.ReactNode[], standing: string, ...actions: React.ReactNode[]) => React.ReactElement} */
const row = (name, standing, ...actions) =>
  h(
    "li",
    null,
    h("div", null, ...name, h("small", null, standing)),
    h("div", { className: "row" }, ...actions),
  );

/** @param {{ one: HeldUpload, name?: string, remove(): void }} props */
function UploadRow({ one: { bytes, kept_s }, name, remove }) {
  const size = bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  const time = new Date(kept_s * 1000).toLocaleTimeString("en-GB", { timeStyle: "short" });
  const title = name ?? `A file sent at ${time}`;
  return row(
    [title],
    `Upload of ${size} · goes once its dataset is built, or after a day`,
    button("Delete", {
      className: "button",
      "aria-label": `Delete: ${title}`,
      onClick: ({ detail }) => detail < 2 && remove(),
    }),
  );
}

/** @param {{ one: StoredDataset, change: MyDataState["change"] }} props */
function UnheldRow({ one, change }) {
  function forget() {
    earlier.replace(earlier.read().filter(({ dataset }) => dataset !== one.dataset));
    change();
  }
  const why = "Opens for anyone with its link. Only the server's operator can delete it";
  return row(
    named(one),
    why,
    button("Take off this list", { className: "button", onClick: forget }),
  );
}

/** @param {{ mine: MyDataState, parts: Part[], deleteUpload(key: string): void }} props */
export function MyDataCard({
  mine: { datasets, uploads, unheld, fault, change },
  parts,
  deleteUpload,
}) {
  const rows = [
    ...datasets.map((one) => h(DatasetRow, { key: one.dataset, one, change })),
    ...unheld.map((one) => h(UnheldRow, { key: one.dataset, one, change })),
    ...uploads.map((one) => {
      const name = parts.find(({ upload }) => upload === one.upload)?.name;
      return h(UploadRow, { key: one.upload, one, name, remove: () => deleteUpload(one.upload) });
    }),
  ];
  if (!rows.length && !fault) return null;
  return h(
    "section",
    { className: "card part", id: "my-data" },
    h("h2", null, "Your data on this server"),
    hint("A cookie ties it to this browser. Download a dataset before you clear your cookies."),
    h(Fault, { fault, retry: () => change() }),
    h("ul", { className: "my-data" }, rows),
  );
}

// For a server that takes no more uploads.
export function MyData() {
  const mine = useMyData();
  const deleteUpload = (/** @type {string} */ key) => mine.change({ delete_uploads: [key] });
  return h(MyDataCard, { mine, parts: [], deleteUpload });
}
