// Asks before the user's own readings go to anyone else.

import { button, errorText, h, hint, useModal } from "../page/elements.js";
import * as routes from "../page/routes.js";

export const SILENT = "the server is not answering";
const WORDS = {
  link: {
    title: "Include your own readings?",
    who: "Anyone who gets the link",
    without: "Link without my readings",
  },
  room: {
    title: "Show the room your own readings?",
    who: "Everyone in the room",
    without: "Open it without my readings",
  },
};

/** @param {number} atS */
export const dayOf = (atS) =>
  new Date(atS * 1000).toLocaleDateString("en-GB", { dateStyle: "medium" });

// Makes the changes, and lists what this browser then keeps on the server.
/** @type {(changes: MyDataChanges) => Promise<MyData | Refusal>} */
export const changeMyData = (changes) =>
  fetch(routes.endpoint("my_data"), {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(changes),
  })
    .then((response) => response.json())
    .catch(() => ({ error: SILENT }));

/** @param {{ personal: Personal, use: keyof WORDS, answer(isShared: boolean | null): void }} props */
function Question({ personal: { datasets, runs_on }, use, answer }) {
  const dialog = useModal();
  const [fault, setFault] = React.useState("");
  const [isBusy, setBusy] = React.useState(false);
  const words = WORDS[use];
  async function share() {
    setBusy(true);
    const { error } = await changeMyData({ share: datasets.map(({ dataset }) => dataset) });
    setBusy(false);
    if (error === undefined) answer(true);
    else setFault(`No link was made: ${error}.`);
  }
  const titles = datasets.map(({ title }) => `“${title}”`).join(" and ");
  const untilS = Math.min(...datasets.map(({ until_s = Infinity }) => until_s));
  const until = untilS < Infinity ? ` This server keeps it until ${dayOf(untilS)}.` : "";
  /** @type {(text: string, look: string, act: () => void) => React.ReactElement} */
  const choice = (text, className, act) =>
    // The second click of a double click may land here.
    button(text, { className, disabled: isBusy, onClick: ({ detail }) => detail < 2 && act() });
  return h(
    "dialog",
    { ref: dialog, onClose: () => answer(null), className: "question", "aria-labelledby": "asked" },
    h("h2", { id: "asked" }, words.title),
    choice(words.without, "button primary", () => answer(false)),
    hint(
      `${use === "link" ? "It keeps your sizes and settings, but" : "It"} runs on a standard ` +
        `pattern and the weather of ${runs_on}. Results will differ from yours.`,
    ),
    choice("Share my readings", "button", share),
    hint(
      `${words.who} can see and download every hour of ${titles}, which may show when nobody ` +
        `was in. You can make it private again under Data.${until}`,
    ),
    errorText(fault),
    h(
      "div",
      { className: "dialog-buttons" },
      choice("Cancel", "link", () => answer(null)),
    ),
  );
}

// Gives whether they are now shared, or null if the user has thought better of it.
/** @type {(personal: Personal, use: keyof WORDS) => Promise<boolean | null>} */
export function askToShare(personal, use) {
  const holder = document.body.appendChild(document.createElement("div"));
  const root = ReactDOM.createRoot(holder);
  return new Promise((resolve) => {
    const cancel = () => answer(null);
    /** @param {boolean | null} isShared */
    function answer(isShared) {
      removeEventListener("popstate", cancel);
      holder.querySelector("dialog")?.close(); // which gives the focus back
      root.unmount();
      holder.remove();
      resolve(isShared);
    }
    addEventListener("popstate", cancel);
    root.render(h(Question, { personal, use, answer }));
  });
}
