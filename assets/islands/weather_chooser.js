// Gives a zone the weather of a place, of a dataset's file, or of a dataset that was used before.

import { Fault, Field, Progress } from "../own_data/fields.js";
import { useMyData } from "../own_data/my_data.js";
import { Credit, fetchWeather, Search } from "../own_data/place_card.js";
import { upload } from "../own_data/requests.js";
import { button, filePicker, h, hint } from "../page/elements.js";
import { post } from "../page/post.js";
import { session } from "../session/session.js";

const NO_DATASET = "holds readings, and no dataset; build one from it on the Data page first";
const KNOWN_WIND = "The weather service misses hills and shelter. If you know this, it is used.";

/** @param {{ name: string, place: PlaceYears | Unavailable, limit: UploadLimit }} props */
export function WeatherChooser({ name, place, limit }) {
  const myData = useMyData();
  const [windPct, setWindPct] = React.useState("");
  const [found, setFound] = React.useState(/** @type {FoundSite | null} */ (null));
  const [state, setState] = React.useState(
    /** @type {{ progress?: ProgressProps, fault?: string }} */ ({}),
  );
  const attempt = React.useRef(0);
  function stop() {
    attempt.current++;
    setState({});
  }
  React.useEffect(() => {
    addEventListener("popstate", stop); // it was asked for another scenario
    return () => {
      removeEventListener("popstate", stop);
      stop();
    };
  }, []);

  /** @param {StoredDataset} stored */
  function use(stored) {
    stop();
    setFound(null);
    myData.change();
    session.set(name, stored.dataset);
  }

  /** @typedef {(report: (progress: ProgressProps) => void, isWanted: () => boolean) => Promise<StoredDataset | Refusal | undefined>} Work */
  /** @param {Work} work */
  async function obtain(work) {
    const mine = ++attempt.current;
    const isWanted = () => attempt.current === mine;
    const answer = await work((progress) => isWanted() && setState({ progress }), isWanted);
    if (!answer || !isWanted()) return;
    if (answer.error === undefined) use(answer);
    else setState({ fault: answer.error });
  }

  /** @type {(site: FoundSite, years: Values) => Work} */
  const fromPlace =
    ({ site }, years) =>
    async (report, isWanted) => {
      const options = windPct.trim() ? { ...years, onshore_wind_cf_pct: windPct } : years;
      const asked = { sites: [{ ...site, where: "land" }], options };
      const refusal = await fetchWeather(asked, report, isWanted);
      if (refusal || !isWanted()) return refusal;
      report({ text: "Building" });
      return post("build", { title: "", timezone: "", place: asked, series: [] });
    };

  /** @type {(file: File) => Work} */
  const fromFile = (file) => async (report) => {
    /** @param {number} share */
    const onProgress = (share) => report({ text: `Sending ${file.name}`, share });
    const answer = await upload(file, limit, onProgress);
    if (answer.error !== undefined || answer.dataset !== undefined) return answer;
    myData.change({ delete_uploads: [answer.upload] });
    return { error: `the file ${file.name} ${NO_DATASET}` };
  };

  function placeFields() {
    if ("fault" in place) return hint(place.fault);
    const { notice, ...years } = place;
    const fetchIt = () => found && !state.progress && obtain(fromPlace(found, years));
    const chosen = h(
      "div",
      { className: "chosen-place" },
      h("p", null, h("strong", null, found?.site.name), h("small", null, found?.about)),
      h(Field, {
        name: "onshore_wind_cf_pct",
        label: "Onshore wind's mean output, if known",
        unit: "%",
        help: KNOWN_WIND,
        placeholder: "As found",
        value: windPct,
        onChange: setWindPct,
      }),
      button("Use its weather", { className: "button primary", onClick: fetchIt }),
    );
    /** @param {FoundSite} site */
    function choose(site) {
      stop();
      setFound(site);
    }
    return h(
      React.Fragment,
      null,
      h(Search, { isFirst: true, choose }),
      found && chosen,
      h(Credit, { notice }),
    );
  }

  const picker = filePicker("Open a dataset file", "button", {
    onChange({ target }) {
      if (target.files?.[0]) obtain(fromFile(target.files[0]));
      target.value = "";
    },
  });
  const used = [...myData.datasets, ...myData.unheld].map((stored) =>
    h(
      "li",
      { key: stored.dataset },
      button(stored.title, { className: "link", onClick: () => use(stored) }),
      h("small", null, stored.about),
    ),
  );
  return h(
    "div",
    { className: "weather-chooser" },
    placeFields(),
    state.progress &&
      h(
        "div",
        { className: "job-bar" },
        button("Stop", { className: "button", onClick: stop }),
        h(Progress, state.progress),
      ),
    h(Fault, { fault: state.fault }),
    picker,
    used.length > 0 && h("h3", null, "Used before in this browser"),
    used.length > 0 && h("ul", { className: "earlier" }, used),
  );
}
