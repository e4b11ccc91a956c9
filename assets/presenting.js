// A lesson's steps, and presenter mode: large type, and arrow keys between steps and lessons.
(() => {
  const app = (window.hourly_energy ??= {});
  const h = React.createElement;
  const set = (keys) => app.session.edit({ set: keys });

  app.usePresenting = () => app.useSession((state) => Boolean(state.view.present));

  // Calls back for keys that no control has a use for.
  function useKeys(isOn, onKey) {
    React.useEffect(() => {
      const listener = (event) => {
        const isTaken =
          event.target.closest?.("input, select, textarea, dialog") ||
          event.altKey ||
          event.metaKey;
        if (isOn && !isTaken) onKey(event.key, event);
      };
      document.addEventListener("keydown", listener);
      return () => document.removeEventListener("keydown", listener);
    });
  }

  app.PresentButton = function PresentButton() {
    const isPresenting = app.usePresenting();
    React.useLayoutEffect(() => {
      document.documentElement.classList.toggle("presenting", isPresenting);
      return () => document.documentElement.classList.remove("presenting");
    }, [isPresenting]);
    useKeys(isPresenting, (key) => key === "Escape" && set({ present: false }));
    const text = isPresenting ? "Stop presenting" : "Present";
    return h(
      "button",
      { type: "button", className: "item", onClick: () => set({ present: !isPresenting }) },
      text,
    );
  };

  app.Steps = function Steps({ options, before, after }) {
    const step = app.useSession((state) => state.pending.step ?? state.view.step);
    const isPresenting = app.usePresenting();
    const mayGoOn = app.useSession((state) => state.view.guessed) || isPresenting;
    const index = options.findIndex(([key]) => key === step);
    useKeys(isPresenting, (key, event) => {
      const move = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 }[key];
      if (!move) return;
      event.preventDefault();
      scrollTo(0, 0);
      if (options[index + move]) set({ step: options[index + move][0] });
      else if (move > 0) app.navigation.go(`${after}?present=true`);
      else if (before) app.navigation.go(`${before}?present=true&step=explain`);
    });
    return h(
      "div",
      { className: "tabs steps", role: "group", "aria-label": "Steps" },
      options.map(([key, text], i) =>
        h(
          "button",
          {
            key,
            type: "button",
            "aria-pressed": i === index,
            disabled: index < 1 && i > 0 && !mayGoOn,
            onClick: () => set({ step: key }),
          },
          text,
        ),
      ),
    );
  };

  document.addEventListener("click", ({ target }) => target.closest?.("[data-print]") && print());
})();
