// Name, save, open and download a scenario.
(() => {
  const app = window.hourly_energy;
  const { h, button, download, errorText, filePicker } = app.elements;
  const MAX_FILE_BYTES = 1000000;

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

  /** @param {string} address */
  async function fetchFile(address) {
    const response = await fetch(address);
    if (!response.ok) {
      const text = await response.text();
      const isOurs = response.status === 400 || response.status === 503;
      const why = text.startsWith("{") ? JSON.parse(text).error : text.trim();
      throw new RangeError(isOurs && !why.startsWith("<") ? why : "the server is not answering");
    }
    const name = /filename="(.*?)"/.exec(response.headers.get("Content-Disposition") ?? "");
    download(await response.blob(), name?.[1] ?? "");
  }

  /** @param {{ text: string, url: string, look?: string }} props */
  function DownloadLink({ text, url, look = "item" }) {
    const link = app.useSession((state) => state.link);
    const [isBusy, setBusy] = React.useState(false);
    /** @param {unknown} error */
    function tell(error) {
      const why = error instanceof RangeError ? error.message : "the server is not answering";
      app.session.update({ notices: [`Nothing was saved: ${why}. Your scenario is still here.`] });
    }
    function save() {
      setBusy(true);
      fetchFile(url + app.session.link)
        .catch(tell)
        .finally(() => setBusy(false));
    }
    /** @param {React.MouseEvent} event */
    function onClick(event) {
      event.preventDefault();
      if (!isBusy && event.detail < 2) app.session.whenCurrent(save);
    }
    const attributes = {
      className: look,
      href: url + (link ?? ""),
      "aria-busy": isBusy,
      onClick,
    };
    return h("a", attributes, text, isBusy && h("small", null, "preparing…"));
  }

  app.Downloads = function Downloads({ downloads }) {
    const links = downloads.map(([text, url]) =>
      h(DownloadLink, { key: url, text, url, look: "button" }),
    );
    return h("div", { className: "downloads" }, links);
  };

  function EmbedButton() {
    async function onClick() {
      const address = `${app.sharedUrl()}&embed=true`.replaceAll("&", "&amp;");
      const code = `<iframe src="${address}" title="Hourly Energy" width="100%" height="640" style="border:0"></iframe>`;
      const isCopied = await app.copy(code);
      app.session.update({ notices: [isCopied ? "The code to embed this page is copied." : code] });
    }
    return button("Copy code to embed", {
      className: "item",
      onClick: () => app.session.whenCurrent(onClick),
    });
  }

  function OpenInFull() {
    const href = location.pathname + app.useSession((state) => state.link ?? "");
    return h(
      "a",
      { className: "button", href, target: "_blank", rel: "noopener" },
      "Open in Hourly Energy",
    );
  }

  /** @param {{ downloads: Download[] }} props */
  function Files({ downloads }) {
    const name = app.useSession((state) => state.name);
    const error = app.useSession((state) => state.errors.name);
    return h(
      React.Fragment,
      null,
      h("label", { htmlFor: "box-name" }, "Scenario name"),
      h(app.TextBox, { name: "name", value: name, error, maxLength: 120 }),
      errorText(error),
      filePicker("Open scenario file", "item", {
        accept: ".json,application/json",
        onChange: app.openFile,
      }),
      downloads.map(([text, url]) => h(DownloadLink, { key: url, text, url })),
    );
  }

  // Pressing any of its buttons closes it.
  app.menu = function menu(summary, ...items) {
    /** @param {React.MouseEvent} event */
    const onClick = ({ target }) => target instanceof HTMLButtonElement && closeMenus();
    return h(
      "details",
      { className: "menu" },
      h("summary", summary),
      h("div", { onClick }, ...items),
    );
  };

  // The first download is the file that holds what the link does.
  app.Sharing = function Sharing({ downloads, pins, presents = true }) {
    const [showsCode, showCode] = React.useState(false);
    const [showsKept, showKept] = React.useState(false);
    const pin = () =>
      app.session.beforeLeaving(() => app.session.whenCurrent(() => app.scenario.pin()));
    if (document.documentElement.classList.contains("embedded")) return h(OpenInFull);
    return h(
      "div",
      { className: "sharing" },
      h(app.CopyLink),
      app.menu(
        { className: "button", children: "More" },
        downloads && button("My scenarios", { className: "item", onClick: () => showKept(true) }),
        downloads && h(Files, { downloads }),
        pins && button("Pin for comparison", { className: "item", onClick: pin }),
        button("QR code", { className: "item", onClick: () => showCode(true) }),
        document.body.dataset.embeds && h(EmbedButton),
        presents && h(app.PresentButton),
      ),
      showsKept && h(app.MyScenarios, { onClose: () => showKept(false) }),
      showsCode && h(app.QrCode, { fileUrl: downloads?.[0][1], onClose: () => showCode(false) }),
    );
  };

  /** @param {EventTarget | null} [keep] inside the menu that stays open */
  function closeMenus(keep) {
    /** @type {NodeListOf<HTMLDetailsElement>} */
    const menus = document.querySelectorAll("details.menu[open]");
    for (const details of menus) {
      details.open = keep instanceof Node && details.contains(keep);
      const hasFocus = !keep && details.contains(document.activeElement);
      if (hasFocus) details.querySelector("summary")?.focus();
    }
  }
  document.addEventListener("pointerdown", ({ target }) => closeMenus(target));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus());
})();
