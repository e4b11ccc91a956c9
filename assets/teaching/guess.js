// A lesson's guess. It is locked in only once the server has taken what stands in its box.

import { errorText, h, reveal } from "../page/elements.js";
import * as routes from "../page/routes.js";
import * as participant from "../rooms/participant.js";
import { session, useSession } from "../session/session.js";

const NO_GUESS = "Make a guess first: move the slider, or type a number.";

/** @param {{ parameter: Parameter }} props */
export function Guess({ parameter: { label, unit, slider, step } }) {
  const { view, errors, isEditing, link } = useSession((state) => state);
  const [draft, setDraft] = React.useState(/** @type {string | null} */ (null));
  const [stage, setStage] = React.useState(/** @type {"empty" | "sent" | null} */ (null));
  const { guess = 0, guessed = false } = view;
  const text = (guessed ? null : draft) ?? (guess || guessed ? String(guess) : "");
  const refusal = /** @type {Partial<Record<"guess" | "name", string>>} */ (errors).guess;
  React.useEffect(() => {
    if (stage !== "sent" || isEditing) return;
    setStage(null);
    if (refusal || guessed) return;
    participant.handIn(routes.within(location.pathname), { guess });
    session.edit({ set: { guess, guessed: true, step: "try" } });
    reveal("text");
  }, [stage, isEditing]);
  /** @param {React.FormEvent} event */
  function onSubmit(event) {
    event.preventDefault();
    if (guessed) return session.set("step", "try");
    if (text.trim()) session.set("guess", text);
    setStage(text.trim() ? "sent" : "empty");
  }
  /** @param {string} typed */
  function change(typed) {
    setDraft(typed);
    setStage(null);
  }
  // A guess is final, so Enter only checks it, and leads to the button.
  /** @param {React.KeyboardEvent<HTMLInputElement>} event */
  function onKeyDown(event) {
    if (event.key !== "Enter") return;
    event.preventDefault();
    if (text.trim()) session.set("guess", text);
    event.currentTarget.form?.querySelector("button")?.focus();
  }
  if (link === null) return null;
  const value = text && Number.isFinite(Number(text)) ? Number(text) : guess;
  const filled = `${Math.min(value / slider[1], 1) * 100}%`;
  const release = () => setTimeout(() => session.release());
  return h(
    "form",
    { className: "control", onSubmit },
    h(
      "div",
      { className: "control-row" },
      h("label", { className: "control-name", htmlFor: "box-guess" }, label),
      h(
        "span",
        { className: "number" },
        h("input", {
          id: "box-guess",
          type: "text",
          inputMode: "decimal",
          autoComplete: "off",
          placeholder: "?",
          value: text,
          disabled: guessed,
          "aria-invalid": Boolean(refusal),
          onChange: ({ target }) => change(target.value),
          onKeyDown,
        }),
        h("span", null, unit),
      ),
    ),
    h("input", {
      id: "slider-guess",
      type: "range",
      min: slider[0],
      max: slider[1],
      step,
      value,
      disabled: guessed,
      "aria-label": label,
      "aria-valuetext": `${value} ${unit}`,
      style: /** @type {React.CSSProperties} */ ({ "--filled": filled }),
      onChange: ({ target }) => {
        change(target.value);
        session.set("guess", Number(target.value), true);
      },
      onPointerUp: release,
      onPointerCancel: release,
      onKeyUp: release,
      onBlur: release,
    }),
    errorText(stage === "empty" ? NO_GUESS : refusal),
    h("button", { className: "button primary" }, guessed ? "Try it" : "Lock in my guess"),
  );
}

/** @param {{ unit: string }} props */
export function OwnGuess({ unit }) {
  const guess = useSession(({ view }) => (view.guessed ? (view.guess ?? 0) : null));
  if (guess === null) return null;
  const text = guess.toLocaleString("en-GB", { maximumSignificantDigits: 10 });
  const figure = h("strong", null, text, h("small", null, unit));
  return h("div", { className: "tile" }, h("span", null, "Your guess"), figure);
}
