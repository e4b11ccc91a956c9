import assert from "node:assert/strict";
import { test } from "node:test";
import { open, plain, ROUTES } from "./browser.js";

const MINE = "a".repeat(24);
const WINDY = { changes: { wind: 2 } };

test("the scenario goes to the next page, and the view stays behind", async () => {
  const browser = (await open("/?v=1&preset=p&name=Ours&wind=2&view=years")).load(WINDY);
  assert.equal(browser.follow("/sweep"), "/sweep?preset=p&name=Ours&wind=2");
});

test("a page that carries no scenario neither gets one nor changes it", async () => {
  const browser = (await open("/?preset=p&wind=2")).load(WINDY);
  assert.equal(browser.follow("/islands"), "/islands");
  browser.load({ link: "?preset=isles&cable=1", changes: { cable: 1 } });
  assert.equal(browser.follow("/sweep"), "/sweep?preset=p&wind=2");
});

test("a page keeps its own view, with the newest scenario in place of its old one", async () => {
  const browser = (await open("/?v=1&preset=p&wind=2&view=years")).load(WINDY);
  browser.follow("/sweep");
  browser.load({ link: "?v=1&preset=q&sun=3&kind=grid", changes: { sun: 3 } });
  assert.equal(browser.follow("/"), "/?preset=q&sun=3&view=years");
});

test("the scale passes over pages that have none, to those that do", async () => {
  const browser = (await open("/?preset=p&unit=kw&community=500")).load();
  assert.equal(browser.follow("/sweep"), "/sweep?preset=p");
  browser.load();
  assert.equal(browser.follow("/sectors/land"), "/sectors/land?preset=p&unit=kw&community=500");
});

test("the newest scale replaces the one that a page had", async () => {
  const browser = (await open("/?preset=p&unit=kw&community=500")).load();
  browser.follow("/sectors/land");
  browser.load({ link: "?preset=p&unit=mw" });
  assert.equal(browser.follow("/"), "/?preset=p&unit=mw");
});

test("scenario, scale and dataset travel together under a prefix", async () => {
  const query = `?preset=p&wind=2&unit=kw&data=${MINE}`;
  const browser = (await open(`/energy/${query}`, { root: "/energy/" })).load(WINDY);
  assert.equal(browser.follow("/energy/sectors/land"), `/energy/sectors/land${query}`);
});

test("pinning opens the comparison, which adds the scenario on its dataset just once", async () => {
  const browser = (await open(`/?preset=p&wind=2&unit=kw&data=${MINE}`)).load(WINDY);
  browser.app.scenario.pin();
  assert.equal(browser.address, `/compare?data=${MINE}`);
  browser.load();
  assert.deepEqual(browser.lastRequest.edits, [{ pin: `?preset=p&wind=2&data=${MINE}` }]);
  browser.load();
  assert.deepEqual(browser.lastRequest.edits, []);
});

test("pinning adds to the comparison as it was left, under a prefix too", async () => {
  const browser = (await open("/energy/compare?s1=first", { root: "/energy/" })).load();
  browser.follow("/energy/?preset=p");
  browser.load();
  browser.app.scenario.pin();
  assert.equal(browser.address, "/energy/compare?s1=first");
});

test("before any scenario has been seen, the server's default is pinned", async () => {
  const routes = { ...ROUTES, defaultScenario: "preset=usual" };
  const { app } = await open("/compare", { routes });
  assert.deepEqual(plain(app.scenario.pinned()), { pin: "?preset=usual" });
});

test("the server alone says which pages carry what, and where the comparison is", async () => {
  const pages = [
    { name: "national", path: "/nation", carries: ["scenario", "scale"] },
    { name: "towns", path: "/towns/*", carries: ["scenario", "scale"] },
    { name: "compare", path: "/beside", carries: [] },
  ];
  const routes = { ...ROUTES, pages, scaleKeys: ["homes"] };
  const browser = (await open("/nation?preset=p&homes=9&unit=kw", { routes })).load();
  assert.equal(browser.follow("/sweep"), "/sweep");
  assert.equal(browser.follow("/towns/ely"), "/towns/ely?preset=p&homes=9");
  browser.app.scenario.pin();
  assert.equal(browser.address, "/beside");
});
