// Calls the server's Dash callbacks. Dash's own renderer is not loaded: it would take most of a
// phone's time, both at the start and after every move of a slider.

import * as content from "../page/content.js";
import * as routes from "../page/routes.js";

const STALLED_MS = 2500;
const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 15000;
const FIRST_PATIENCE_MS = 8000;
const MOST_PATIENCE_MS = 64000;

/** @param {string} name such as "chart.figure@a1b2" */
function split(name) {
  const [id, property] = name.split(".");
  return { id, property };
}

// One that fails, or runs out of patience, receives null.
/** @type {(input: string, value: unknown, patienceMs: number, receive: (changes: Changes | null) => void) => XMLHttpRequest} */
function call(input, value, patienceMs, receive) {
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
  request.timeout = patienceMs;
  request.onerror = request.ontimeout = () => receive(null);
  request.onload = () => {
    const changes = request.response?.response;
    if (!changes) return receive(null);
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
  return request;
}

/**
 * Sends a request again, ever more slowly, until it is answered. Only one is ever in flight:
 * a slow server gets no more work for being slow.
 * @template Asked
 */
export class Channel {
  /** @type {(isStalled: boolean) => void} told whether the server is answering */
  static onStall = () => {};
  /** @type {Asked | null} in flight, or about to be */
  request = null;
  /** @type {XMLHttpRequest | undefined} */
  sent;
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
  send(request, afterMs = 0, failures = 0) {
    this.stop();
    this.request = request;
    const post = () => {
      this.timer = setTimeout(() => Channel.onStall(true), STALLED_MS);
      const patienceMs = Math.min(FIRST_PATIENCE_MS * 2 ** failures, MOST_PATIENCE_MS);
      this.sent = call(this.input, this.toValue(request), patienceMs, (changes) => {
        if (this.request !== request) return;
        this.stop();
        if (changes || failures) Channel.onStall(!changes);
        if (changes) this.receive(changes, request);
        else
          this.send(
            request,
            Math.min(FIRST_PAUSE_MS * 1.5 ** failures, LONGEST_PAUSE_MS),
            failures + 1,
          );
      });
    };
    if (afterMs) this.timer = setTimeout(post, afterMs);
    else post();
  }

  stop() {
    clearTimeout(this.timer);
    this.sent?.abort();
    this.sent = undefined;
    this.request = null;
  }
}
