// The author picks the sliders of a page in one file, and waits while its positions are run.

import {
  button,
  downloadResponse,
  errorText,
  h,
  hint,
  select,
  useModal,
} from "../page/elements.js";
import * as routes from "../page/routes.js";
import { session } from "../session/session.js";

const COUNTS = ["11", "7", "5"];
const AT_FIRST = 2;
const SILENT = "The server is not answering. Your choices are still here.";

/** @type {(action: string, more: object) => Promise<Response>} */
async function ask(action, more) {
  const { path, link } = session.request([]);
  const response = await fetch(routes.endpoint("publish"), {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ action, path, link, ...more }),
  });
  if (!response.ok) throw new RangeError((await response.json()).error);
  return response;
}

/** @param {unknown} error */
const faultOf = (error) => (error instanceof RangeError ? error.message : SILENT);

/** @param {{ index: number, offered: OfferedSlider[], slider?: ChosenSlider, change(slider?: ChosenSlider): void }} props */
function SliderRow({ index, offered, slider, change }) {
  /** @param {string} name */
  function choose(name) {
    const one = offered.find((offer) => offer.name === name);
    change(one && { ...one, count: slider?.count ?? COUNTS[index] });
  }
  /** @type {(key: "from" | "to" | "count", label: string) => React.ReactNode} */
  const box = (key, label) =>
    slider &&
    h(
      "label",
      null,
      label,
      h("input", {
        type: "text",
        value: slider[key],
        onChange: ({ target }) => change({ ...slider, [key]: target.value }),
      }),
    );
  /** @type {Choice[]} */
  const choices = offered.map(({ name, label }) => [name, label]);
  const unit = slider?.unit ? `, ${slider.unit}` : "";
  return h(
    "div",
    { className: "slider-row", role: "group", "aria-label": `Slider ${index + 1}` },
    select([["", index ? "No further slider" : "Choose a slider"], ...choices], {
      "aria-label": `What slider ${index + 1} moves`,
      value: slider?.name ?? "",
      onChange: ({ target }) => choose(target.value),
    }),
    box("from", `From${unit}`),
    box("to", `To${unit}`),
    box("count", "Positions"),
  );
}

/** @param {{ personal: Personal, withReadings: boolean, change(withReadings: boolean): void }} props */
function Readings({ personal: { datasets, runs_on }, withReadings, change }) {
  const titles = datasets.map(({ title }) => `“${title}”`).join(" and ");
  const box = h("input", {
    type: "checkbox",
    checked: withReadings,
    onChange: () => change(!withReadings),
  });
  return h(
    "div",
    { className: "same-name" },
    h("label", null, box, " Include my own readings"),
    hint(
      withReadings
        ? `Whoever gets the file sees hours of ${titles}, which may show when nobody was in.`
        : `Without them it runs on a standard pattern and the weather of ${runs_on}, so results will differ from yours.`,
    ),
  );
}

/** @param {{ onClose(): void }} props */
export function PublishDialog({ onClose }) {
  const dialog = useModal();
  const [offer, setOffer] = React.useState(
    /** @type {{ offered: OfferedSlider[], most: number } | null} */ (null),
  );
  const [chosen, setChosen] = React.useState(/** @type {(ChosenSlider | undefined)[]} */ ([]));
  const [withReadings, setWithReadings] = React.useState(false);
  const [job, setJob] = React.useState(
    /** @type {{ percent: number, text: string } | null} */ (null),
  );
  const [news, setNews] = React.useState({ fault: "", isSaved: false });
  const running = React.useRef(/** @type {object | null} */ (null));
  const { personal } = session.state;
  const sliders = chosen.filter((one) => !!one);

  function stop() {
    if (running.current) ask("cancel", running.current).catch(() => {}); // it lapses by itself
    running.current = null;
    setJob(null);
  }
  React.useEffect(() => {
    ask("offer", {})
      .then((response) => response.json())
      .then((/** @type {{ offered: OfferedSlider[], most: number }} */ given) => {
        setOffer(given);
        setChosen(given.offered.slice(0, AT_FIRST).map((one, i) => ({ ...one, count: COUNTS[i] })));
      })
      .catch((error) => setNews({ fault: faultOf(error), isSaved: false }));
    addEventListener("popstate", onClose);
    return () => {
      removeEventListener("popstate", onClose);
      stop();
    };
  }, []);

  async function make() {
    const order = {
      sliders,
      withReadings,
      ...(personal && !withReadings && { link: personal.link }),
    };
    running.current = order;
    setNews({ fault: "", isSaved: false });
    setJob({ percent: 0, text: "Starting…" });
    try {
      for (let action = "start"; running.current === order; action = "watch") {
        const response = await ask(action, order);
        if (running.current !== order) return;
        if (!response.headers.has("Content-Disposition")) setJob(await response.json());
        else {
          await downloadResponse(response);
          setNews({ fault: "", isSaved: true });
          break;
        }
      }
    } catch (error) {
      setNews({ fault: faultOf(error), isSaved: false });
    }
    running.current = null;
    setJob(null);
  }

  const rows = offer?.offered.length
    ? COUNTS.map((_, index) => {
        /** @param {ChosenSlider} [slider] */
        const change = (slider) => setChosen(Object.assign([...chosen], { [index]: slider }));
        return h(SliderRow, {
          key: index,
          index,
          offered: offer.offered,
          slider: chosen[index],
          change,
        });
      })
    : [];
  const count = sliders.reduce((product, one) => product * Number(one.count), 1);
  const counted = `${count.toLocaleString("en-GB")} positions, of at most ${offer?.most.toLocaleString("en-GB")}.`;
  /** @param {React.MouseEvent} event */
  const onClick = ({ detail }) => detail < 2 && (job ? stop() : make());
  return h(
    "dialog",
    { ref: dialog, onClose, className: "publishing", "aria-labelledby": "publishing-title" },
    h("h2", { id: "publishing-title" }, "A page with sliders"),
    hint(
      "One file that opens in any browser, with no server and no network. Send it, or put it on a course site.",
    ),
    h(
      "fieldset",
      { disabled: Boolean(job) },
      rows,
      personal && h(Readings, { personal, withReadings, change: setWithReadings }),
    ),
    sliders.length > 0 && count > 0 && hint(counted),
    errorText(news.fault),
    h("p", { role: "status" }, news.isSaved ? "It is in your downloads." : job?.text),
    job && h("progress", { value: job.percent, max: 100, "aria-label": "Progress" }),
    h(
      "div",
      { className: "dialog-buttons" },
      button(job ? "Cancel" : "Make the file", {
        className: job ? "button" : "button primary",
        disabled: !offer,
        onClick,
      }),
      button("Close", { className: "button", onClick: () => dialog.current?.close() }),
    ),
  );
}
