// A lesson's steps. When presenting, a clicker moves between them, and on to other lessons.

import { button, h, hint, reveal } from "../page/elements.js";
import * as navigation from "../page/navigation.js";
import * as participant from "../rooms/participant.js";
import { session, useSession } from "../session/session.js";
import { useClicker, usePresenting } from "./presenter_mode.js";

// A long text is stepped through before the clicker leaves it, and is waited for if it has yet to come.
/** @param {number} move */
function turnsPage(move) {
  const below =
    (document.getElementById("text")?.getBoundingClientRect().bottom ?? 0) - innerHeight;
  if (move > 0 && session.state.pending.step === "explain") return true;
  if (move > 0 ? below < 1 : scrollY < 1) return false;
  const before = scrollY;
  scrollBy({ top: move * 0.75 * innerHeight, behavior: "instant" });
  return scrollY !== before;
}

/** @param {{ options: Choice[], before: string | null, after: string }} props */
export function Steps({ options, before, after }) {
  const step = useSession((state) => state.pending.step ?? state.view.step);
  const isPresenting = usePresenting();
  const mayGoOn = useSession((state) => state.view.guessed) || isPresenting;
  const index = options.findIndex(([key]) => key === step);
  const isInSuspense = participant.useSuspense();
  useClicker(isPresenting, (move) => {
    if (step !== "try" && turnsPage(move)) return;
    scrollTo(0, 0);
    if (options[index + move]) session.set("step", options[index + move][0]);
    else if (move > 0) navigation.go(`${after}?present=true`);
    else if (before) navigation.go(`${before}?present=true&step=explain`);
  });
  const steps = options.map(([key, text], i) =>
    button(text, {
      key,
      "aria-pressed": i === index,
      disabled: (index < 1 && i > 0 && !mayGoOn) || (key === "explain" && isInSuspense),
      onClick: () => session.set("step", key),
    }),
  );
  return h("div", { className: "tabs steps", role: "group", "aria-label": "Steps" }, steps);
}

// The button under Try and Explain.
/** @param {{ text: string, after: string }} props */
export function Onward({ text, after }) {
  const step = useSession((state) => state.view.step);
  const href = after + (usePresenting() ? "?present=true" : "");
  const className = "button primary";
  if (participant.useSuspense())
    return hint("The facilitator will show the answer. Keep trying things.");
  if (step === "explain") return h("a", { className, href, "data-page": "" }, text);
  const onClick = () => {
    session.set("step", "explain");
    reveal("text");
  };
  return button("Explain what happened", { className, onClick });
}
