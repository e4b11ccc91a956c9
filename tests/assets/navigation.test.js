import assert from "node:assert/strict";
import { test } from "node:test";
import { anchor, Element, ORIGIN, open } from "./browser.js";

const MINE = "a".repeat(24);
const OTHER = "b".repeat(24);

function touched(browser, href, type = "pointerdown") {
  const link = anchor(href, {});
  browser.fire(type, link);
  return link.href.replace(ORIGIN, "");
}

test("a link to a page is followed without a load, and adds to the history", async () => {
  const browser = (await open("/")).load();
  assert.equal(browser.fire("click", anchor("/islands?view=zones", { page: "" })), false);
  assert.equal(browser.address, "/islands?view=zones");
  assert.equal(browser.history.entries.length, 2);
  assert.ok(browser.isBusy);
});

test("a click with a modifier key, or on an ordinary link, is left to the browser", async () => {
  const browser = await open("/");
  for (const key of ["ctrlKey", "metaKey", "shiftKey", "altKey"]) {
    assert.ok(browser.fire("click", anchor("/islands", { page: "" }), { [key]: true }), key);
  }
  assert.ok(browser.fire("click", anchor("/islands", {})));
  assert.equal(browser.address, "/");
});

test("a page opens as it was left, unless the link has a query of its own", async () => {
  const browser = (await open("/islands?view=zones")).load();
  browser.follow("/data");
  assert.equal(browser.follow("/islands"), "/islands?view=zones");
  assert.equal(browser.follow("/islands?view=edit"), "/islands?view=edit");
});

test("a link that is too long for the address bar is not returned to", async () => {
  const browser = (await open("/islands?view=zones")).load();
  browser.app.session.edit({ add: "much" });
  browser.answer({ link: `?zones=${"x".repeat(8000)}` });
  browser.follow("/data");
  assert.equal(browser.follow("/islands"), "/islands?view=zones");
});

test("the dataset goes with the user, unless the link names its own", async () => {
  const browser = await open(`/?data=${MINE}`);
  assert.equal(browser.follow("/islands"), `/islands?data=${MINE}`);
  assert.equal(browser.follow("/sweep?kind=grid&data="), `/sweep?kind=grid&data=${MINE}`);
  assert.equal(browser.follow(`/islands?data=${OTHER}`), `/islands?data=${OTHER}`);
});

test("a page keeps its period on the same dataset, and loses it on another", async () => {
  const address = `/islands?v=1&view=zones&from=2020&to=2021&data=${MINE}`;
  const browser = (await open(address)).load();
  browser.follow("/data");
  assert.equal(browser.follow("/islands"), address);
  browser.follow(`/data/explore?data=${OTHER}`);
  assert.equal(browser.follow("/islands"), `/islands?view=zones&data=${OTHER}`);
});

test("a link gains the dataset when pressed or focused, ready for a new tab", async () => {
  const browser = await open(`/?data=${MINE}`);
  assert.equal(touched(browser, "/islands"), `/islands?data=${MINE}`);
  assert.equal(touched(browser, "/sectors/land?a=1", "focusin"), `/sectors/land?a=1&data=${MINE}`);
});

test("downloads, anchors and other sites are not given the dataset", async () => {
  const browser = await open(`/?data=${MINE}`);
  for (const href of ["/download/hourly.csv?v=1", "/islands#map", "https://example.com/islands"]) {
    assert.equal(touched(browser, href), href);
  }
});

test("under a prefix, only the site's own pages are given the dataset", async () => {
  const browser = await open(`/energy/?data=${MINE}`, { root: "/energy/" });
  assert.equal(touched(browser, "/energy/islands"), `/energy/islands?data=${MINE}`);
  for (const href of ["/islands", "/energy/api/run"]) assert.equal(touched(browser, href), href);
});

test("a link that stays on the page follows a change of dataset", async () => {
  const browser = await open(`/?data=${MINE}`);
  const link = anchor("/islands", { page: "" });
  browser.fire("focusin", link);
  browser.follow(`/?data=${OTHER}`);
  browser.fire("focusin", link);
  assert.equal(link.search, `?data=${OTHER}`);
});

test("a link whose address the page has changed starts from the new one", async () => {
  const browser = await open(`/?data=${MINE}`);
  const link = anchor("/islands?view=zones", { page: "" });
  browser.fire("focusin", link);
  link.search = "?view=edit";
  browser.fire("click", link);
  assert.equal(browser.address, `/islands?view=edit&data=${MINE}`);
});

test("returning to the default data drops the dataset and its period", async () => {
  const browser = (await open(`/?v=1&wind=2&from=2020&to=2021&data=${MINE}`)).load();
  browser.fire("click", new Element("button", { defaultDataset: "" }));
  assert.deepEqual([browser.address, browser.lastRequest.link], ["/?wind=2", "?wind=2"]);
  assert.deepEqual(browser.loads, []);
});

test("a page without a session returns to the default data by loading anew", async () => {
  const browser = await open(`/data?data=${MINE}`);
  browser.fire("click", new Element("button", { defaultDataset: "" }));
  assert.deepEqual(browser.loads, ["/data"]);
});

for (const root of ["/", "/energy/"]) {
  test(`the page that missed a dataset waits for that one alone, under ${root}`, async () => {
    const address = `${root}islands?view=zones&data=${MINE}`;
    const browser = await open(address, { root });
    const { waitingFor } = browser.app.navigation;
    browser.follow(`${root}data`, { asksForDataset: "" });
    browser.follow(`${root}data`, { asksForDataset: "" }); // the banner shows there too
    assert.equal(waitingFor(MINE), address);
    assert.equal(waitingFor(OTHER), null);
  });
}
