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
      const box = Object.assign(document.createElement("textarea"), {
        value: text,
        className: "unseen",
      });
      document.body.append(box);
      box.select();
      const isCopied = document.execCommand("copy");
      box.remove();
      focused?.focus();
      return isCopied;
    }
  }

  const isLocal = (host) => /^(localhost|127\.|0\.0\.0\.0|\[::1?\])/.test(host);

  // The link as another device needs it.
  function sharedUrl() {
    const origin = (isLocal(location.host) && document.body.dataset.public) || location.origin;
    return origin + location.pathname + app.session.link.replace("&present=true", "");
  }

  function CopyLink() {
    const [text, setText] = React.useState(null);
    const onClick = () =>
      app.session.whenCurrent(async () => {
        if (app.session.isTooLong()) setText("Too long: save a file");
        else setText((await copy(sharedUrl())) ? "Copied" : "Copy it from the address bar");
        setTimeout(() => setText(null), 2500);
      });
    return h(
      "button",
      { type: "button", className: "button primary", "aria-live": "polite", onClick },
      text ?? "Copy link",
    );
  }

  function QrCode({ fileUrl, onClose }) {
    const dialog = React.useRef();
    const [{ url, image, fault }, setCode] = React.useState({});
    React.useEffect(() => {
      dialog.current.showModal();
      app.session.whenCurrent(async () => {
        const url = sharedUrl();
        const code = await fetch(`${document.body.dataset.root}qr`, { method: "POST", body: url })
          .then((response) => response.json())
          .catch(() => ({ fault: "The server is not answering." }));
        setCode({ url, ...code });
      });
    }, []);
    const isUnreachable = image && isLocal(new URL(url).host);
    return h(
      "dialog",
      { ref: dialog, onClose, "aria-label": "QR code" },
      image && h("img", { src: image, alt: "QR code for this link" }),
      image && h("p", { className: "hint" }, url),
      isUnreachable &&
        h(
          "p",
          { className: "error" },
          "Phones cannot reach this address. Start with: hourly-energy serve --host 0.0.0.0",
        ),
      fault && h("p", null, fault, fileUrl ? " Send the file instead." : " Copy the link instead."),
      fault &&
        fileUrl &&
        h(
          "a",
          { className: "button primary", href: fileUrl + app.session.link, download: "" },
          "Save scenario file",
        ),
      h(
        "button",
        { type: "button", className: "button", onClick: () => dialog.current.close() },
        "Close",
      ),
    );
  }

  app.openFile = function openFile({ target }) {
    const reader = new FileReader();
    reader.onload = () => app.session.edit({ open_file: reader.result.split(",")[1] ?? "" });
    reader.onerror = () =>
      app.session.update({ notices: ["The browser could not read that file."] });
    // One byte past the limit is enough for the server to refuse it by name.
    if (target.files[0]) reader.readAsDataURL(target.files[0].slice(0, MAX_FILE_BYTES + 1));
    target.value = "";
    closeMenus(null);
  };

  function download(event, url) {
    event.preventDefault();
    app.session.whenCurrent(() =>
      Object.assign(document.createElement("a"), {
        href: url + app.session.link,
        download: "",
      }).click(),
    );
  }

  function Files({ downloads }) {
    const { link, name, errors } = app.useSession();
    return h(
      React.Fragment,
      null,
      h("label", { htmlFor: "box-name" }, "Scenario name"),
      h(app.TextBox, { name: "name", value: name, error: errors.name, maxLength: 120 }),
      errors.name && h("p", { className: "error", role: "alert" }, errors.name),
      h(
        "label",
        { className: "item" },
        "Open scenario file",
        h("input", {
          type: "file",
          accept: ".json,application/json",
          className: "unseen",
          onChange: app.openFile,
        }),
      ),
      downloads.map(([text, url]) =>
        h(
          "a",
          {
            key: url,
            className: "item",
            href: url + (link ?? ""),
            onClick: (event) => download(event, url),
          },
          text,
        ),
      ),
    );
  }

  // The first download is the file that holds what the link does.
  app.Sharing = function Sharing({ downloads, pins, presents = true }) {
    const [showsCode, showCode] = React.useState(false);
    const close = ({ target }) => target.matches("button") && closeMenus(null);
    return h(
      "div",
      { className: "sharing" },
      h(CopyLink),
      h(
        "details",
        { className: "menu" },
        h("summary", { className: "button" }, "More"),
        h(
          "div",
          { onClick: close },
          downloads && h(Files, { downloads }),
          pins &&
            h(
              "button",
              {
                type: "button",
                className: "item",
                onClick: () => app.session.whenCurrent(() => app.scenario.pin()),
              },
              "Pin for comparison",
            ),
          h(
            "button",
            { type: "button", className: "item", onClick: () => showCode(true) },
            "QR code",
          ),
          presents && h(app.PresentButton),
        ),
      ),
      showsCode && h(QrCode, { fileUrl: downloads?.[0][1], onClose: () => showCode(false) }),
    );
  };

  const closeMenus = (keep) =>
    document
      .querySelectorAll("details.menu[open]")
      .forEach((menu) => (menu.open = menu.contains(keep)));
  document.addEventListener("pointerdown", ({ target }) => closeMenus(target));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus(null));
})();
