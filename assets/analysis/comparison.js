// Pin, paste, open and save the scenarios of a comparison.

import { TextBox } from "../controls/controls.js";
import * as pins from "../links/pins.js";
import { openFile } from "../links/sharing.js";
import { button, download, editButton, errorText, filePicker, h, hint } from "../page/elements.js";
import { session, useSession } from "../session/session.js";

function save() {
  const file = new Blob([session.state.file ?? ""], { type: "application/json" });
  download(file, "comparison.json");
}

function Whose() {
  const count = pins.changes.use(pins.countSetAside);
  if (!count) return null;
  const own = count > 1 ? `${count} pinned scenarios` : "pinned scenario";
  return h(
    "div",
    { className: "whose" },
    hint(`This comparison is not kept. Your own ${own} ${count > 1 ? "are" : "is"} untouched.`),
    button("Show mine", { className: "link", onClick: () => session.whenCurrent(pins.showOwn) }),
    button("Add these to mine", {
      className: "link",
      onClick: () => session.whenCurrent(pins.addToOwn),
    }),
  );
}

function Compared() {
  const { compared = [], errors } = useSession((state) => state);
  const rows = compared.map(({ handle, name, title }, index) => {
    const letter = String.fromCharCode(65 + index);
    const box = `name-${handle}`;
    const attributes = {
      placeholder: "Name it",
      maxLength: 120,
      "aria-label": `Name of ${letter}`,
    };
    return h(
      "li",
      { key: handle },
      h("strong", null, letter),
      h(TextBox, { name: box, value: name, error: errors[box], ...attributes }),
      editButton(
        "×",
        { remove: handle },
        { className: "remove", "aria-label": `Remove ${letter}. ${title}` },
      ),
      !name && hint(title),
      errorText(errors[box]),
    );
  });
  return rows.length > 0 && h("ul", { className: "compared-names" }, rows);
}

/** @param {{ most: number }} props */
export function ComparisonTools({ most }) {
  const [text, setText] = React.useState("");
  const { link, file } = useSession((state) => state);
  React.useEffect(() => setText(""), [link]); // refused links stay, to be mended
  return h(
    "div",
    { className: "actions" },
    h(Whose),
    h(Compared),
    button("Pin my current scenario", {
      className: "button primary",
      onClick: () => session.edit(pins.newest()),
    }),
    h("label", { htmlFor: "links" }, `Or paste up to ${most} links`),
    h("textarea", {
      id: "links",
      rows: 5,
      value: text,
      onChange: ({ target }) => setText(target.value),
    }),
    button("Add these links", {
      className: "button",
      disabled: !text.trim(),
      onClick: ({ detail }) => detail < 2 && session.edit({ add: text }),
    }),
    filePicker("Open a file", "button", { accept: ".json", onChange: openFile }),
    button("Save the comparison as a file", {
      className: "button",
      disabled: !file,
      onClick: ({ detail }) => detail < 2 && session.whenAsShown(save),
    }),
  );
}
