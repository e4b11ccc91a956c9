const assert = require("node:assert/strict");
const { test } = require("node:test");
const { Browser } = require("./browser.js");

const routesUnder = (root) => new Browser(root, { root }).app.routes;

for (const root of ["/", "/energy/"]) {
  test(`pages and endpoints are found by name, under ${root}`, () => {
    const routes = routesUnder(root);
    assert.equal(routes.page("national"), root);
    assert.equal(routes.page("explorer"), `${root}data/explore`);
    assert.equal(routes.endpoint("upload"), `${root}data/upload`);
  });

  test(`a page's path must match in full, under ${root}`, () => {
    const routes = routesUnder(root);
    assert.ok(routes.isPage(`${root}data`, "own_data"));
    assert.ok(!routes.isPage(`${root}data/explore`, "own_data"));
    assert.ok(!routes.leadsToPage(`${root}data/upload`));
  });

  test(`a path that ends in /* matches only what is below it, under ${root}`, () => {
    const routes = routesUnder(root);
    const paths = ["sectors/land", "sectors/land/use", "sectors/", "sectors", "sectorsland"];
    const found = paths.filter((path) => routes.leadsToPage(root + path));
    assert.deepEqual(found, ["sectors/land", "sectors/land/use"]);
  });
}

test("an unknown name throws", () => {
  const routes = routesUnder("/");
  assert.throws(() => routes.page("nowhere"), /no page named nowhere/);
  assert.throws(() => routes.isPage("/", "nowhere"), /no page named nowhere/);
  assert.throws(() => routes.endpoint("nothing"), /no endpoint named nothing/);
});

test("a page carries only what the server lists, and an unknown path nothing", () => {
  const { carries } = routesUnder("/");
  assert.equal(carries("/sweep", "scenario"), true);
  assert.equal(carries("/sweep", "scale"), false);
  assert.equal(carries("/nowhere", "scenario"), false);
});

test("the prefix without its last slash is the first page", () => {
  assert.equal(routesUnder("/energy/").within("/energy"), "/");
});

test("a path outside the prefix leads to no page", () => {
  const { leadsToPage } = routesUnder("/energy/");
  assert.deepEqual(["/", "/sweep", "/others/sweep", "/energysweep"].filter(leadsToPage), []);
});
