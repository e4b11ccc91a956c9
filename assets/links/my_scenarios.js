// The list of scenarios that the user keeps in this browser.

import { button, errorText, h, hint, useModal } from "../page/elements.js";
import * as navigation from "../page/navigation.js";
import * as routes from "../page/routes.js";
import { saved } from "../page/state.js";
import { session, useSession } from "../session/session.js";
import { dayOf } from "./personal_data.js";
import * as pins from "./pins.js";

const MOST = 200;
const LONGEST_NAME = 120;
const MOST_COMPARED = 12;
const REFUSED = "This browser will not keep it. Copy the link, or save a file.";

const listed = () =>
  saved
    .read()
    .scenarios.filter((one) => [one?.name, one?.address].every((x) => typeof x === "string"));

/** @param {SavedScenario} scenario */
const pathnameOf = ({ address }) => document.body.dataset.root + address.slice(1);

/** @param {SavedScenario} one */
const isComparable = (one) =>
  routes.carried(pathnameOf(one).split("?")[0]).models.some((model) => model !== "pathway");

/** @param {SavedScenario} scenario */
const detailOf = ({ name, about, kept_s }) =>
  [about !== name && about, kept_s && dayOf(kept_s)].filter(Boolean).join(" · ");

function useList() {
  const [list, setList] = React.useState(listed);
  const [fault, setFault] = React.useState("");
  /** @param {SavedScenario[]} scenarios */
  function store(scenarios) {
    if (scenarios.length > MOST) return setFault(`Remove one first: the list holds ${MOST}.`);
    setFault(saved.write({ scenarios }) ? "" : REFUSED);
    setList(listed());
  }
  return { list, fault, store };
}

// "Plan (2)", or the next that is free.
/** @param {string} name */
function unlikeOthers(name) {
  const stem = name.replace(/ \(\d+\)$/, "").slice(0, LONGEST_NAME - " (200)".length);
  let number = 2;
  while (listed().some((one) => one.name === `${stem} (${number})`)) number++;
  return `${stem} (${number})`;
}

/** @param {{ keep(scenario: SavedScenario, replaced?: SavedScenario): void }} props */
function KeepForm({ keep }) {
  const { name = "", title = "", errors } = useSession((state) => state);
  const [typed, setTyped] = React.useState(name);
  const [rival, setRival] = React.useState(/** @type {SavedScenario | null} */ (null));
  /** @type {(name: string, replaced?: SavedScenario) => void} */
  function keepAs(name, replaced) {
    setTyped(name);
    setRival(null);
    if (name !== session.state.name) session.set("name", name);
    session.whenCurrent(() => {
      const { name, title = "", about, errors } = session.state;
      if (errors.name) return;
      const address = routes.within(location.pathname) + session.link;
      const one = { name: name || title, address, about, kept_s: Math.round(Date.now() / 1000) };
      const namesake = listed().find((old) => old.name === one.name && old.address !== address);
      if (namesake && !replaced) setRival(namesake);
      else keep(one, replaced);
    });
  }
  /** @param {React.FormEvent} event */
  function onSubmit(event) {
    event.preventDefault();
    keepAs(typed.trim());
  }
  const form = h(
    "form",
    { onSubmit },
    h("label", { htmlFor: "kept-name" }, "Name for the scenario on screen"),
    h("input", {
      id: "kept-name",
      type: "text",
      maxLength: LONGEST_NAME,
      value: typed,
      placeholder: title,
      onChange({ target }) {
        setTyped(target.value);
        setRival(null);
      },
    }),
    button("Keep", { type: "submit", className: "button primary" }),
  );
  const question =
    rival &&
    h(
      "div",
      { className: "same-name", role: "alert" },
      h("p", null, `You already keep another “${rival.name}”.`),
      button("Keep both", { className: "button", onClick: () => keepAs(unlikeOthers(rival.name)) }),
      button("Replace it", { className: "button", onClick: () => keepAs(typed.trim(), rival) }),
    );
  return h(React.Fragment, null, form, errorText(errors.name), question);
}

/** @param {{ onClose(): void }} props */
export function MyScenarios({ onClose }) {
  const dialog = useModal();
  const { list, fault, store } = useList();
  const [removed, setRemoved] = React.useState(/** @type {SavedScenario | null} */ (null));
  const close = () => dialog.current?.close();
  /** @param {(SavedScenario | undefined)[]} gone */
  const others = (...gone) =>
    listed().filter(({ address }) => gone.every((one) => one?.address !== address));
  /** @type {(one: SavedScenario, replaced?: SavedScenario) => void} */
  function keep(one, replaced) {
    store([one, ...others(one, replaced)]);
    setRemoved(replaced ?? null);
  }
  /** @param {SavedScenario} one */
  function row(one) {
    /** @param {React.MouseEvent} event */
    function onClick({ detail }) {
      if (detail > 1) return;
      store(others(one));
      setRemoved(one);
    }
    /** @param {React.MouseEvent} event */
    function open(event) {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      close();
      navigation.open(pathnameOf(one)); // on its own dataset, not the one on screen
    }
    return h(
      "li",
      { key: one.address },
      h(
        "div",
        null,
        h("a", { href: pathnameOf(one), onClick: open }, one.name),
        h("small", null, detailOf(one)),
      ),
      button("×", { className: "remove", "aria-label": `Remove ${one.name}`, onClick }),
    );
  }
  const comparable = list.filter(isComparable).slice(0, MOST_COMPARED);
  const compare = () =>
    pins.compare([{ pin: comparable.map(({ address }) => address).join("\n") }]);
  return h(
    "dialog",
    { ref: dialog, onClose, className: "my-scenarios", "aria-labelledby": "kept-title" },
    h("h2", { id: "kept-title" }, "My scenarios"),
    hint("They stay in this browser, and go to no server."),
    h(KeepForm, { keep }),
    errorText(fault),
    list.length ? h("ul", null, list.map(row)) : hint("None yet."),
    removed &&
      button(`Put back ${removed.name}`, { className: "link", onClick: () => keep(removed) }),
    h(
      "div",
      { className: "dialog-buttons" },
      comparable.length > 1 &&
        button(`Compare these ${comparable.length}`, { className: "button", onClick: compare }),
      button("Close", { className: "button", onClick: close }),
    ),
  );
}
