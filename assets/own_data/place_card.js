// The Data page's card for a place, and the fetching of its weather.
// It holds no rules: pages/uploads.py says what to ask and show.

import { button, h, hint } from "../page/elements.js";
import { post } from "../page/post.js";
import { Fault, Field, Progress } from "./fields.js";

/** @type {(place: ChosenPlace | undefined) => AskedPlace | undefined} */
export const placeRequest = (place) =>
  place?.sites.length
    ? { sites: place.sites.map(({ site }) => site), options: place.options }
    : undefined;

/**
 * Asks again for as long as the server says to wait. Gives nothing once it is not wanted.
 * @template {"find_place" | "fetch_place"} Name
 * @param {Name} endpoint
 * @param {Uploads[Name]["body"]} body
 * @param {(text: string) => void} say
 * @param {() => boolean} isWanted
 * @returns {Promise<Uploads[Name]["answer"] | Refusal | undefined>}
 */
async function patiently(endpoint, body, say, isWanted) {
  while (isWanted()) {
    const answer = await post(endpoint, body);
    if (!isWanted()) return;
    if (answer.error === undefined || !answer.wait_s) return answer;
    const until = Date.now() + answer.wait_s * 1000;
    while (isWanted() && Date.now() < until) {
      const left = Math.ceil((until - Date.now()) / 1000);
      const clock = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
      say(`Waiting ${clock}, as ${answer.error}`);
      await new Promise((resolve) => setTimeout(resolve, Math.min(until - Date.now(), 1000)));
    }
  }
}

// Ends when all has come, when it is no longer wanted, or with a refusal.
/** @type {(place: AskedPlace, report: (progress: ProgressProps) => void, isWanted: () => boolean) => Promise<Refusal | undefined>} */
export async function fetchWeather(place, report, isWanted) {
  let share = 0;
  /** @param {string} text */
  const say = (text) => report({ text, share });
  say("Fetching the weather");
  for (;;) {
    const answer = await patiently("fetch_place", { place }, say, isWanted);
    if (!answer || answer.error !== undefined) return answer;
    if (answer.done === answer.total) return;
    share = answer.done / answer.total;
    say(answer.text);
  }
}

/** @param {SearchProps} props */
export function Search({ isFirst, choose }) {
  const [text, setText] = React.useState("");
  const [state, setState] = React.useState(
    /** @type {{ busy?: string, error?: string, found?: FoundSite[], doubt?: string }} */ ({}),
  );
  const newest = React.useRef(0);
  const id = React.useId();
  React.useEffect(() => () => void newest.current++, []);

  /** @param {FoundSite} found */
  function take(found) {
    choose(found);
    setText("");
    setState({});
  }

  /** @param {React.FormEvent} event */
  async function search(event) {
    event.preventDefault();
    if (state.busy || !(text.trim() || isFirst)) return;
    const turn = ++newest.current;
    /** @param {string} busy */
    const say = (busy) => setState({ busy });
    say("Searching");
    const answer = await patiently("find_place", { text }, say, () => newest.current === turn);
    if (!answer) return;
    if (answer.error === undefined && answer.found.length === 1 && !answer.doubt)
      take(answer.found[0]);
    else setState(answer);
  }

  const input = h("input", {
    id,
    type: "text",
    value: text,
    autoComplete: "off",
    enterKeyHint: "search",
    placeholder: isFirst ? "Such as Freiburg, or 48.0, 7.85" : "Such as 55.0, 3.0",
    /** @param {{ target: { value: string } }} event */
    onChange({ target }) {
      newest.current++;
      setText(target.value);
      setState({});
    },
  });
  const label = isFirst ? "Place or coordinates" : "Add a site, on land or at sea (optional)";
  const choices = state.found?.map((found, key) =>
    h(
      "li",
      { key },
      h(
        "button",
        { type: "button", onClick: () => take(found) },
        h("strong", null, found.site.name),
        h("small", null, found.about),
      ),
    ),
  );
  return h(
    React.Fragment,
    null,
    h(
      "form",
      { className: "place-search", onSubmit: search },
      h("div", { className: "field" }, h("label", { htmlFor: id }, label), input),
      button("Find", { type: "submit", className: isFirst ? "button primary" : "button" }),
    ),
    state.busy && h(Progress, { text: state.busy }),
    h(Fault, { fault: state.error }),
    state.doubt && h("p", { className: "doubts", role: "status" }, state.doubt),
    choices && h("ul", { className: "found", "aria-label": "Places found" }, choices),
  );
}

/** @type {(descriptions: FieldDescription[], values: Values, set: (values: Values) => void) => React.ReactNode[]} */
const fields = (descriptions, values, set) =>
  descriptions.map((description) =>
    h(Field, {
      key: description.name,
      ...description,
      value: values[description.name] ?? description.value,
      onChange(value) {
        const { [description.name]: _, ...others } = values;
        set(value.trim() ? { ...others, [description.name]: value } : others);
      },
    }),
  );

/** @param {{ notice: string }} props */
export function Credit({ notice }) {
  const link = { href: "https://open-meteo.com/", target: "_blank", rel: "noreferrer" };
  const credit = h("a", link, "Weather data by Open-Meteo.com");
  return h("p", { className: "hint" }, credit, `, CC BY 4.0. ${notice}`);
}

/** @param {PlaceCardProps} props */
export function PlaceCard({ form, place = { sites: [], options: {} }, hasMeter, change }) {
  const title = h("h2", null, "Choose a place");
  if ("fault" in form) return h("section", { className: "card place" }, title, hint(form.fault));
  const { sites, options } = place;
  /** @param {FoundSite[]} sites */
  const setSites = (sites) => change({ sites, options: sites.length ? options : {} });
  /** @param {FieldDescription[]} descriptions */
  const settings = (descriptions) =>
    h(
      "div",
      { className: "fields" },
      fields(descriptions, options, (options) => change({ sites, options })),
    );
  /** @param {FoundSite} found */
  const key = ({ site }) => `${site.latitude},${site.longitude}`;
  const rows = sites.map((one) =>
    h(
      "li",
      { key: key(one) },
      h("div", null, h("strong", null, one.site.name), h("small", null, one.about)),
      fields(sites.length > 1 ? form.site : form.site.slice(0, 1), one.site, (site) =>
        setSites(sites.map((old) => (old === one ? { ...one, site } : old))),
      ),
      button("Remove", {
        className: "button",
        "aria-label": `Remove ${one.site.name}`,
        onClick: () => setSites(sites.filter((old) => old !== one)),
      }),
    ),
  );
  const more = form.more
    .filter(({ isOfDemand }) => !(isOfDemand && hasMeter))
    .map(({ title, fields }) =>
      h("fieldset", { key: title }, h("legend", null, title), settings(fields)),
    );
  const isChosen = sites.length > 0;
  return h(
    "section",
    { className: "card place", id: "place" },
    title,
    !isChosen && hint("Get its wind, sun, waves and temperature, for every hour of 1 to 40 years."),
    isChosen && h("ul", { className: "sites", "aria-label": "Sites" }, rows),
    isChosen && settings([...form.years, ...(hasMeter ? [] : form.demand)]),
    sites.length < form.mostSites &&
      h(Search, {
        isFirst: !isChosen,
        choose: (found) => setSites([...sites.filter((old) => key(old) !== key(found)), found]),
      }),
    isChosen && h("details", null, h("summary", null, "More settings"), more),
    h(Credit, { notice: form.notice }),
  );
}
