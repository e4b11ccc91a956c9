import assert from "node:assert/strict";
import { test } from "node:test";
import { emptyStores, open, plain, ROUTES } from "./browser.js";

const MINE = "a".repeat(24);
const national = (scenario, more) => ({ model: "national", scenario, ...more });
const WINDY = national("?preset=p&wind=2");
const HOME = { model: "home", scenario: "?preset=home&sun=4" };

test("the scenario goes to the next page, and the view stays behind", async () => {
  const browser = (await open("/?v=2&preset=p&wind=2&view=years")).load(WINDY);
  assert.equal(browser.follow("/sweep"), "/sweep?preset=p&wind=2");
});

test("a page that carries no scenario neither gets one nor changes it", async () => {
  const browser = (await open("/?preset=p&wind=2")).load(WINDY);
  assert.equal(browser.follow("/islands"), "/islands");
  browser.load({ link: "?preset=isles", model: "islands", scenario: "?preset=isles" });
  assert.equal(browser.follow("/sweep"), "/sweep?preset=p&wind=2");
});

test("a page keeps its own view, with the newest scenario in place of its old one", async () => {
  const browser = (await open("/?v=2&preset=p&wind=2&view=years")).load(WINDY);
  browser.follow("/sweep");
  browser.load(national("?preset=q&sun=3", { link: "?v=2&preset=q&sun=3&kind=grid" }));
  assert.equal(browser.follow("/"), "/?preset=q&sun=3&view=years");
});

test("an analysis takes the newest model, and drops settings made for another", async () => {
  const browser = (await open("/sweep?preset=p&wind=2&x=wind")).load(WINDY);
  assert.equal(browser.follow("/home"), "/home");
  browser.load({ ...HOME, link: "?v=2&preset=home&sun=4" });
  assert.equal(browser.follow("/sweep"), "/sweep?preset=home&sun=4");
  browser.load(HOME);
  assert.equal(browser.follow("/"), "/?preset=p&wind=2");
});

test("an analysis keeps its settings only while the size stays", async () => {
  for (const [size, view] of [
    [1, "&x_to=9"],
    [0.001, ""],
  ]) {
    const browser = (await open("/sweep?preset=p&wind=2&x_to=9")).load(WINDY);
    browser.follow("/");
    browser.load({ ...WINDY, size });
    assert.equal(browser.follow("/sweep"), `/sweep?preset=p&wind=2${view}`);
  }
});

test("each unit goes to the pages that have it, and passes over the rest", async () => {
  const browser = (await open("/?preset=p&unit=kw&currency=eur")).load(national("?preset=p"));
  assert.equal(browser.follow("/home"), "/home?currency=eur");
  browser.load({ link: "?currency=usd" });
  assert.equal(browser.follow("/islands"), "/islands");
  browser.load();
  assert.equal(browser.follow("/compare"), "/compare?currency=usd");
  browser.load();
  assert.equal(browser.follow("/sectors/land"), "/sectors/land?preset=p&unit=kw&currency=usd");
});

test("the newest units replace those that a page had", async () => {
  const browser = (await open("/?preset=p&unit=kw&currency=eur")).load(national("?preset=p"));
  browser.follow("/sectors/land");
  browser.load({ link: "?preset=p&unit=mw" });
  assert.equal(browser.follow("/"), "/?preset=p&unit=mw");
});

test("scenario, units and dataset travel together under a prefix", async () => {
  const query = `?preset=p&wind=2&unit=kw&data=${MINE}`;
  const browser = (await open(`/energy/${query}`, { root: "/energy/" })).load(WINDY);
  assert.equal(browser.follow("/energy/sectors/land"), `/energy/sectors/land${query}`);
});

test("pinning opens the comparison, which adds the scenario on its dataset just once", async () => {
  const browser = (await open(`/?preset=p&wind=2&unit=kw&data=${MINE}`)).load(WINDY);
  browser.app.pins.pin();
  assert.equal(browser.address, `/compare?data=${MINE}`);
  browser.load();
  assert.deepEqual(browser.lastRequest.edits, [{ pin: `?preset=p&wind=2&data=${MINE}` }]);
  browser.load();
  assert.deepEqual(browser.lastRequest.edits, []);
});

test("pinning adds to the comparison as it was left, under a prefix too", async () => {
  const browser = (await open("/energy/compare?s1=first", { root: "/energy/" })).load({
    pins: "?s1=first",
  });
  browser.follow("/energy/?preset=p");
  browser.load();
  browser.app.pins.pin();
  assert.equal(browser.address, "/energy/compare?s1=first");
});

test("before any scenario has been seen, the server's default is pinned", async () => {
  const routes = { ...ROUTES, defaultScenario: "preset=usual" };
  const { app } = await open("/compare", { routes });
  assert.deepEqual(plain(app.pins.newest()), { pin: "?preset=usual" });
});

test("the server alone says which pages carry what, and where the comparison is", async () => {
  const pages = [
    { name: "national", path: "/nation", models: ["national"], units: ["homes"] },
    { name: "towns", path: "/towns/*", models: ["national"], units: ["homes"] },
    { name: "compare", path: "/beside", models: [], units: [] },
  ];
  const routes = { ...ROUTES, pages };
  const browser = (await open("/nation?preset=p&homes=9&unit=kw", { routes })).load(
    national("?preset=p"),
  );
  assert.equal(browser.follow("/sweep"), "/sweep");
  assert.equal(browser.follow("/towns/ely"), "/towns/ely?preset=p&homes=9");
  browser.app.pins.pin();
  assert.equal(browser.address, "/beside");
});

const pinsOf = ({ stored }) => JSON.parse(stored.local.getItem("hourly-energy")).pins;

function edit(browser, pins) {
  browser.app.session.edit({ remove: "x" });
  browser.answer({ link: pins, pins });
}

test("edits change the user's own pins, also after Back, but never from another comparison", async () => {
  const browser = (await open("/compare")).load({ link: "?v=2", pins: "?v=2" });
  for (const pins of ["?s1=a", "?s1=a&s2=b"]) edit(browser, pins);
  browser.back();
  browser.answer({ pins: "?s1=a" });
  edit(browser, "?s1=a&s2=c");
  assert.equal(pinsOf(browser), "?s1=a&s2=c");
  for (const link of ["?s1=theirs", "?v=2"]) {
    browser.follow(`/compare${link}`);
    browser.answer({ pins: link });
    edit(browser, "?s1=renamed");
    assert.deepEqual([pinsOf(browser), browser.app.pins.countSetAside()], ["?s1=a&s2=c", 2]);
  }
});

test("a tab that is out of date does not undo the pins of another", async () => {
  const one = (await open("/compare")).load({ link: "?v=2", pins: "?v=2" });
  edit(one, "?s1=a");
  const stored = { ...emptyStores(), local: one.stored.local };
  edit((await open("/compare?s1=a", { stored })).load({ pins: "?s1=a" }), "?s1=a&s2=b");
  edit(one, "?s1=renamed");
  assert.equal(pinsOf(one), "?s1=a&s2=b");
});
