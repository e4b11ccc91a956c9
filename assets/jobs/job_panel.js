// A page's long job. The server knows it by the page's link, so this only asks how it stands.

import * as content from "../page/content.js";
import { button, h } from "../page/elements.js";
import { Channel } from "../session/callbacks.js";
import { session, useSession } from "../session/session.js";

const LOOK_AGAIN_MS = 400;
/** @type {JobState} */
const UNKNOWN = { link: null, stage: "absent", text: "", percent: 0 };

/** @param {JobState} job */
const isUnderWay = ({ stage }) => stage === "waiting" || stage === "running";

// The link that the controls show, or null while the server has yet to confirm it.
/** @param {SessionState} state */
const linkOnScreen = ({ link, isEditing }) => (isEditing ? null : link);

/** @param {JobPanelProps} props */
function useJob({ id }) {
  const link = useSession(linkOnScreen);
  const [job, setJob] = React.useState(UNKNOWN);
  /** @type {(changes: Changes, request: JobQuestion) => void} */
  function receive({ [id]: { answer, children } }, request) {
    const known = { .../** @type {JobAnswer} */ (answer), link: request.link, children };
    setJob(known);
    if (isUnderWay(known)) ask("watch", LOOK_AGAIN_MS);
  }
  const [channel] = React.useState(() => new Channel(`${id}.request`, receive));
  /** @type {(action: JobAction, afterMs?: number) => void} */
  const ask = (action, afterMs) => channel.send({ ...session.request([]), action }, afterMs);

  React.useEffect(() => {
    // A job that was started as the link was confirmed has asked already.
    if (link && channel.request?.link !== link) ask("look");
    if (!link) channel.stop();
  }, [link]);
  React.useEffect(() => () => channel.stop(), []);

  function start() {
    setJob({ link: session.link, stage: "running", text: "Starting…", percent: 0 });
    ask("start");
  }

  function cancel() {
    setJob(UNKNOWN);
    ask("cancel");
  }

  return { job: link && job.link === link ? job : UNKNOWN, start, cancel };
}

/** @param {JobPanelProps} props */
export function JobPanel(props) {
  const { job, start, cancel } = useJob(props);
  const isRunning = isUnderWay(job);
  const hasEnded = job.stage === "done" || job.stage === "failed";
  // One button for both, so that it keeps the focus. A double click must not cancel.
  /** @param {React.MouseEvent} event */
  function onClick({ detail }) {
    if (detail > 1) return;
    if (isRunning) cancel();
    else session.whenAsShown(start);
  }
  const look = isRunning || job.stage === "done" ? "button" : "button primary";
  return h(
    "div",
    { id: props.id, className: isRunning ? "job running" : "job" },
    h(
      "div",
      { className: "job-bar" },
      button(isRunning ? "Cancel" : props.label, { className: look, onClick }),
      isRunning && h("progress", { value: job.percent, max: 100, "aria-label": "Progress" }),
      isRunning && h("span", { className: "job-doing" }, job.text),
    ),
    h(
      "div",
      { className: "job-result", "aria-live": "polite" },
      hasEnded ? content.render(job.children ?? null) : null,
    ),
  );
}
