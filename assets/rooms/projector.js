// What the hall sees: how to join, the guesses, the scoreboard and the winners.

import { QrImage, sharedOrigin } from "../links/copy_and_qr.js";
import { CopyButton } from "../links/copy_button.js";
import { button, errorText, h, hint } from "../page/elements.js";
import * as rooms from "./client.js";
import { RoomMixes } from "./mixes_chart.js";

const CLOSED = "Guessing is closed, as the answer has been shown.";

/** @type {(count: number, one: string, many?: string) => string} */
const counted = (count, one, many = `${one}s`) =>
  `${count.toLocaleString("en-GB")} ${count === 1 ? one : many}`;

/** @param {number} rank */
const ordinal = (rank) =>
  rank + ((Math.floor(rank / 10) % 10 !== 1 && ["th", "st", "nd", "rd"][rank % 10]) || "th");

/** @param {{ number: number, label: string }} person */
const named = ({ number, label }) =>
  h(React.Fragment, null, h("span", { className: "badge" }, number), h("bdi", null, label));

/** @type {(labels: string[], most?: number) => React.ReactElement} */
function names(labels, most = Infinity) {
  const shown = labels.length > most ? labels.slice(0, most - 1) : labels;
  const more = shown !== labels && ` and ${labels.length - shown.length} more`;
  const listed = shown.flatMap((label, n) => [n ? ", " : "", h("bdi", null, label)]);
  return h(React.Fragment, null, ...listed, more);
}

/** @type {(people: RoomPerson[], isDone: (index: number) => boolean) => React.ReactElement} */
function crowd(people, isDone) {
  const items = people.map((person, index) =>
    h("li", { key: person.id, className: isDone(index) ? "done" : "" }, named(person)),
  );
  // Smaller as the room fills, and the newest first: they are looking for themselves.
  const style = { fontSize: `${Math.min(Math.max(3.7 / Math.sqrt(people.length), 0.5), 1)}em` };
  const attributes = { className: "room-crowd", style, tabIndex: 0, "aria-label": "People" };
  return h("ul", attributes, items.reverse());
}

/** @type {(text: string, stop: RoomStop, query: string) => React.ReactElement} */
const opener = (text, { path }, query) =>
  rooms.link(text, document.body.dataset.root + path.slice(1) + query, "button");

/** @param {string} code */
const joinUrl = (code) => sharedOrigin() + rooms.path("join", code);

/** @param {string} url */
const asTyped = (url) => url.replace(/^https?:\/\//, "");

/** @param {StageProps & Catalogue & { code: string, privateUrl: string }} props */
function Welcome({ screen: { people, plan, isOpen }, command, code, privateUrl, plans }) {
  const choices = plans.map(({ minutes, paths }) =>
    button(`${minutes} minutes`, {
      key: minutes,
      "aria-pressed": paths.join() === plan.map(({ path }) => path).join(),
      onClick: () => command({ plan: paths }),
    }),
  );
  const count = people.length ? `${people.length} in the room` : "Nobody has joined yet";
  return h(
    "div",
    { className: "room-welcome" },
    h("div", { className: "room-code" }, h(QrImage, { url: joinUrl(code) })),
    h(
      "div",
      null,
      h("h1", null, "Scan to join room ", h("strong", null, code)),
      h(
        "p",
        { className: "room-address" },
        h("span", null, "or go to ", h("strong", null, asTyped(joinUrl(code)))),
        h(CopyButton, { label: "Copy link", text: joinUrl(code), look: "button" }),
      ),
      h("h2", { role: "status" }, isOpen ? count : `${count}. The door is closed`),
      crowd(people, () => true),
      h(
        "div",
        { className: "room-aside" },
        h("div", { className: "chips", role: "group", "aria-label": "Length" }, choices),
        h(CopyButton, { label: "Copy your private link", text: privateUrl, look: "button" }),
      ),
      hint(plan.map(({ title }) => title).join(" · ")),
    ),
  );
}

/** @param {{ answer: RoomAnswer }} props */
function Spread({ answer: { value, text, unit, most, counts } }) {
  const tallest = Math.max(...counts, 1);
  const bars = counts.map((count, key) =>
    h(
      "div",
      { key, style: { height: `${(count / tallest) * 100}%` } },
      count > 0 && h("span", null, count),
    ),
  );
  const suffix = unit === "%" ? unit : ` ${unit}`;
  const parts = [5, 4, 3].find((n) => most / n === Number((most / n).toPrecision(1))) ?? 2;
  const ticks = Array.from({ length: parts + 1 }, (_, key) => {
    const number = ((most * key) / parts).toLocaleString("en-GB", {
      maximumSignificantDigits: 3,
    });
    const style = { left: `${(key / parts) * 100}%` };
    return h("span", { key, style }, number + (key === parts ? suffix : ""));
  });
  const share = Math.max(value / most, 0);
  const truth = h(
    "p",
    { className: share > 0.5 ? "truth high" : "truth", style: { left: `${share * 100}%` } },
    h("span", null, "The answer ", h("strong", null, text + suffix)),
  );
  return h(
    "figure",
    { className: "room-spread", "aria-label": "How many guessed what" },
    h("div", { className: "bars" }, bars),
    truth,
    h("div", { className: "ticks" }, ticks),
  );
}

/** @param {{ stage: LessonStage, people: RoomPerson[] }} props */
function Guesses({ stage, people }) {
  const { question, guessed, answer, query } = stage;
  const count = guessed.filter(Boolean).length;
  const heading = h("h2", { className: "room-question" }, question);
  if (!answer) {
    return h(
      React.Fragment,
      null,
      heading,
      h(
        "p",
        { className: "room-count", role: "status" },
        h("strong", null, count),
        ` of ${people.length} ${count === 1 ? "has" : "have"} guessed`,
      ),
      h("progress", { max: people.length || 1, value: count, "aria-label": "Guesses" }),
      crowd(people, (index) => guessed[index]),
      h(
        "p",
        { className: "room-aside" },
        stage.isClosed ? CLOSED : "Lock in a guess, then try it on your phone.",
      ),
    );
  }
  const closest = answer.closest.map(({ rank, labels, text }, key) =>
    h(
      "li",
      { key },
      h("span", null, `${ordinal(rank)} `, names(labels, 4)),
      h("strong", null, text),
    ),
  );
  return h(
    React.Fragment,
    null,
    heading,
    h(
      "div",
      { className: "room-halves uneven" },
      h(Spread, { answer }),
      h(
        "div",
        { className: "room-closest" },
        h(
          "h3",
          null,
          count ? `Closest of ${counted(count, "guess", "guesses")}` : "Nobody guessed",
        ),
        h("ol", null, closest),
        answer.median && h("p", null, "Middle guess ", h("strong", null, answer.median)),
      ),
    ),
    h("p", { className: "room-aside" }, answer.point, opener("Show it on the chart", stage, query)),
  );
}

/** @param {RoomEntry} entry */
const standing = ({ missed, score }) =>
  missed.length ? `${counted(missed.length, "goal")} to go` : score;

/** @param {{ stage: ChallengeStage, mix: DiscussedMix, close(): void }} props */
function Discussed({ stage, mix, close }) {
  const rows = mix.changes.map(({ label, from, to }) =>
    h(
      "tr",
      { key: label },
      h("th", { scope: "row" }, label),
      h("td", null, `${from} → `, h("strong", null, to)),
    ),
  );
  const outcome = mix.missed.length ? `Missed: ${mix.missed.join("; ")}` : "Solved";
  return h(
    "section",
    { className: "card room-discussed", "aria-label": "The mix to discuss" },
    h("h3", null, named(mix), h("strong", null, `${stage.measure} ${mix.score}`)),
    h("p", null, `${outcome}. ${counted(mix.shortHours, "short hour")}, for ${mix.costText}.`),
    h(
      "div",
      { className: "table", tabIndex: 0 },
      rows.length
        ? h("table", null, h("tbody", null, rows))
        : hint("They have changed nothing yet."),
    ),
    h(
      "div",
      { className: "room-actions" },
      opener("Show its hours", stage, mix.query),
      button("Back to the scoreboard", { className: "button", onClick: close }),
    ),
  );
}

/** @param {{ stage: ChallengeStage, command: StageProps["command"] }} props */
function Scoreboard({ stage, command }) {
  const { task, measure, entries, discussed, query } = stage;
  /** @param {string | null} id */
  const choose = (id) => command({ discuss: id });
  const rows = entries.map((entry) =>
    h(
      "li",
      { key: entry.id, className: entry.rank ? "solved" : "" },
      h(
        "button",
        { type: "button", onClick: () => choose(entry.id) },
        h("span", { className: "rank" }, entry.rank && ordinal(entry.rank)),
        named(entry),
        h("strong", null, standing(entry)),
      ),
    ),
  );
  const solved = entries.filter(({ rank }) => rank).length;
  const board = h(
    "section",
    { className: "card room-scoreboard", "aria-label": "Scoreboard" },
    h(
      "h3",
      null,
      `${solved} of ${entries.length} solved`,
      h("span", null, `${measure}: lowest wins`),
    ),
    h("ol", null, rows),
  );
  return h(
    React.Fragment,
    null,
    stage.isClosed
      ? h(
          "p",
          { className: "room-aside" },
          "These results are final, as the winners have been named.",
          button("Reopen it", {
            className: "button",
            onClick: () => command({ reopen: stage.path }),
          }),
        )
      : h("p", { className: "room-aside" }, task, opener("Show the sliders", stage, query)),
    h(
      "div",
      { className: "room-halves" },
      discussed ? h(Discussed, { stage, mix: discussed, close: () => choose(null) }) : board,
      h(RoomMixes, { entries, chosen: discussed?.id, choose }),
    ),
  );
}

/** @param {{ stage: EndStage }} props */
function Winners({ stage }) {
  const rows = stage.winners.map(({ path, kind, title, labels, text }) =>
    h(
      "tr",
      { key: path + text },
      h("th", { scope: "row" }, title),
      h("td", null, kind === "lesson" ? "Closest guess" : "Best score"),
      h("td", null, names(labels)),
      h("td", null, text),
    ),
  );
  return h(
    React.Fragment,
    null,
    h("h2", { className: "room-question" }, "What would you build? What does the model leave out?"),
    h(
      "div",
      { className: "table room-winners", tabIndex: 0 },
      h("table", null, h("tbody", null, rows)),
    ),
  );
}

/** @param {{ code: string }} props */
export function RoomInvitation({ code }) {
  return h(
    "div",
    { className: "room-invitation" },
    h(QrImage, { url: joinUrl(code) }),
    h("strong", null, asTyped(joinUrl(code))),
  );
}

/** @param {StageProps & { code: string, privateUrl: string, catalogue: Catalogue, invite(): void }} props */
export function RoomStage({ screen, command, code, privateUrl, catalogue, invite }) {
  const { stage, people, isOpen } = screen;
  if (stage.kind === "welcome")
    return h(Welcome, { screen, command, code, privateUrl, ...catalogue });
  const door = isOpen
    ? button(`Join at ${asTyped(joinUrl(code))}`, {
        className: "link",
        title: "Show the QR code",
        onClick: invite,
      })
    : h("p", null, `Room ${code}: the door is closed`);
  return h(
    "div",
    { className: "room-stage" },
    h("header", null, h("h1", null, "title" in stage ? stage.title : "Thank you"), door),
    stage.kind === "lesson" && h(Guesses, { stage, people }),
    stage.kind === "challenge" && h(Scoreboard, { stage, command }),
    stage.kind === "end" && h(Winners, { stage }),
    stage.kind === "fault" && errorText(stage.fault),
  );
}
