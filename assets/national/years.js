// Choose between Britain's two decades. The server fetches the later one when it is first wanted.

import { button, errorText, h } from "../page/elements.js";
import * as navigation from "../page/navigation.js";
import { post } from "../page/post.js";
import { session, useSession } from "../session/session.js";

const LOOK_AGAIN_MS = 300;

/** @param {() => void} onDone */
function useFetching(onDone) {
  const [job, setJob] = React.useState(/** @type {JobAnswer | Refusal | null} */ (null));
  const attempt = React.useRef(0);
  function stop() {
    attempt.current += 1;
    setJob(null);
  }
  async function start() {
    const own = ++attempt.current;
    setJob({ stage: "waiting", text: "", percent: 0 });
    for (let action = "start"; ; action = "watch") {
      const answer = await post("recent_years", { action });
      if (attempt.current !== own) return;
      const isDone = !("error" in answer) && answer.stage === "done";
      setJob(isDone ? null : answer);
      if (isDone) return onDone();
      if ("error" in answer) return;
      await new Promise((resolve) => setTimeout(resolve, LOOK_AGAIN_MS));
    }
  }
  React.useEffect(() => stop, []);
  return { job, start, stop };
}

/** @param {ReturnType<typeof useFetching>} fetching */
function Progress({ job, start }) {
  if (!job) return null;
  if ("error" in job) {
    const again = button("Try again", { className: "button", onClick: start });
    return h("div", { className: "job-bar" }, errorText(job.error), again);
  }
  return h(
    "div",
    { className: "job-bar", role: "status" },
    h("progress", { value: job.percent, max: 100, "aria-label": "Fetching 2016 to 2025" }),
    h("span", { className: "job-doing" }, `Fetching 2016 to 2025, about 30 MB. ${job.text}`),
  );
}

/** @param {{ decades: [Choice, Choice] }} props */
export function YearsPicker({ decades }) {
  const [, [later]] = decades;
  const current = useSession((state) => state.dataset);
  const choose = (/** @type {string} */ key) => session.beforeLeaving(() => navigation.openOn(key));
  const fetching = useFetching(() => choose(later));
  if (!decades.some(([key]) => key === current)) return null;
  /** @param {string} key */
  function onClick(key) {
    fetching.stop();
    if (key === current) return;
    if (key === later) fetching.start();
    else choose(key);
  }
  const buttons = decades.map(([key, text]) =>
    button(text, {
      key,
      className: "button",
      "aria-pressed": key === current,
      onClick: () => onClick(key),
    }),
  );
  const { job, stop } = fetching;
  const close = button("×", {
    className: "remove",
    "aria-label": "Stay on these years",
    onClick: stop,
  });
  return h(
    "div",
    { className: "decades" },
    h("div", { className: "joined", role: "group", "aria-label": "Years of weather" }, buttons),
    job &&
      ("error" in job || job.text) &&
      h("div", { className: "fetching" }, h(Progress, fetching), close),
  );
}

/** @param {{ label?: string }} props */
export function FetchYears({ label }) {
  const fetching = useFetching(() => location.reload());
  React.useEffect(() => void (label || fetching.start()), []);
  if (fetching.job || !label) return h(Progress, fetching);
  return button(label, { className: "button", onClick: fetching.start });
}
