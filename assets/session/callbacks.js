// Calls the server's Dash callbacks. Dash's own renderer is not loaded: it would take most of a
// phone's time, both at the start and after every move of a slider.

import * as content from "../page/content.js";
import * as routes from "../page/routes.js";

const FIRST_RETRY_MS = 2500;
const SLOWEST_RETRY_MS = 30000;

/** @param {string} name such as "chart.figure@a1b2" */
function split(name) {
  const [id, property] = name.split(".");
  return { id, property };
}

// A call that fails is never answered, and its `Channel` asks again.
/** @type {(input: string, value: unknown, receive: (changes: Changes) => void) => void} */
function call(input, value, receive) {
  const output = routes.callback(input);
  const body = JSON.stringify({
    output,
    outputs: output.slice(2, -2).split("...").map(split),
    inputs: [{ ...split(input), value }],
    changedPropIds: [input],
  });
  // With `fetch`, the body is a second event, and on a busy phone that waits for another frame.
  const request = new XMLHttpRequest();
  request.open("POST", `${document.body.dataset.root}_dash-update-component`);
  request.setRequestHeader("Content-Type", "application/json");
  request.responseType = "json";
  request.onload = () => {
    const changes = request.response?.response;
    if (!changes) return;
    const loading = content.loadWidgets(changes);
    // A browser never asks twice for a module that failed, as one may after an upgrade.
    if (loading)
      loading.then(
        () => receive(changes),
        () => location.reload(),
      );
    else receive(changes);
  };
  request.send(body);
}

/**
 * Sends a request again, ever more slowly, until it is answered. Only the newest counts.
 * @template Asked
 */
export class Channel {
  /** @type {(isStalled: boolean) => void} told whether the server is answering */
  static onStall = () => {};
  /** @type {Asked | null} in flight, or about to be */
  request = null;
  /** @type {number | undefined} */
  timer;

  /**
   * @param {string} input the "id.property" that starts a callback
   * @param {(changes: Changes, request: Asked) => void} receive
   * @param {(request: Asked) => unknown} toValue
   */
  constructor(input, receive, toValue = (request) => request) {
    this.input = input;
    this.receive = receive;
    this.toValue = toValue;
  }

  /** @param {Asked} request */
  send(request, afterMs = 0, patienceMs = FIRST_RETRY_MS) {
    this.stop();
    this.request = request;
    const post = () => {
      this.timer = setTimeout(() => {
        Channel.onStall(true);
        this.send(request, 0, Math.min(patienceMs * 1.5, SLOWEST_RETRY_MS));
      }, patienceMs);
      call(this.input, this.toValue(request), (changes) => {
        if (this.request !== request) return;
        this.stop();
        Channel.onStall(false);
        this.receive(changes, request);
      });
    };
    if (afterMs) this.timer = setTimeout(post, afterMs);
    else post();
  }

  stop() {
    clearTimeout(this.timer);
    this.request = null;
  }
}
