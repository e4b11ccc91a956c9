// Takes over from the HTML of a published page.

import * as content from "../page/content.js";
import { answer, load, page } from "./answers.js";
import { linkInAddress } from "./navigation.js";

async function start() {
  const root = document.getElementById("app");
  const widgets = Object.keys(JSON.parse(document.body.dataset.widgets));
  await Promise.all([load(), content.loadWidgetsNamed(widgets)]);
  content.show(answer({ path: "", link: linkInAddress(), handles: [], edits: [], compact: false }));
  if (root) ReactDOM.flushSync(() => ReactDOM.createRoot(root).render(content.render(page.tree)));
}

start();
