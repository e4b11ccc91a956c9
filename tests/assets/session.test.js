import assert from "node:assert/strict";
import { test } from "node:test";
import { Element, ORIGIN, open } from "./browser.js";

const set = (name, value) => ({ set: { [name]: value } });

async function loaded(address = "/?v=1", props = {}) {
  const browser = (await open(address)).load({}, props);
  return { browser, session: browser.app.session };
}

test("a page asks for the link in the address bar, and is busy until the answer", async () => {
  const browser = await open("/sweep?wind=2");
  browser.showPage();
  const { id, ...request } = browser.lastRequest;
  assert.deepEqual(request, {
    path: "/sweep",
    link: "?wind=2",
    handles: [],
    edits: [],
    compact: false,
  });
  assert.ok(browser.isBusy);
  browser.answer({ id, changes: { wind: 2 } });
  assert.deepEqual(browser.state.changes, { wind: 2 });
  assert.ok(!browser.isBusy);
});

test("the first HTML's answer is used once, and only if it was made for this screen", async () => {
  for (const isCompact of [false, true]) {
    const browser = await open("/?wind=2.0");
    browser.app.session.first = { isCompact, state: { link: "?wind=2", notices: [] } };
    browser.showPage();
    assert.equal(browser.requests.live.length, isCompact ? 1 : 0);
    assert.equal(browser.address, isCompact ? "/?wind=2.0" : "/?wind=2");
    browser.showPage();
    assert.equal(browser.requests.live.length, isCompact ? 2 : 1);
  }
});

test("under a prefix the server is told the path without it, and the address keeps it", async () => {
  const browser = (await open("/energy/sweep", { root: "/energy/" })).load({ link: "?v=1" });
  assert.equal(browser.lastRequest.path, "/sweep");
  assert.equal(browser.address, "/energy/sweep?v=1");
});

test("one request is in flight, and later edits go with the link that it brings", async () => {
  const { browser, session } = await loaded();
  session.edit(set("wind", 1));
  session.edit(set("sun", 2));
  assert.deepEqual(browser.lastRequest.edits, [set("wind", 1)]);
  browser.answer({ link: "?wind=1" });
  assert.deepEqual(browser.lastRequest.edits, [set("sun", 2)]);
  assert.equal(browser.lastRequest.link, "?wind=1");
});

test("waiting edits of one value merge into the newest", async () => {
  const { browser, session } = await loaded();
  for (const value of [1, 2, 3, 4]) session.edit(set("wind", value));
  browser.answer();
  assert.deepEqual(browser.lastRequest.edits, [set("wind", 4)]);
});

test("other edits keep their order and do not merge", async () => {
  const { browser, session } = await loaded();
  const both = { set: { wind: 3, sun: 3 } };
  const zoom = { zoom: "in" };
  const edits = [set("wind", 1), set("sun", 1), set("wind", 2), both, zoom, zoom];
  for (const edit of [{ reset: null }, ...edits]) session.edit(edit);
  browser.answer();
  assert.deepEqual(browser.lastRequest.edits, edits);
});

test("a request takes at most 100 edits, and the rest follow", async () => {
  const { browser, session } = await loaded();
  for (let count = 0; count < 131; count++) session.edit({ zoom: "later" });
  browser.answer();
  browser.answer();
  assert.deepEqual(
    browser.requests.live.map(({ edits }) => edits.length),
    [0, 1, 100, 30],
  );
});

test("a value is pending until the server has answered for it", async () => {
  const { browser, session } = await loaded();
  session.edit(set("wind", 1));
  session.edit(set("sun", 2));
  assert.deepEqual(browser.state.pending, { wind: 1, sun: 2 });
  browser.answer();
  assert.deepEqual(browser.state.pending, { sun: 2 });
  browser.answer();
  assert.deepEqual(browser.state.pending, {});
});

test("a slow server is asked once, and its late answer is taken", async () => {
  const { browser, session } = await loaded();
  session.edit(set("wind", 1));
  browser.wait(7999);
  browser.answer({ link: "?wind=1" });
  assert.deepEqual([browser.state.link, browser.requests.live.length], ["?wind=1", 2]);
});

test("a lost request is given up before it is sent again, ever more slowly", async () => {
  const { browser, session } = await loaded();
  session.edit(set("wind", 1));
  for (const ms of [9000, 17500, 34250, 67375]) {
    const count = browser.requests.live.length;
    browser.wait(ms - 1);
    assert.deepEqual([browser.requests.live.length, browser.inFlight.size], [count, 0]);
    browser.wait(1);
    assert.deepEqual([browser.requests.live.length, browser.inFlight.size], [count + 1, 1]);
  }
  assert.deepEqual(browser.lastRequest.edits, [set("wind", 1)]);
});

test("a silent server is reported until it answers, which ends the resending", async () => {
  const { browser, session } = await loaded();
  session.edit(set("wind", 1));
  assert.equal(browser.state.stalled, false);
  browser.wait(2500);
  assert.equal(browser.state.stalled, true);
  browser.answer();
  browser.wait(60000);
  assert.equal(browser.state.stalled, false);
  assert.equal(browser.requests.live.length, 2);
});

test("the way back stays on offer while presets are tried, and goes with any other edit", async () => {
  const { browser, session } = await loaded();
  const loss = { text: "Gone.", link: "?wind=1" };
  session.edit(set("preset", "p"));
  session.edit(set("preset", "q"));
  browser.answer({ losses: { 0: loss } });
  browser.answer();
  assert.deepEqual(browser.state.loss, loss);
  session.edit(set("wind", 2));
  assert.equal(browser.state.loss, null);
});

test("a refusal goes to its box, or becomes a notice if it has none", async () => {
  const { browser, session } = await loaded();
  browser.elements.set("box-wind", {});
  for (const edit of [{ zoom: "in" }, set("sun", -1), set("wind", -1)]) session.edit(edit);
  browser.answer();
  browser.answer({ refusals: { 0: "Too little sun.", 1: "Too little wind." } });
  assert.deepEqual(browser.state.errors, { wind: "Too little wind." });
  assert.deepEqual(browser.state.notices, ["Too little sun."]);
});

test("a box's refusal outlasts a mere redraw, but not the next edit", async () => {
  const { browser, session } = await loaded();
  browser.elements.set("box-wind", {});
  session.edit(set("wind", -1));
  browser.answer({ refusals: { 0: "Too little." } });
  browser.phone.dispatchEvent({ type: "change" });
  browser.answer();
  assert.deepEqual(browser.state.errors, { wind: "Too little." });
  session.edit(set("wind", 1));
  browser.answer();
  assert.deepEqual(browser.state.errors, {});
});

test("notices gather without repeats until the next edit", async () => {
  const { browser, session } = await loaded();
  session.edit(set("wind", 1));
  session.edit(set("sun", 1));
  browser.answer({ notices: ["One.", "Two."] });
  browser.answer({ notices: ["Two.", "Three."] });
  assert.deepEqual(browser.state.notices, ["One.", "Two.", "Three."]);
  session.edit(set("sun", 2));
  assert.deepEqual(browser.state.notices, []);
});

test("a request that is refused whole leaves the link as it was", async () => {
  const { browser, session } = await loaded();
  session.edit(set("wind", 1));
  browser.answer({ link: undefined, notices: ["No such dataset."] });
  assert.equal(session.link, "?v=1");
});

test("tidying a link replaces the address, and an edit adds to the history", async () => {
  const browser = (await open("/?wind=1.0")).load({ link: "?wind=1" });
  assert.deepEqual([browser.address, browser.history.entries.length], ["/?wind=1", 1]);
  browser.app.session.edit(set("wind", 2));
  browser.answer({ link: "?wind=2" });
  assert.deepEqual([browser.address, browser.history.entries.length], ["/?wind=2", 2]);
});

test("an edit that changes nothing adds nothing to the history", async () => {
  const { browser, session } = await loaded();
  session.edit({ reset: null });
  browser.answer();
  assert.equal(browser.history.entries.length, 1);
});

test("a drag adds one address, once it is released", async () => {
  const { browser, session } = await loaded();
  for (const value of [1, 2]) {
    session.edit(set("wind", value), true);
    browser.answer({ link: `?wind=${value}` });
  }
  assert.equal(browser.address, "/?v=1");
  session.release();
  assert.deepEqual([browser.address, browser.history.entries.length], ["/?wind=2", 2]);
});

test("in a crowd a drag is held back, then sends its newest value, and its end goes at once", async () => {
  const { browser, session } = await loaded();
  const sent = () => browser.requests.live.slice(1).map(({ edits }) => edits[0].set.wind);
  for (const value of [1, 2]) session.edit(set("wind", value), true);
  browser.answer({ pause_ms: 800 });
  browser.wait(799);
  session.edit(set("wind", 3), true);
  assert.deepEqual(sent(), [1]);
  browser.wait(1);
  browser.answer({ pause_ms: 800 });
  session.edit(set("wind", 4), true);
  assert.deepEqual(sent(), [1, 3]);
  session.release();
  assert.deepEqual(sent(), [1, 3, 4]);
});

test("a drag that is released early waits for its answer", async () => {
  const { browser, session } = await loaded();
  session.edit(set("wind", 1), true);
  session.release();
  assert.ok(browser.isBusy);
  browser.answer({ link: "?wind=1" });
  assert.deepEqual([browser.address, browser.history.entries.length], ["/?wind=1", 2]);
});

test("a faulty link stays in the address bar until the user edits", async () => {
  const browser = (await open("/?wnid=1")).load({ link: "?v=1", notices: ["Left out."] });
  assert.equal(browser.address, "/?wnid=1");
  browser.app.session.edit(set("wind", 1));
  browser.answer({ link: "?wind=1", notices: ["Mind this."] });
  assert.equal(browser.address, "/?wind=1");
});

test("going back asks for the earlier link, and drops waiting edits", async () => {
  const { browser, session } = await loaded();
  session.edit(set("wind", 1));
  browser.answer({ link: "?wind=1" });
  session.edit(set("wind", 2));
  session.edit(set("wind", 3));
  browser.back();
  assert.deepEqual([browser.lastRequest.link, browser.lastRequest.edits], ["?v=1", []]);
  assert.deepEqual(browser.state.pending, {});
});

test("an address of 8,000 bytes fits, and a longer one moves into the history's state", async () => {
  const { browser, session } = await loaded();
  const longest = "?name=".padEnd(8000 - `${ORIGIN}/`.length, "x");
  session.edit(set("name", "long"));
  browser.answer({ link: longest });
  assert.deepEqual([browser.address, browser.state.notices], [`/${longest}`, []]);
  session.edit(set("name", "longer"));
  browser.answer({ link: `${longest}x` });
  assert.equal(browser.address, "/");
  assert.match(browser.state.notices[0], /too long for a link/);
  browser.showPage();
  assert.equal(browser.lastRequest.link, `${longest}x`);
});

test("a browser that refuses to change the address does not stop the page", async () => {
  const { browser, session } = await loaded();
  browser.history.pushState = () => {
    throw new Error("too often");
  };
  session.edit(set("wind", 1));
  browser.answer({ link: "?wind=1" });
  assert.ok(!browser.isBusy);
});

test("a late answer leaves the next page's address alone", async () => {
  const { browser, session } = await loaded();
  session.edit(set("wind", 1));
  browser.follow("/islands");
  browser.answer({ link: "?wind=1" });
  assert.equal(browser.address, "/islands");
});

test("an action waits until the link holds every edit", async () => {
  const { browser, session } = await loaded();
  const links = [];
  session.whenCurrent(() => links.push(session.link));
  session.edit(set("wind", 1));
  session.edit(set("wind", 2));
  session.whenCurrent(() => links.push(session.link));
  browser.answer({ link: "?wind=1" });
  browser.answer({ link: "?wind=2" });
  assert.deepEqual(links, ["?v=1", "?wind=2"]);
});

test("the rest of a page is asked for after a pause, and the page is busy until it comes", async () => {
  const { browser } = await loaded("/?v=1", { settles: true });
  browser.wait(119);
  assert.equal(browser.requests.settled.length, 0);
  browser.wait(1);
  assert.equal(browser.requests.settled[0].link, "?v=1");
  assert.ok(browser.isBusy);
  browser.answer({}, "settled");
  assert.ok(!browser.isBusy);
});

test("an edit calls off the rest of the page, whether or not it was asked for", async () => {
  for (const [pauseMs, asked] of [
    [100, 0],
    [120, 1],
  ]) {
    const { browser, session } = await loaded("/?v=1", { settles: true });
    browser.wait(pauseMs);
    session.edit(set("wind", 1), true);
    browser.wait(5000);
    assert.equal(browser.requests.settled.length, asked);
  }
});

test("after an edit, what is out of sight waits longer, or until it is scrolled to", async () => {
  const { browser, session } = await loaded("/?v=1", { settles: true });
  const { settled } = browser.requests;
  const scrollTo = (top) => {
    browser.settledTop = top;
    browser.window.dispatchEvent({ type: "scroll" });
  };
  browser.settledTop = 2000;
  session.edit(set("wind", 1));
  browser.answer();
  browser.wait(1099);
  assert.equal(settled.length, 0);
  browser.wait(1);
  assert.equal(settled.length, 1);
  session.edit(set("wind", 2));
  browser.answer();
  scrollTo(900);
  assert.equal(settled.length, 1);
  scrollTo(700);
  scrollTo(600);
  assert.equal(settled.length, 2);
});

test("a window that narrows to a phone's asks for compact content", async () => {
  const { browser } = await loaded();
  browser.phone.matches = true;
  browser.phone.dispatchEvent({ type: "change" });
  assert.equal(browser.lastRequest.compact, true);
});

test("a page that has been left asks for nothing, and its state is forgotten", async () => {
  const { browser, session } = await loaded();
  session.edit(set("wind", 1));
  browser.react.unmount();
  session.edit(set("wind", 2));
  browser.wait(60000);
  assert.equal(browser.requests.live.length, 2);
  const { link, pending, stalled } = browser.state;
  assert.deepEqual({ link, pending, stalled }, { link: null, pending: {}, stalled: false });
});

test("a server's button sends its edit and reveals what it names", async () => {
  const { browser } = await loaded();
  const calls = [];
  browser.elements.set("timeline", {
    scrollIntoView: () => calls.push("scroll"),
    focus: () => calls.push("focus"),
  });
  browser.fire("click", new Element("button", { edit: '{"zoom": "week"}', reveal: "timeline" }));
  assert.deepEqual(browser.lastRequest.edits, [{ zoom: "week" }]);
  assert.deepEqual(calls, ["scroll", "focus"]);
});

test("while a job works, the address follows the edits and the page asks again", async () => {
  const { browser, session } = await loaded();
  session.edit(set("wind", 1));
  browser.answer({ link: "?wind=1", working: true });
  assert.equal(browser.address, "/?wind=1");
  assert.equal(browser.state.working, "live");
  browser.wait(100);
  assert.deepEqual([browser.lastRequest.link, browser.lastRequest.edits], ["?wind=1", []]);
  assert.ok(browser.isBusy);
  browser.answer();
  assert.deepEqual([browser.state.working, browser.isBusy], [null, false]);
  assert.equal(browser.history.entries.length, 2);
});

test("edits that the server has yet to make are sent again, before newer ones", async () => {
  const { browser, session } = await loaded();
  for (const edit of [{ reset: null }, set("wind", 1), { size: "sun" }]) session.edit(edit);
  browser.answer();
  session.edit(set("tide", 2));
  browser.answer({ link: "?wind=1", working: true, unmade: 1 });
  browser.wait(100);
  assert.deepEqual(browser.lastRequest.edits, [{ size: "sun" }, set("tide", 2)]);
  assert.equal(browser.address, "/?v=1");
});

test("the rest of the page is asked for until its job has ended", async () => {
  const { browser } = await loaded("/?v=1", { settles: true });
  browser.wait(120);
  browser.answer({ working: true }, "settled");
  browser.wait(100);
  assert.deepEqual([browser.requests.settled.length, browser.isBusy], [2, true]);
  browser.answer({}, "settled");
  assert.ok(!browser.isBusy);
});

test("charts out of sight are left out of an edit's answer, and asked for at rest or on sight", async () => {
  for (const turnTo of [(b) => b.wait(2000), (b) => b.app.session.see("behind", true)]) {
    const { browser, session } = await loaded();
    session.see("behind", false);
    session.edit(set("wind", 1));
    assert.deepEqual(browser.lastRequest.unseen, ["behind"]);
    browser.answer({ link: "?wind=1", partial: true });
    assert.ok(browser.isBusy);
    turnTo(browser);
    const { link, edits, unseen } = browser.lastRequest;
    assert.deepEqual([link, edits, unseen], ["?wind=1", [], undefined]);
    browser.answer();
    assert.ok(!browser.isBusy);
  }
});

test("the check is asked for at rest, once for the same inputs, and never for a stale one", async () => {
  const browser = (await open("/?v=1")).load({ inputs: "?a" }, { checks: true });
  const { session } = browser.app;
  const { checked } = browser.requests;
  const state = () => browser.document.body.dataset.state;
  browser.wait(120);
  assert.deepEqual([checked.map(({ link }) => link), state()], [["?a"], "checking"]);
  browser.answer({}, "checked");
  assert.equal(state(), "idle");

  session.edit({ zoom: "year" });
  browser.answer({ inputs: "?a" });
  browser.wait(5000);
  assert.deepEqual([checked.length, state()], [1, "idle"]);

  session.edit(set("wind", 1));
  browser.answer({ inputs: "?b" });
  browser.wait(120);
  session.edit(set("wind", 2), true);
  browser.answer({}, "checked");
  assert.deepEqual([checked.length, session.check.inputs], [2, "?a"]);
});
