// Takes over from the first HTML, and from then on shows the page that the address names.

import * as plotting from "./charts/plotting.js";
import * as content from "./page/content.js";
import { Channel } from "./session/callbacks.js";
import { session } from "./session/session.js";

let shownPath = location.pathname;

/** @type {Channel<{ value: string }>} */
const pageChannel = new Channel("location.pathname", showPage, ({ value }) => value);
/** @type {Channel<{ value: string }>} */
const datasetChannel = new Channel("location.search", content.show, ({ value }) => value);

/** @param {Changes} changes */
function showPage(changes) {
  shownPath = location.pathname;
  document.title = "Hourly Energy";
  content.clear();
  content.show(changes);
}

addEventListener("popstate", () => {
  // Coming back before the other page has arrived leaves this one in place.
  if (location.pathname === shownPath) pageChannel.stop();
  else pageChannel.send({ value: location.pathname });
  datasetChannel.send({ value: location.search });
});

async function start() {
  const [root, script] = ["app", "first-view"].map((id) => document.getElementById(id));
  if (!root || !script) return;
  /** @type {Start} */
  const first = JSON.parse(script.textContent ?? "");
  const { shell, content: values, state } = first;
  /** @type {Changes} */
  const changes = {};
  for (const [name, value] of Object.entries(values)) {
    const [id, property] = name.split(".");
    changes[id] = { ...changes[id], [property]: value };
  }
  await content.loadWidgets({ ...changes, app: { children: shell } });
  content.show(changes);
  const { notices, working, ...shown } = state;
  session.update(shown);
  if (state.link) session.first = first;
  // The scroll position survives only if the page is never empty.
  ReactDOM.flushSync(() => ReactDOM.createRoot(root).render(content.render(shell)));
  plotting.load();
  import("./rooms/status_bar.js").catch(console.warn);
}

// After the first HTML has been painted, which is what the reader is waiting for. A tab in the
// background paints nothing.
if (document.hidden) start();
else requestAnimationFrame(() => setTimeout(start));
