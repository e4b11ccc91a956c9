// Pass the link to another device: by the clipboard, or as a QR code.

import { button, closest, h, hint, useModal } from "../page/elements.js";
import * as routes from "../page/routes.js";
import { session } from "../session/session.js";
import { copy, useNews } from "./copy_button.js";
import { askToShare } from "./personal_data.js";

const UNREACHABLE =
  "Phones cannot reach this address. Start with: hourly-energy serve --host 0.0.0.0";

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

// Where the link would work only on this computer, it says so, and offers to `publish` a file.
/** @param {{ publish?: () => void }} props */
export function CopyLink({ publish }) {
  const [text, setText] = useNews();
  const [warns, setWarns] = React.useState(false);
  React.useEffect(() => {
    /** @param {Event} event */
    const close = (event) => !closest(event, ".only-here") && setWarns(false);
    for (const type of ["pointerdown", "focusin"]) document.addEventListener(type, close);
    return () => {
      for (const type of ["pointerdown", "focusin"]) document.removeEventListener(type, close);
    };
  }, []);
  /** @param {string} link */
  async function copyLink(link) {
    if (session.isTooLong()) return setText("Too long: save a file");
    if (await copy(sharedUrl(link))) setText("Copied");
    else prompt("Copy this:", sharedUrl(link));
    setWarns(isLocal(new URL(sharedOrigin()).host));
  }
  /** @param {React.MouseEvent} event */
  const onClick = ({ detail }) => detail < 2 && withLinkToPassOn(copyLink);
  function makeFile() {
    setWarns(false);
    publish?.();
  }
  return h(
    React.Fragment,
    null,
    button(text ?? "Copy link", { className: "button primary", "aria-live": "polite", onClick }),
    warns &&
      h(
        "p",
        { className: "only-here", role: "status" },
        "This link works only on this computer. ",
        publish &&
          button("Send a page with sliders instead", { className: "link", onClick: makeFile }),
      ),
  );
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
