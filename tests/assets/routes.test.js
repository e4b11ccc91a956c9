import assert from "node:assert/strict";
import { test } from "node:test";
import { open } from "./browser.js";

const routesUnder = async (root) => (await open(root, { root })).app.routes;

for (const root of ["/", "/energy/"]) {
  test(`pages and endpoints are found by name, under ${root}`, async () => {
    const routes = await routesUnder(root);
    assert.equal(routes.page("national"), root);
    assert.equal(routes.page("explorer"), `${root}data/explore`);
    assert.equal(routes.endpoint("upload"), `${root}data/upload`);
  });

  test(`a page's path must match in full, under ${root}`, async () => {
    const routes = await routesUnder(root);
    assert.ok(routes.isPage(`${root}data`, "own_data"));
    assert.ok(!routes.isPage(`${root}data/explore`, "own_data"));
    assert.ok(!routes.leadsToPage(`${root}data/upload`));
  });

  test(`a path that ends in /* matches only what is below it, under ${root}`, async () => {
    const routes = await routesUnder(root);
    const paths = ["sectors/land", "sectors/land/use", "sectors/", "sectors", "sectorsland"];
    const found = paths.filter((path) => routes.leadsToPage(root + path));
    assert.deepEqual(found, ["sectors/land", "sectors/land/use"]);
  });
}

test("an unknown name throws", async () => {
  const routes = await routesUnder("/");
  assert.throws(() => routes.page("nowhere"), /no page named nowhere/);
  assert.throws(() => routes.isPage("/", "nowhere"), /no page named nowhere/);
  assert.throws(() => routes.endpoint("nothing"), /no endpoint named nothing/);
});

test("a page carries only what the server lists, and an unknown path nothing", async () => {
  const { carried } = await routesUnder("/");
  assert.deepEqual([...carried("/sweep").units], ["currency"]);
  assert.deepEqual([...carried("/nowhere").models], []);
});

test("the prefix without its last slash is the first page", async () => {
  assert.equal((await routesUnder("/energy/")).within("/energy"), "/");
});

test("a path outside the prefix leads to no page", async () => {
  const { leadsToPage } = await routesUnder("/energy/");
  assert.deepEqual(["/", "/sweep", "/others/sweep", "/energysweep"].filter(leadsToPage), []);
});
