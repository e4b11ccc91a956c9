// Moving between pages without loading the scripts again, and without losing the scenario.
(() => {
  const app = (window.hourly_energy ??= {});
  const lastLinks = new Map(); // by path

  app.navigation = {
    remember({ link }) {
      if (link) lastLinks.set(location.pathname, link);
    },

    go(address) {
      history.pushState(null, "", address);
      document.body.dataset.state = "busy";
      dispatchEvent(new PopStateEvent("popstate")); // both dcc.Location and the session listen
      scrollTo(0, 0);
    },
  };

  document.addEventListener("click", (event) => {
    const link = event.target.closest?.("a[data-page]");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    app.navigation.go(link.pathname + (link.search || lastLinks.get(link.pathname) || ""));
  });
})();
