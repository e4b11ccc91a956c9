// A published page's two links: to itself as it stands, and to the same in the full tool.

import { CopyButton } from "../links/copy_button.js";
import { h } from "../page/elements.js";
import { useSession } from "../session/session.js";

/** @param {{ address?: string }} props */
export function PositionLinks({ address }) {
  // A lesson's guess is the sender's own.
  const pairs = useSession((state) => state.link ?? "#")
    .slice(1)
    .split("&");
  const position = pairs.filter((pair) => !pair.startsWith("guess")).join("&");
  const text = `${location.href.split("#")[0]}#${position}`;
  const full = { className: "button", href: address, target: "_blank", rel: "noopener" };
  return h(
    "div",
    { className: "sharing" },
    h(CopyButton, { label: "Copy link", text, look: "button" }),
    h("a", full, "Full tool"),
  );
}
