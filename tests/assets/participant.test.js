import assert from "node:assert/strict";
import fs from "node:fs";
import test from "node:test";
import { emptyStores, open, ROUTES } from "./browser.js";

const KEPT = JSON.parse(
  fs.readFileSync(new URL("../released/room-browser-v1.json", import.meta.url)),
);

const routes = {
  ...ROUTES,
  pages: [{ name: "join", path: "/join/*", models: [], units: [] }],
  endpoints: { attend_room: "/rooms/attend" },
};
const SEAT = { code: KEPT.joined, token: KEPT.tokens[KEPT.joined] };
const SCREEN = { you: { name: "Ada", number: 1 }, place: { path: "/lessons/2" } };
const reply = (body, status = 200) => ({
  ok: status === 200,
  status,
  headers: new Map(),
  json: () => body,
});
const answered = () => new Promise(setImmediate);

// A phone that was closed with a guess still to hand in, and a server that gives these replies.
async function phoneAsks(...replies) {
  const stored = emptyStores();
  stored.local.setItem("hourly-energy-rooms-v1:/", JSON.stringify(KEPT));
  const asked = [];
  async function fetch(_, { body }) {
    const next = replies[asked.push(JSON.parse(body)) - 1];
    if (!next) throw new TypeError("the network is down");
    return next;
  }
  const entry = 'import "./rooms/participant.js";';
  const browser = await open("/lessons/2", { routes, stored, fetch, entry });
  await answered();
  for (const _ of replies.slice(1)) {
    browser.wait(2000);
    await answered();
  }
  return asked;
}

test("a version 1 guess is handed in until the server has it, and then no more", async () => {
  const guess = { ...SEAT, path: "/lessons/2", guess: 70.5 };
  const [lost, busy] = [null, reply({ error: "Not now." }, 429)];
  const asked = await phoneAsks(lost, busy, reply(SCREEN), reply(SCREEN));
  assert.deepEqual(asked, [guess, guess, guess, SEAT]);
});

test("a phone stops asking after a room that has gone", async () => {
  const asked = await phoneAsks(reply({ error: "No room." }, 404), reply(SCREEN));
  assert.equal(asked.length, 1);
});
