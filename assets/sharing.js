// Copy the link; name, save, open and download a scenario.
(() => {
  const app = (window.hourly_energy ??= {});
  const h = React.createElement;
  const MAX_FILE_BYTES = 1000000;

  async function copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      // Plain http on a local network has no clipboard interface.
      const focused = document.activeElement;
      const box = Object.assign(document.createElement("textarea"), { value: text, className: "unseen" });
      document.body.append(box);
      box.select();
      const isCopied = document.execCommand("copy");
      box.remove();
      focused?.focus();
      return isCopied;
    }
  }

  function CopyLink() {
    const [text, setText] = React.useState(null);
    const onClick = () =>
      app.session.whenCurrent(async () => {
        const isCopied = await copy(location.origin + location.pathname + app.session.link);
        setText(isCopied ? "Copied" : "Copy it from the address bar");
        setTimeout(() => setText(null), 2500);
      });
    return h("button", { type: "button", className: "button primary", "aria-live": "polite", onClick }, text ?? "Copy link");
  }

  function openFile({ target }) {
    const reader = new FileReader();
    reader.onload = () => app.session.edit({ open_file: reader.result.split(",")[1] ?? "" });
    reader.onerror = () => app.session.update({ notices: ["The browser could not read that file."] });
    // One byte past the limit is enough for the server to refuse it by name.
    if (target.files[0]) reader.readAsDataURL(target.files[0].slice(0, MAX_FILE_BYTES + 1));
    target.value = "";
    target.closest("details").open = false;
  }

  function download(event, url) {
    event.preventDefault();
    app.session.whenCurrent(() =>
      Object.assign(document.createElement("a"), { href: url + app.session.link, download: "" }).click(),
    );
  }

  function FileMenu({ downloads }) {
    const { link, name, errors } = app.useSession();
    return h(
      "details",
      { className: "menu" },
      h("summary", { className: "button" }, "Files"),
      h(
        "div",
        null,
        h("label", { htmlFor: "box-name" }, "Scenario name"),
        h(app.TextBox, { name: "name", value: name, error: errors.name, maxLength: 120 }),
        errors.name && h("p", { className: "error", role: "alert" }, errors.name),
        h("label", { className: "item" }, "Open scenario file", h("input", { type: "file", accept: ".json,application/json", className: "unseen", onChange: openFile })),
        downloads.map(([text, url]) =>
          h("a", { key: url, className: "item", href: url + (link ?? ""), onClick: (event) => download(event, url) }, text),
        ),
      ),
    );
  }

  app.Sharing = function Sharing({ downloads }) {
    return h("div", { className: "sharing" }, h(CopyLink), downloads && h(FileMenu, { downloads }));
  };

  const closeMenus = (keep) =>
    document.querySelectorAll("details.menu[open]").forEach((menu) => (menu.open = menu.contains(keep)));
  document.addEventListener("pointerdown", ({ target }) => closeMenus(target));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus(null));
})();
