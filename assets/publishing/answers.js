// Stands in for session/callbacks.js in a published page: each answer is looked up, never worked out.

import { unpack } from "./unpacking.js";

/** @type {PublishedPage} */
export const page = JSON.parse(document.getElementById("published")?.textContent ?? "");
/** @type {(position: number) => Changes} */
let contentAt = () => ({});

export async function load() {
  contentAt = await unpack(page);
}

/** @typedef {{ turns: number[], view: View }} Position */

/** @returns {Position} */
const opening = () => ({ turns: page.dials.map(({ start }) => start), view: {} });

/** @param {Value} raw */
function readGuess(raw) {
  // As a box of the full tool reads it: 1,000 and 1 000 are a thousand, and 7,5 has a decimal comma.
  const text = String(raw)
    .replace(/[,\s](?=\d{3}(\D|$))/g, "")
    .replace(",", ".");
  const guess = /^\s*-?[\d.]+\s*%?\s*$/.test(text) ? Number(text.replace("%", "")) : Number.NaN;
  const [least, most] = page.guesses ?? [0, 0];
  if (guess >= least && guess <= most) return guess;
  throw new RangeError(
    `Your guess must be a number from ${least} to ${most.toLocaleString("en-GB")}.`,
  );
}

/** @type {(position: Position, name: string, value: Value) => void} */
function set({ turns, view }, name, value) {
  const dial = page.dials.findIndex(({ stops }) => name in stops);
  if (name === "guess") view.guess = readGuess(value);
  else if (name === "guessed") view.guessed = String(value) === "true";
  else {
    const turn = page.dials[dial]?.stops[name].findIndex((stop) => String(stop) === String(value));
    if (!(turn >= 0)) throw new RangeError(`This page has no position with ${name} at ${value}.`);
    turns[dial] = turn;
  }
}

/** @type {(position: Position, edit: Edit) => void} */
function apply(position, edit) {
  if ("set" in edit) {
    for (const [name, value] of Object.entries(edit.set)) set(position, name, value ?? "");
  } else if ("reset" in edit) {
    for (const [i, { stops, start, isView }] of page.dials.entries()) {
      if (edit.reset === null ? !isView : edit.reset in stops) position.turns[i] = start;
    }
  }
}

/** @type {(turns: number[], isView: boolean) => Values} */
function valuesAt(turns, isView) {
  const pairs = page.dials.flatMap((dial, i) =>
    dial.isView === isView
      ? Object.entries(dial.stops).map(([name, stops]) => [name, stops[turns[i]]])
      : [],
  );
  return Object.fromEntries(pairs);
}

// Of a dial's knobs, the first speaks for all.
/** @param {Position} position */
function linkTo({ turns, view }) {
  const moved = page.dials.flatMap(({ stops, start }, i) => {
    const [name, values] = Object.entries(stops)[0];
    return turns[i] === start ? [] : [[name, values[turns[i]]]];
  });
  const pairs = [...moved, ...Object.entries(view)].map(([name, value]) => [
    String(name),
    String(value),
  ]);
  return `#${new URLSearchParams(pairs)}`;
}

/** @type {(question: Question) => Changes} */
export function answer({ link, edits }) {
  const position = opening();
  /** @type {(edit: Edit) => string | undefined} */
  function faultIn(edit) {
    try {
      apply(position, edit);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return error.message;
    }
  }
  const notices = [...new URLSearchParams(link.slice(1))].flatMap(
    ([name, value]) => faultIn({ set: { [name]: value } }) ?? [],
  );
  const refusals = edits.map((edit, i) => [i, faultIn(edit)]).filter(([, fault]) => fault);
  const [base, now] = [opening(), position].map(({ turns }) => valuesAt(turns, false));
  const changes = Object.entries(now).filter(([name, value]) => value !== base[name]);
  /** @type {Answer} */
  const live_answer = {
    ...page.state,
    link: linkTo(position),
    base,
    changes: Object.fromEntries(changes),
    view: { ...position.view, ...valuesAt(position.turns, true) },
    locked: position.view.guessed ? ["guess"] : [],
    notices,
    refusals: Object.fromEntries(refusals),
  };
  const number = page.dials.reduce(
    (before, { stops }, i) => before * Object.values(stops)[0].length + position.turns[i],
    0,
  );
  return { ...contentAt(number), published: { live_answer } };
}

export class Channel {
  /** @type {Question | null} */
  request = null;

  /**
   * @param {string} input
   * @param {(changes: Changes, request: Question) => void} receive
   */
  constructor(input, receive) {
    this.input = input;
    this.receive = receive;
  }

  /** @param {Question} request */
  send(request) {
    this.request = request;
    queueMicrotask(() => {
      if (this.request !== request) return;
      this.stop();
      this.receive(answer(request), request);
    });
  }

  stop() {
    this.request = null;
  }
}
