// Controls for a parameter table. They hold no rules: the server judges every value.

import { button, editButton, errorText, h, hint, select } from "../page/elements.js";
import { session, useSession } from "../session/session.js";
import { usePresenting } from "../teaching/presenter_mode.js";
import { inUnits } from "./units.js";

/** @type {(when: When | null | undefined, state: SessionState) => boolean} */
function holds(when, { view, changes, base }) {
  const all = /** @type {Condition[]} */ (typeof when?.[0] === "string" ? [when] : (when ?? []));
  return all.every(([name, ...values]) => {
    const value = view[name] ?? changes[name] ?? base[name];
    return value !== undefined && values.includes(value);
  });
}

/** @type {Map<string, string>} by name, for a box that is put away while its value is refused */
const lastSent = new Map();

// Keeps what the user types until the server has taken it, so a refused value can be mended.
/** @param {TextBoxProps} props */
export function TextBox({ name, value, error, ...attributes }) {
  const refused = error ? lastSent.get(name) : undefined;
  const [draft, setDraft] = React.useState(refused ?? null);
  const shown = String(value ?? "");
  const sent = React.useRef(refused);
  const isPending = useSession((state) => name in state.pending);
  React.useEffect(() => {
    if (!isPending && !error && draft === sent.current) setDraft(null);
  }, [isPending, error, shown]);
  React.useEffect(() => {
    const forget = () => setDraft(null); // it was typed over another scenario
    addEventListener("popstate", forget);
    return () => removeEventListener("popstate", forget);
  }, []);
  const commit = () => {
    if (draft === null || (draft === sent.current && (error || isPending))) return;
    sent.current = draft;
    lastSent.set(name, draft);
    session.set(name, draft);
  };
  const isLongNumber = attributes.inputMode && shown.length > 6;
  return h("input", {
    id: `box-${name}`,
    type: "text",
    autoComplete: "off",
    value: draft ?? shown,
    style: isLongNumber ? { width: `${Math.min(shown.length, 12) + 2}ch` } : undefined,
    "aria-invalid": Boolean(error),
    onChange: ({ target }) => setDraft(target.value),
    onBlur: commit,
    onKeyDown: ({ key }) => key === "Enter" && commit(),
    ...attributes,
  });
}

// One with `stops` moves from each of those to the next.
/** @param {{ parameter: Parameter, value: number, disabled: boolean, units: InUnits }} props */
function Slider({ parameter, value, disabled, units: { shown, kept } }) {
  const { name, label, unit, slider } = parameter;
  const stops = parameter.stops && [...new Set(parameter.stops.map(Number))].sort((a, b) => a - b);
  const [min, max, step] = stops ? [0, stops.length - 1, 1] : [...slider, parameter.step];
  const place = stops ? stops.indexOf(value) : shown(value);
  const element = React.useRef(/** @type {HTMLInputElement | null} */ (null));
  React.useEffect(() => {
    // React's onChange fires on every move; the browser's own "change" marks the end of one.
    const release = () => setTimeout(() => session.release());
    for (const type of ["change", "pointerup", "pointercancel", "blur"]) {
      element.current?.addEventListener(type, release);
    }
  }, []);
  const filled = Math.min(Math.max((place - min) / (max - min), 0), 1);
  return h("input", {
    ref: element,
    id: `slider-${name}`,
    type: "range",
    min,
    max,
    step,
    value: place,
    disabled,
    "aria-label": label,
    "aria-valuetext": `${shown(value)} ${unit}`,
    style: /** @type {React.CSSProperties} */ ({ "--filled": `${filled * 100}%` }),
    onChange: ({ target }) =>
      session.set(name, stops?.[Number(target.value)] ?? kept(Number(target.value)), true),
  });
}

/** @param {{ parameter: Parameter, value: Value, error?: string, disabled: boolean }} props */
function Box({ parameter: { name, kind, choices, unit, valid, stops }, value, error, disabled }) {
  const shared = { id: `box-${name}`, disabled, "aria-describedby": `help-${name}` };
  if (kind === "boolean") {
    const onChange = () => session.set(name, !value);
    return h("input", { ...shared, type: "checkbox", checked: Boolean(value), onChange });
  }
  if (kind === "choice") {
    return select(choices, {
      ...shared,
      value: String(value),
      onChange: ({ target }) => session.set(name, target.value),
    });
  }
  // A phone's number pad has no minus sign.
  const inputMode = valid[0] < 0 ? "text" : "decimal";
  const box = h(TextBox, { ...shared, name, value, error, inputMode, readOnly: Boolean(stops) });
  return h("span", { className: "number" }, box, h("span", null, unit));
}

/** @param {{ parameter: Parameter, isExplained: boolean, toggle(): void }} props */
function Name({ parameter: { name, label, help, context }, isExplained, toggle }) {
  const unseen = context && h("span", { className: "unseen" }, `${context} `);
  return h(
    "span",
    { className: "control-name" },
    h("label", { htmlFor: `box-${name}`, title: help }, unseen, label),
    button("?", {
      className: "help",
      "aria-label": `About ${label}`,
      "aria-expanded": isExplained,
      onClick: toggle,
    }),
  );
}

/** @param {{ parameter: Parameter, base: Value }} props */
function ResetButton({ parameter: { name, label, kind, unit }, base }) {
  const title = `Reset ${label} to ${base} ${unit}`.trim();
  const onClick = () => {
    const heir = kind === "choice" || kind === "boolean" ? "box" : "slider";
    document.getElementById(`${heir}-${name}`)?.focus();
    session.edit({ reset: name });
  };
  return button("↺", { className: "reset", title, "aria-label": title, onClick });
}

/** @param {{ parameter: Parameter }} props */
function SizeButton({ parameter: { name, label } }) {
  const title = "Size it for me: the least that meets all demand, if nothing breaks down";
  return editButton(
    title,
    { size: name },
    { className: "link size", "aria-label": `Size ${label} for me` },
  );
}

/** @param {{ parameter: Parameter }} props */
function Control({ parameter: given }) {
  const unit = useSession((state) => JSON.stringify(state.units?.[given.unit]));
  const size = useSession((state) => state.size ?? 1);
  const units = inUnits(given, size, unit && JSON.parse(unit));
  const { parameter, shown } = units;
  /** @param {Value} one */
  const seen = (one) => (typeof one === "number" ? shown(one) : one);
  const { name, kind, help, when, slider, sizable, context } = parameter;
  const base = useSession((state) => state.view[name] ?? state.base[name] ?? parameter.default);
  const value = useSession((state) => {
    const pending = state.pending[name];
    const isTyped = typeof pending === "string" && kind !== "choice";
    return (isTyped ? null : pending) ?? state.changes[name] ?? base;
  });
  const error = useSession((state) => state.errors[name]);
  const disabled = useSession((state) => state.locked.includes(name));
  const isView = useSession((state) => name in state.view);
  const isShown = useSession((state) => holds(when, state));
  const [verb, aside, meaning] = JSON.parse(
    useSession((state) => JSON.stringify(state.asides?.[name] ?? [])),
  );
  const [isExplained, explain] = React.useState(false);
  if (!isShown) return null;
  const isChanged = value !== base && !isView;
  const slides = typeof value === "number" && (slider[1] > slider[0] || parameter.stops);
  const looks = ["control", `${kind}-control`, isChanged && "changed", context && "bound"];
  return h(
    "div",
    { className: looks.filter(Boolean).join(" ") },
    row(
      h(Name, { parameter, isExplained, toggle: () => explain(!isExplained) }),
      aside && h("span", { className: "factor", title: meaning }, h("span", null, verb), aside),
      isChanged && h(ResetButton, { parameter, base: seen(base) }),
      h(Box, { parameter, value: seen(value), error, disabled }),
    ),
    slides && h(Slider, { parameter, value, disabled, units }),
    h(
      "p",
      { id: `help-${name}`, className: "hint", hidden: !isExplained },
      help,
      aside && ` ${meaning}`,
    ),
    isExplained && sizable && h(SizeButton, { parameter }),
    errorText(error),
  );
}

/** @param {React.ReactNode[]} children */
const row = (...children) => h("div", { className: "control-row" }, ...children);

const MemoControl = React.memo(Control);

/** @param {Parameter[]} parameters */
const controls = (parameters) =>
  parameters.map((parameter) =>
    h(MemoControl, { key: `${parameter.group} ${parameter.name} ${parameter.when}`, parameter }),
  );

/** @param {ParameterGroup} props */
function Group({ title, open, parameters }) {
  const [isOpen, setOpen] = React.useState(open);
  const changed = useSession(
    (state) => parameters.filter((p) => p.name in state.changes && holds(p.when, state)).length,
  );
  if (!useSession((state) => parameters.some((p) => holds(p.when, state)))) return null;
  const count = changed > 0 && h("span", { className: "count" }, `${changed} changed`);
  return h(
    "details",
    { open: isOpen, onToggle: ({ currentTarget }) => setOpen(currentTarget.open) },
    h("summary", null, title, count),
    isOpen && controls(parameters),
  );
}

/** @param {{ search: string, setSearch(text: string): void }} props */
function SearchBar({ search, setSearch }) {
  const isChanged = useSession((state) => state.isChanged);
  return h(
    "div",
    { className: "search" },
    h("input", {
      type: "search",
      placeholder: "Search all settings",
      "aria-label": "Search all settings",
      value: search,
      onChange: ({ target }) => setSearch(target.value),
    }),
    editButton("Reset all", { reset: null }, { className: "button", disabled: !isChanged }),
  );
}

/** @param {{ groups: ParameterGroup[] }} props */
export function Controls({ groups }) {
  const [search, setSearch] = React.useState("");
  const isReady = useSession((state) => state.link !== null);
  if (!isReady) return null;
  if (groups.length === 1) {
    return h("div", { className: "controls" }, controls(groups[0].parameters));
  }
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  /** @param {Parameter} parameter */
  const matches = ({ label, name, group, help }) =>
    words.every((word) => `${label} ${name} ${group} ${help}`.toLowerCase().includes(word));
  const found = groups.flatMap((group) => group.parameters).filter(matches);
  return h(
    "div",
    { className: "controls" },
    h(SearchBar, { search, setSearch }),
    words.length
      ? controls(found)
      : groups.map((group) => h(Group, { key: group.title, ...group })),
    !found.length && hint("No setting matches that."),
  );
}

/** @param {{ name: string, label: string, options: Choice[], look?: string, orFirst?: boolean }} props */
export function Tabs({ name, label, options, look = "tabs", orFirst }) {
  const current = useSession(
    (state) => state.pending[name] ?? (name === "preset" ? state.preset : state.view[name]),
  );
  const shown = orFirst && !options.some(([key]) => key === current) ? options[0][0] : current;
  const tabs = options.map(([key, text]) =>
    button(text, {
      key,
      "aria-pressed": key === shown,
      onClick: () => (name !== "preset" || key !== current) && session.set(name, key),
    }),
  );
  return h("div", { className: look, role: "group", "aria-label": label }, tabs);
}

/** @param {{ presets: { key: string, title: string, description: string }[], size?: Parameter, look: string }} props */
export function PresetPicker({ presets, size, look }) {
  const current = useSession((state) => state.pending.preset ?? state.preset ?? presets[0].key);
  const name = useSession((state) => state.name);
  const description = presets.find(({ key }) => key === current)?.description;
  /** @type {Choice[]} */
  const choices = presets.map(({ key, title }) => [key, title]);
  return h(
    "div",
    { className: look },
    h("label", { htmlFor: "preset" }, "Start from"),
    select(choices, {
      id: "preset",
      value: String(current),
      onChange: ({ target }) => session.set("preset", target.value),
    }),
    size && h(Control, { parameter: { ...size, when: ["has_own_size", true] } }),
    h("p", null, name ? h("strong", null, name) : description),
  );
}

/** @param {{ children: React.ReactNode, lead?: string }} props */
export function Dock({ children, lead }) {
  const isPresenting = usePresenting();
  const [isOpen, setOpen] = React.useState(true);
  React.useEffect(() => setOpen(!isPresenting), [isPresenting]);
  // A phone's dock shows one slider. It moves with a new preset or step, and never under a finger.
  const scene = useSession((state) => `${state.preset} ${state.view.step}`);
  React.useEffect(() => {
    const control = document.getElementById(`box-${lead}`)?.closest(".control");
    const body = control?.closest(".dock-body");
    if (!control || !body || !matchMedia("(max-width: 860px)").matches) return;
    body.scrollTop += control.getBoundingClientRect().top - body.getBoundingClientRect().top;
  }, [scene]);
  return h(
    "aside",
    { className: isOpen ? "dock open" : "dock", "aria-label": "Settings" },
    button(isOpen ? "Hide sliders" : "Show sliders", {
      className: "dock-handle",
      "aria-expanded": isOpen,
      onClick: () => setOpen(!isOpen),
    }),
    h("div", { className: "dock-body" }, children),
  );
}
