// Pass the link to another device: by the clipboard, or as a QR code.

import { button, h, hint, useModal } from "../page/elements.js";
import * as routes from "../page/routes.js";
import { session } from "../session/session.js";
import { askToShare } from "./personal_data.js";

const UNREACHABLE =
  "Phones cannot reach this address. Start with: hourly-energy serve --host 0.0.0.0";

// Gives whether the text reached the clipboard.
/** @param {string} text */
export async function copy(text) {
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
    // Behind an open dialog nothing can be selected.
    (document.querySelector("dialog[open]") ?? document.body).append(box);
    box.select();
    const isCopied = document.execCommand("copy");
    box.remove();
    focused?.focus();
    return isCopied;
  }
}

/** @param {string} host */
const isLocal = (host) => /^(localhost|127\.|0\.0\.0\.0|\[::1?\])/.test(host);

// This site's scheme, host and port as another device needs them.
export const sharedOrigin = () =>
  (isLocal(location.host) && document.body.dataset.public) || location.origin;

// Where the link names the user's own readings, they are first asked whether it may.
/** @param {(link: string) => void} passOn */
export function withLinkToPassOn(passOn) {
  session.whenAsShown(async () => {
    const { link, state } = session;
    if (!state.personal) return passOn(link);
    const isShared = await askToShare(state.personal, "link");
    if (isShared !== null) passOn(isShared ? link : state.personal.link);
  });
}

// Presenting and a lesson's guess are the sender's own.
/** @type {(link: string, ...leftOut: string[]) => string} */
export function sharedUrl(link, ...leftOut) {
  const own = ["present", "guess", "guessed", ...leftOut];
  const pairs = link.split("&").filter((pair) => !own.includes(pair.split("=")[0]));
  return sharedOrigin() + location.pathname + pairs.join("&");
}

// Whoever has guessed is a step ahead of those who are about to scan.
/** @param {string} link */
const scannedUrl = (link) => (/&guessed=/.test(link) ? sharedUrl(link, "step") : sharedUrl(link));

/** @returns {[string | null, (news: string) => void]} */
function useNews() {
  const [news, setNews] = React.useState(/** @type {string | null} */ (null));
  React.useEffect(() => {
    const timer = setTimeout(() => setNews(null), 2500);
    return () => clearTimeout(timer);
  }, [news]);
  return [news, setNews];
}

/** @param {{ label: string, text: string, look: string }} props */
export function CopyButton({ label, text, look }) {
  const [news, tell] = useNews();
  const onClick = async () => ((await copy(text)) ? tell("Copied") : prompt("Copy this:", text));
  return button(news ?? label, { className: look, "aria-live": "polite", onClick });
}

export function CopyLink() {
  const [text, setText] = useNews();
  /** @param {string} link */
  async function copyLink(link) {
    if (session.isTooLong()) setText("Too long: save a file");
    else if (await copy(sharedUrl(link))) setText("Copied");
    else prompt("Copy this:", sharedUrl(link));
  }
  /** @param {React.MouseEvent} event */
  const onClick = ({ detail }) => detail < 2 && withLinkToPassOn(copyLink);
  return button(text ?? "Copy link", {
    className: "button primary",
    "aria-live": "polite",
    onClick,
  });
}

/** @typedef {{ url: string, image?: string, error?: string, days?: number }} Code */

/** @type {(url: string) => Promise<Code>} */
async function codeFor(url) {
  const answer = await fetch(routes.endpoint("qr_code"), { method: "POST", body: url })
    .then((response) => response.json())
    .catch(() => ({ error: "The server is not answering." }));
  return { url, ...answer };
}

/** @param {Code} code */
const picture = ({ url, image }) =>
  image &&
  h(
    React.Fragment,
    null,
    h("img", { src: image, alt: "QR code for this link" }),
    isLocal(new URL(url).host) && h("p", { className: "error" }, UNREACHABLE),
  );

/** @param {{ url: string }} props */
export function QrImage({ url }) {
  const [code, setCode] = React.useState(/** @type {Code} */ ({ url }));
  React.useEffect(() => {
    if (code.image) return;
    const timer = setTimeout(() => codeFor(url).then(setCode), code.error ? 2000 : 0);
    return () => clearTimeout(timer);
  }, [code]);
  return picture(code);
}

/** @param {{ link: string, fileUrl?: string, onClose(): void }} props */
export function QrCode({ link, fileUrl, onClose }) {
  const dialog = useModal();
  const [{ url, image, error, days }, setCode] = React.useState(/** @type {Code} */ ({ url: "" }));
  React.useEffect(() => void codeFor(scannedUrl(link)).then(setCode), []);
  const saveFile =
    fileUrl &&
    h(
      "a",
      { className: "button primary", href: fileUrl + link, download: "" },
      "Save scenario file",
    );
  return h(
    "dialog",
    { ref: dialog, onClose, "aria-label": "QR code" },
    picture({ url, image }),
    image && hint(url),
    days && hint(`The full link is too long to scan. This short one works here for ${days} days.`),
    error && h("p", null, error, fileUrl ? " Send the file instead." : " Copy the link instead."),
    error && saveFile,
    button("Close", { className: "button", onClick: () => dialog.current?.close() }),
  );
}
