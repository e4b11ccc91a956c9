// Moving between pages without loading the scripts again, and without losing the scenario or
// the user's own dataset.
(() => {
  const app = (window.hourly_energy ??= {});
  const lastLinks = new Map(); // by path
  const datasetIn = (search) => /[?&;]data=([0-9a-f]{24})/i.exec(search)?.[1].toLowerCase();
  let leftAt = ""; // the page that asked for a missing dataset

  function without(search, names) {
    const pairs = search
      .slice(1)
      .split("&")
      .filter((pair) => pair && !names.includes(pair.split("=")[0]));
    return pairs.length ? `?${pairs.join("&")}` : "";
  }

  // A period belongs to its dataset, and with `v` a link would claim the default one.
  const onNoDataset = (search) => without(search, ["v", "data", "from", "to"]);

  function carried(search) {
    const key = datasetIn(location.search);
    if (!key || datasetIn(search)) return search;
    const rest = without(search, ["data"]);
    return `${rest}${rest ? "&" : "?"}data=${key}`;
  }

  function lastLink(path) {
    const link = lastLinks.get(path) ?? "";
    return datasetIn(link) === datasetIn(location.search) ? link : onNoDataset(link);
  }

  function open(address) {
    history.pushState(null, "", address);
    document.body.dataset.state = "busy";
    dispatchEvent(new PopStateEvent("popstate")); // both dcc.Location and the session listen
    scrollTo(0, 0);
  }

  app.navigation = {
    remember({ link }) {
      if (link) lastLinks.set(location.pathname, link);
    },

    go(address) {
      const { pathname, search } = new URL(address, location.href);
      open(pathname + carried(search));
    },

    waitingFor: (key) => (datasetIn(leftAt) === key ? leftAt : null),
  };

  // A link that the browser follows itself, as into a new tab, needs the dataset in its address.
  function carryInto({ target }) {
    const link = target.closest?.("a[href]");
    if (
      !link ||
      link.origin !== location.origin ||
      link.hash ||
      link.pathname.includes("/download/")
    )
      return;
    if (link.href !== link.carriedHref) link.ownSearch = link.search;
    link.search = carried(link.ownSearch);
    link.carriedHref = link.href;
  }
  for (const type of ["pointerdown", "focusin"]) document.addEventListener(type, carryInto);

  document.addEventListener("click", (event) => {
    if (event.target.closest?.("[data-default-dataset]")) {
      const isLive = app.session.post; // else the page has to be made anew
      const address = location.pathname + onNoDataset(location.search);
      return isLive ? open(address) : location.assign(address);
    }
    const link = event.target.closest?.("a[data-page]");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    if ("asksForDataset" in link.dataset && !location.pathname.endsWith("/data"))
      leftAt = location.pathname + location.search;
    const search = link.href === link.carriedHref ? link.ownSearch : link.search;
    app.navigation.go(
      link.pathname + (search || app.scenario.carriedInto(link.pathname, lastLink(link.pathname))),
    );
  });
})();
