// The list of scenarios that the user keeps in this browser.

import { button, errorText, h, hint, useModal } from "../page/elements.js";
import * as navigation from "../page/navigation.js";
import * as routes from "../page/routes.js";
import { saved } from "../page/state.js";
import { session, useSession } from "../session/session.js";
import * as scenario from "./scenario.js";

const MOST = 200;
const MOST_COMPARED = 12;
const REFUSED = "This browser will not keep it. Copy the link, or save a file.";

const listed = () =>
  saved
    .read()
    .scenarios.filter((one) => [one?.name, one?.address].every((x) => typeof x === "string"));

/** @param {SavedScenario} scenario */
const pathnameOf = ({ address }) => document.body.dataset.root + address.slice(1);

/** @param {SavedScenario} one */
const isComparable = (one) => routes.carried(pathnameOf(one).split("?")[0]).models.length > 0;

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

/** @param {{ keep(scenario: SavedScenario): void }} props */
function KeepForm({ keep }) {
  const { name, title = "" } = useSession((state) => state);
  /** @param {React.FormEvent<HTMLFormElement>} event */
  function onSubmit(event) {
    event.preventDefault();
    const typed = String(new FormData(event.currentTarget).get("name")).trim();
    if (typed !== name) session.set("name", typed);
    session.whenCurrent(() => {
      const address = routes.within(location.pathname) + session.link;
      keep({ name: typed || title, address });
    });
  }
  return h(
    "form",
    { onSubmit },
    h("label", { htmlFor: "kept-name" }, "Name for the scenario on screen"),
    h("input", {
      id: "kept-name",
      name: "name",
      type: "text",
      maxLength: 120,
      defaultValue: name,
      placeholder: title,
    }),
    button("Keep", { type: "submit", className: "button primary" }),
  );
}

/** @param {{ onClose(): void }} props */
export function MyScenarios({ onClose }) {
  const dialog = useModal();
  const { list, fault, store } = useList();
  const [removed, setRemoved] = React.useState(/** @type {SavedScenario | null} */ (null));
  const close = () => dialog.current?.close();
  /** @param {SavedScenario} one */
  const others = (one) => listed().filter(({ address }) => address !== one.address);
  /** @param {SavedScenario} one */
  function keep(one) {
    store([one, ...others(one)]);
    setRemoved(null);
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
      h("a", { href: pathnameOf(one), onClick: open }, one.name),
      button("×", { className: "remove", "aria-label": `Remove ${one.name}`, onClick }),
    );
  }
  const comparable = list.filter(isComparable).slice(0, MOST_COMPARED);
  const compare = () =>
    scenario.compare({ pin: comparable.map(({ address }) => address).join("\n") });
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
