// Copy the link; name, save, open and download a scenario.
(() => {
  const app = window.hourly_energy;
  const { h, button, download, errorText, filePicker, hint } = app.elements;
  const MAX_FILE_BYTES = 1000000;
  const UNREACHABLE =
    "Phones cannot reach this address. Start with: hourly-energy serve --host 0.0.0.0";

  /** @param {string} text */
  async function copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      // Plain http on a local network has no clipboard interface.
      const focused = /** @type {HTMLElement | null} */ (document.activeElement);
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

  /** @param {string} host */
  const isLocal = (host) => /^(localhost|127\.|0\.0\.0\.0|\[::1?\])/.test(host);

  // The link as another device needs it.
  function sharedUrl() {
    const origin = (isLocal(location.host) && document.body.dataset.public) || location.origin;
    return origin + location.pathname + app.session.link.replace("&present=true", "");
  }

  function CopyLink() {
    const [text, setText] = React.useState(/** @type {string | null} */ (null));
    const onClick = () =>
      app.session.whenCurrent(async () => {
        if (app.session.isTooLong()) setText("Too long: save a file");
        else setText((await copy(sharedUrl())) ? "Copied" : "Copy it from the address bar");
        setTimeout(() => setText(null), 2500);
      });
    return button(text ?? "Copy link", {
      className: "button primary",
      "aria-live": "polite",
      onClick,
    });
  }

  /** @typedef {{ url: string, image?: string, fault?: string }} Code */

  /** @type {(url: string) => Promise<Code>} */
  async function codeFor(url) {
    const answer = await fetch(app.routes.endpoint("qr_code"), { method: "POST", body: url })
      .then((response) => response.json())
      .catch(() => ({ fault: "The server is not answering." }));
    return { url, ...answer };
  }

  /** @param {{ fileUrl?: string, onClose(): void }} props */
  function QrCode({ fileUrl, onClose }) {
    const dialog = React.useRef(/** @type {HTMLDialogElement | null} */ (null));
    const [{ url, image, fault }, setCode] = React.useState(/** @type {Code} */ ({ url: "" }));
    React.useEffect(() => {
      dialog.current?.showModal();
      app.session.whenCurrent(() => codeFor(sharedUrl()).then(setCode));
    }, []);
    const saveFile =
      fileUrl &&
      h(
        "a",
        { className: "button primary", href: fileUrl + app.session.link, download: "" },
        "Save scenario file",
      );
    return h(
      "dialog",
      { ref: dialog, onClose, "aria-label": "QR code" },
      image && h("img", { src: image, alt: "QR code for this link" }),
      image && hint(url),
      image && isLocal(new URL(url).host) && h("p", { className: "error" }, UNREACHABLE),
      fault && h("p", null, fault, fileUrl ? " Send the file instead." : " Copy the link instead."),
      fault && saveFile,
      button("Close", { className: "button", onClick: () => dialog.current?.close() }),
    );
  }

  app.openFile = function openFile({ target }) {
    const reader = new FileReader();
    reader.onload = () =>
      app.session.edit({ open_file: String(reader.result).split(",")[1] ?? "" });
    reader.onerror = () =>
      app.session.update({ notices: ["The browser could not read that file."] });
    const file = target.files?.[0];
    // One byte past the limit is enough for the server to refuse it by name.
    if (file) reader.readAsDataURL(file.slice(0, MAX_FILE_BYTES + 1));
    target.value = "";
    closeMenus();
  };

  /** @param {{ text: string, url: string, link: string | null }} props */
  function DownloadLink({ text, url, link }) {
    /** @param {React.MouseEvent} event */
    const onClick = (event) => {
      event.preventDefault();
      app.session.whenCurrent(() => download(url + app.session.link));
    };
    return h("a", { className: "item", href: url + (link ?? ""), onClick }, text);
  }

  /** @param {{ downloads: Download[] }} props */
  function Files({ downloads }) {
    const { link, name, errors } = app.useSession((state) => state);
    return h(
      React.Fragment,
      null,
      h("label", { htmlFor: "box-name" }, "Scenario name"),
      h(app.TextBox, { name: "name", value: name, error: errors.name, maxLength: 120 }),
      errorText(errors.name),
      filePicker("Open scenario file", "item", {
        accept: ".json,application/json",
        onChange: app.openFile,
      }),
      downloads.map(([text, url]) => h(DownloadLink, { key: url, text, url, link })),
    );
  }

  // Pressing any of its buttons closes it.
  /** @param {React.ReactNode[]} items */
  function menu(...items) {
    /** @param {React.MouseEvent} event */
    const onClick = ({ target }) => target instanceof HTMLButtonElement && closeMenus();
    return h(
      "details",
      { className: "menu" },
      h("summary", { className: "button" }, "More"),
      h("div", { onClick }, ...items),
    );
  }

  // The first download is the file that holds what the link does.
  app.Sharing = function Sharing({ downloads, pins, presents = true }) {
    const [showsCode, showCode] = React.useState(false);
    const pin = () => app.session.whenCurrent(() => app.scenario.pin());
    return h(
      "div",
      { className: "sharing" },
      h(CopyLink),
      menu(
        downloads && h(Files, { downloads }),
        pins && button("Pin for comparison", { className: "item", onClick: pin }),
        button("QR code", { className: "item", onClick: () => showCode(true) }),
        presents && h(app.PresentButton),
      ),
      showsCode && h(QrCode, { fileUrl: downloads?.[0][1], onClose: () => showCode(false) }),
    );
  };

  /** @param {EventTarget | null} [keep] inside the menu that stays open */
  function closeMenus(keep) {
    /** @type {NodeListOf<HTMLDetailsElement>} */
    const menus = document.querySelectorAll("details.menu[open]");
    for (const details of menus) details.open = keep instanceof Node && details.contains(keep);
  }
  document.addEventListener("pointerdown", ({ target }) => closeMenus(target));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus());
})();
