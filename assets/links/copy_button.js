// The clipboard.

import { button } from "../page/elements.js";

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

/** @returns {[string | null, (news: string) => void]} */
export function useNews() {
  // In an object, so that the same news a second time also gets its full time.
  const [news, setNews] = React.useState(/** @type {{ text: string } | null} */ (null));
  React.useEffect(() => {
    const timer = setTimeout(() => setNews(null), 2500);
    return () => clearTimeout(timer);
  }, [news]);
  return [news?.text ?? null, (text) => setNews({ text })];
}

/** @param {{ label: string, text: string, look: string }} props */
export function CopyButton({ label, text, look }) {
  const [news, tell] = useNews();
  const onClick = async () => ((await copy(text)) ? tell("Copied") : prompt("Copy this:", text));
  return button(news ?? label, { className: look, "aria-live": "polite", onClick });
}
