// The national scenario follows the user from page to page, and can be pinned for comparison.
(() => {
  const app = window.hourly_energy;
  const { routes } = app;
  /** @type {Map<string, string[]>} by pathname: the scenario's part of its last link */
  const scenarioPairs = new Map();
  /** @type {string[] | null} */
  let carried = null;
  /** @type {string[]} */
  let scale = [];
  let comparison = "";

  /** @type {(pair: string, keys: string[]) => boolean} */
  const hasKey = (pair, keys) => keys.includes(pair.split("=")[0]);

  // A link's "key=value" pairs, but for its version and dataset.
  /** @param {string} link */
  function pairsOf(link) {
    const pairs = link.slice(1).split("&");
    return pairs.filter((pair) => pair && !hasKey(pair, ["v", "data"]));
  }

  app.scenario = {
    remember({ link, changes }) {
      const { pathname } = location;
      if (!link) return;
      if (routes.isPage(pathname, "compare")) comparison = link;
      if (!routes.carries(pathname, "scenario")) return;
      const pairs = pairsOf(link);
      const keys = ["preset", "name", ...Object.keys(changes)];
      carried = pairs.filter((pair) => hasKey(pair, keys));
      scenarioPairs.set(pathname, carried);
      if (routes.carries(pathname, "scale")) {
        scale = pairs.filter((pair) => hasKey(pair, routes.scaleKeys));
      }
    },

    carriedInto(pathname, lastLink) {
      if (!carried || !routes.carries(pathname, "scenario")) return lastLink;
      const view = pairsOf(lastLink).filter(
        (pair) => !hasKey(pair, routes.scaleKeys) && !scenarioPairs.get(pathname)?.includes(pair),
      );
      const pairs = [...carried, ...(routes.carries(pathname, "scale") ? scale : []), ...view];
      return `?${pairs.join("&")}`;
    },

    pinned() {
      const data = location.search.match(/[?&](data=[^&]*)/)?.[1];
      const pairs = [...(carried ?? [routes.defaultScenario]), data];
      return { add: `?${pairs.filter(Boolean).join("&")}` };
    },

    pin() {
      app.session.opening = [this.pinned()];
      app.navigation.go(routes.page("compare") + comparison);
    },
  };
})();
