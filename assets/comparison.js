// Pin, paste, open and save the scenarios of a comparison.
(() => {
  const app = window.hourly_energy;
  const { h, button, download, filePicker } = app.elements;

  /** @param {string} file */
  function save(file) {
    const blob = new Blob([file], { type: "application/json" });
    download(URL.createObjectURL(blob), "comparison.json");
  }

  app.ComparisonTools = function ComparisonTools({ most }) {
    const [text, setText] = React.useState("");
    const { link, file } = app.useSession((state) => state);
    React.useEffect(() => setText(""), [link]); // refused links stay, to be mended
    return h(
      "div",
      { className: "actions" },
      button("Pin my current scenario", {
        className: "button primary",
        onClick: () => app.session.edit(app.scenario.pinned()),
      }),
      h("label", { htmlFor: "links" }, `Or paste up to ${most} links`),
      h("textarea", {
        id: "links",
        rows: 5,
        value: text,
        onChange: ({ target }) => setText(target.value),
      }),
      button("Add these links", {
        className: "button",
        disabled: !text.trim(),
        onClick: () => app.session.edit({ add: text }),
      }),
      filePicker("Open a file", "button", { accept: ".json", onChange: app.openFile }),
      button("Save the comparison as a file", {
        className: "button",
        disabled: !file,
        onClick: () => file && save(file),
      }),
    );
  };
})();
