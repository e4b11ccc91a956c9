// A lesson's steps, and presenter mode: large type, and arrow keys between steps and lessons.
(() => {
  const app = window.hourly_energy;
  const { h, button, closest } = app.elements;
  /** @type {Partial<Record<string, number>>} */
  const MOVES = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

  app.usePresenting = () => app.useSession((state) => Boolean(state.view.present));

  // Calls back for keys that no control has a use for.
  /** @type {(isOn: boolean, onKey: (event: KeyboardEvent) => void) => void} */
  function useKeys(isOn, onKey) {
    React.useEffect(() => {
      /** @param {KeyboardEvent} event */
      const listener = (event) => {
        const isTaken =
          closest(event, "input, select, textarea, dialog") || event.altKey || event.metaKey;
        if (isOn && !isTaken) onKey(event);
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
    useKeys(isPresenting, ({ key }) => key === "Escape" && app.session.set("present", false));
    const onClick = () => app.session.set("present", !isPresenting);
    return button(isPresenting ? "Stop presenting" : "Present", { className: "item", onClick });
  };

  app.Steps = function Steps({ options, before, after }) {
    const step = app.useSession((state) => state.pending.step ?? state.view.step);
    const isPresenting = app.usePresenting();
    const mayGoOn = app.useSession((state) => state.view.guessed) || isPresenting;
    const index = options.findIndex(([key]) => key === step);
    useKeys(isPresenting, (event) => {
      const move = MOVES[event.key];
      if (!move) return;
      event.preventDefault();
      scrollTo(0, 0);
      if (options[index + move]) app.session.set("step", options[index + move][0]);
      else if (move > 0) app.navigation.go(`${after}?present=true`);
      else if (before) app.navigation.go(`${before}?present=true&step=explain`);
    });
    const steps = options.map(([key, text], i) =>
      button(text, {
        key,
        "aria-pressed": i === index,
        disabled: index < 1 && i > 0 && !mayGoOn,
        onClick: () => app.session.set("step", key),
      }),
    );
    return h("div", { className: "tabs steps", role: "group", "aria-label": "Steps" }, steps);
  };

  document.addEventListener("click", (event) => closest(event, "[data-print]") && print());
})();
