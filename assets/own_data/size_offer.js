// Says when only the pattern of the user's own demand is used, and offers its size.

import { h } from "../page/elements.js";
import { useSession } from "../session/session.js";

export function SizeOffer() {
  const { offer, isDragging } = useSession((state) => state);
  const held = React.useRef(offer); // another line in the banner would move the slider
  if (!isDragging) held.current = offer;
  if (!held.current) return null;
  const { fault, text, address } = held.current;
  const href = document.body.dataset.root + address.slice(1);
  return h("span", null, `${fault} `, h("a", { href, "data-page": "" }, text));
}
