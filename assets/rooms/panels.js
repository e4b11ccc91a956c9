// The facilitator's lists: who is in the room, and what it will do.

import { button, errorText, h, hint } from "../page/elements.js";

/** @type {(text: React.ReactNode, checked: boolean, toggle: () => void) => React.ReactElement} */
const tick = (text, checked, onChange) =>
  h("label", { className: "tick" }, h("input", { type: "checkbox", checked, onChange }), text);

/** @param {{ person: RoomPerson, shown: string, longest: number, command: StageProps["command"] }} props */
function Member({ person: { id, number }, shown, longest, command }) {
  const [mode, setMode] = React.useState(/** @type {"rename" | "remove" | null} */ (null));
  const [draft, setDraft] = React.useState("");
  const [fault, setFault] = React.useState(/** @type {string | undefined} */ (undefined));
  /** @param {React.FormEvent} event */
  async function onSubmit(event) {
    event.preventDefault();
    const refusal = await command(mode === "rename" ? { rename: [id, draft] } : { remove: id });
    setFault(refusal);
    if (!refusal) setMode(null);
  }
  /** @type {(text: string, next: typeof mode) => React.ReactElement} */
  const switcher = (text, next) =>
    button(text, {
      key: text,
      className: "button",
      "aria-label": next ? `${text} ${shown}` : undefined,
      onClick: () => {
        setDraft(shown);
        setFault(undefined);
        setMode(next);
      },
    });
  const box = h("input", {
    type: "text",
    "aria-label": "New name",
    autoFocus: true,
    maxLength: longest,
    value: draft,
    onChange: ({ target }) => setDraft(target.value),
  });
  const [look, text] = mode === "rename" ? ["primary", "Save"] : ["danger", "Remove with results"];
  // Cancel takes the place of Remove, so a double click removes nobody.
  const buttons = mode
    ? [h("button", { key: mode, className: `button ${look}` }, text), switcher("Cancel", null)]
    : [switcher("Rename", "rename"), switcher("Remove", "remove")];
  return h(
    "li",
    null,
    h(
      "form",
      { onSubmit },
      h("span", { className: "badge" }, number),
      mode === "rename" ? box : h("bdi", null, shown),
      buttons,
    ),
    errorText(fault),
  );
}

/** @param {StageProps & { longest: number }} props */
export function RoomPeople({ screen, command, longest }) {
  const { people, hidesNames, isOpen } = screen;
  const [peeks, peek] = React.useState(false);
  const members = people.map((person) => {
    const shown = peeks ? person.name : person.label;
    return h(Member, { key: person.id, person, shown, longest, command });
  });
  return h(
    React.Fragment,
    null,
    h(
      "div",
      { className: "room-actions" },
      button(isOpen ? "Close the door" : "Open the door", {
        className: "button",
        onClick: ({ detail }) => detail < 2 && command({ door: isOpen ? "closed" : "open" }),
      }),
      button(hidesNames ? "Show names" : "Hide names", {
        className: "button",
        onClick: ({ detail }) => detail < 2 && command({ hide_names: !hidesNames }),
      }),
      hidesNames && tick("Names in this list only", peeks, () => peek(!peeks)),
    ),
    people.length
      ? h("ul", { className: "room-members" }, members)
      : hint("Nobody has joined yet."),
  );
}

/** @param {StageProps & Catalogue & { onDone(): void }} props */
export function RoomPlanner({ screen, command, stops, plans, onDone }) {
  const [chosen, choose] = React.useState(screen.plan.map(({ path }) => path));
  const [fault, setFault] = React.useState(/** @type {string | undefined} */ (undefined));
  const ready = plans.map(({ minutes, paths }) =>
    button(`${minutes} minutes`, {
      key: minutes,
      "aria-pressed": paths.join() === chosen.join(),
      onClick: () => choose(paths),
    }),
  );
  /** @param {RoomStop["kind"]} kind */
  const list = (kind) =>
    stops
      .filter((stop) => stop.kind === kind)
      .map(({ path, title }) => {
        const place = chosen.indexOf(path) + 1;
        const toggle = () => choose(place ? chosen.filter((p) => p !== path) : [...chosen, path]);
        const badge = place > 0 && h("span", { className: "badge" }, place);
        return h("li", { key: path }, tick(title, place > 0, toggle), badge);
      });
  async function use() {
    const refusal = await command({ plan: chosen });
    if (refusal) setFault(refusal);
    else onDone();
  }
  return h(
    React.Fragment,
    null,
    h("div", { className: "chips" }, ready, button("Clear", { onClick: () => choose([]) })),
    hint("Or tick your own, in the order that you want them."),
    h(
      "div",
      { className: "room-stops" },
      h("div", null, h("h3", null, "Lessons"), h("ul", null, list("lesson"))),
      h("div", null, h("h3", null, "Challenges"), h("ul", null, list("challenge"))),
    ),
    errorText(fault),
    button("Use this plan", {
      className: "button primary",
      disabled: !chosen.length,
      onClick: use,
    }),
  );
}
