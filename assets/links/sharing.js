// Name, save, open and download a scenario.

import { TextBox } from "../controls/controls.js";
import {
  button,
  closeMenus,
  downloadResponse,
  errorText,
  filePicker,
  h,
  menu,
} from "../page/elements.js";
import { PublishDialog } from "../publishing/dialog.js";
import { session, useSession } from "../session/session.js";
import { PresentButton } from "../teaching/presenter_mode.js";
import { CopyLink, QrCode, sharedUrl, withLinkToPassOn } from "./copy_and_qr.js";
import { copy } from "./copy_button.js";
import { MyScenarios } from "./my_scenarios.js";
import { pin } from "./pins.js";

const MAX_FILE_BYTES = 1000000;

/** @type {(event: React.ChangeEvent<HTMLInputElement>) => void} */
export function openFile({ target }) {
  const reader = new FileReader();
  reader.onload = () => session.edit({ open_file: String(reader.result).split(",")[1] ?? "" });
  reader.onerror = () => session.update({ notices: ["The browser could not read that file."] });
  const file = target.files?.[0];
  // One byte past the limit is enough for the server to refuse it by name.
  if (file) reader.readAsDataURL(file.slice(0, MAX_FILE_BYTES + 1));
  target.value = "";
  closeMenus();
}

/** @param {string} address */
async function fetchFile(address) {
  const response = await fetch(address);
  if (!response.ok) {
    const text = await response.text();
    const isOurs = response.status === 400 || response.status === 503;
    const why = text.startsWith("{") ? JSON.parse(text).error : text.trim();
    throw new RangeError(isOurs && !why.startsWith("<") ? why : "the server is not answering");
  }
  await downloadResponse(response);
}

/** @param {{ text: string, url: string, look?: string }} props */
function DownloadLink({ text, url, look = "item" }) {
  const link = useSession((state) => state.link);
  const [isBusy, setBusy] = React.useState(false);
  /** @param {unknown} error */
  function tell(error) {
    const why = error instanceof RangeError ? error.message : "the server is not answering";
    session.update({ notices: [`Nothing was saved: ${why}. Your scenario is still here.`] });
  }
  function save() {
    setBusy(true);
    fetchFile(url + session.link)
      .catch(tell)
      .finally(() => setBusy(false));
  }
  /** @param {React.MouseEvent} event */
  function onClick(event) {
    event.preventDefault();
    if (!isBusy && event.detail < 2) session.whenAsShown(save);
  }
  const attributes = {
    className: look,
    href: url + (link ?? ""),
    "aria-busy": isBusy,
    onClick,
  };
  return h("a", attributes, text, isBusy && h("small", null, "preparing…"));
}

/** @param {{ downloads: Download[] }} props */
export function Downloads({ downloads }) {
  const links = downloads.map(([text, url]) =>
    h(DownloadLink, { key: url, text, url, look: "button" }),
  );
  return h("div", { className: "downloads" }, links);
}

function EmbedButton() {
  /** @param {string} link */
  async function copyCode(link) {
    const address = `${sharedUrl(link)}&embed=true`.replaceAll("&", "&amp;");
    const code = `<iframe src="${address}" title="Hourly Energy" width="100%" height="640" style="border:0"></iframe>`;
    const isCopied = await copy(code);
    session.update({ notices: [isCopied ? "The code to embed this page is copied." : code] });
  }
  return button("Copy code to embed", {
    className: "item",
    onClick: () => withLinkToPassOn(copyCode),
  });
}

function OpenInFull() {
  const href = location.pathname + useSession((state) => state.link ?? "");
  return h(
    "a",
    { className: "button", href, target: "_blank", rel: "noopener" },
    "Open in Hourly Energy",
  );
}

/** @param {{ downloads: Download[] }} props */
function Files({ downloads }) {
  const name = useSession((state) => state.name);
  const error = useSession((state) => state.errors.name);
  return h(
    React.Fragment,
    null,
    h("label", { htmlFor: "box-name" }, "Scenario name"),
    h(TextBox, { name: "name", value: name, error, maxLength: 120 }),
    errorText(error),
    filePicker("Open scenario file", "item", {
      accept: ".json,application/json",
      onChange: openFile,
    }),
    downloads.map(([text, url]) => h(DownloadLink, { key: url, text, url })),
  );
}

// The first download is the file that holds what the link does.
/** @param {{ downloads?: Download[], leading?: Download, pins?: boolean, publishes?: boolean, presents?: boolean }} props */
export function Sharing({ downloads, leading, pins, publishes, presents = true }) {
  const [scanned, showCode] = React.useState("");
  const [showsKept, showKept] = React.useState(false);
  const [isPublishing, setPublishing] = React.useState(false);
  const publish = publishes ? () => session.whenAsShown(() => setPublishing(true)) : undefined;
  if (document.documentElement.classList.contains("embedded")) return h(OpenInFull);
  return h(
    "div",
    { className: "sharing" },
    h(CopyLink, { publish }),
    leading && h(DownloadLink, { text: leading[0], url: leading[1], look: "button" }),
    menu(
      { className: "button", children: "More" },
      publish && button("As a page with sliders", { className: "item", onClick: publish }),
      downloads && button("My scenarios", { className: "item", onClick: () => showKept(true) }),
      downloads && h(Files, { downloads }),
      pins &&
        button("Pin for comparison", {
          className: "item",
          onClick: () => session.whenAsShown(pin),
        }),
      button("QR code", { className: "item", onClick: () => withLinkToPassOn(showCode) }),
      document.body.dataset.embeds && h(EmbedButton),
      presents && h(PresentButton),
    ),
    isPublishing && h(PublishDialog, { onClose: () => setPublishing(false) }),
    showsKept && h(MyScenarios, { onClose: () => showKept(false) }),
    scanned &&
      h(QrCode, { link: scanned, fileUrl: downloads?.[0][1], onClose: () => showCode("") }),
  );
}
