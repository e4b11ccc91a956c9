// In a room, the results below the screen are asked for only once they are scrolled to.
// They can cost many times what a slider's move does, and a whole hall is sliding.

import { session } from "../session/session.js";
import * as participant from "./participant.js";
import "./status_bar.js"; // it hands in the mixes, so it must come with the page

/** @param {IntersectionObserverEntry[]} entries */
function follow(entries) {
  const { target, isIntersecting } = entries[entries.length - 1];
  session.settles = isIntersecting;
  target.toggleAttribute("data-waits", !isIntersecting);
  if (!session.settles || session.state.isEditing) return;
  document.body.dataset.state = "busy";
  session.askForRest();
}

export function LazyResults() {
  const isSeated = Boolean(participant.useSeat().screen?.you);
  // As a layout effect, this ends before the next page's session starts.
  React.useLayoutEffect(() => {
    const rest = document.querySelector(".settled");
    if (!isSeated || !rest) return;
    const underSliders = matchMedia("(max-width: 860px)").matches ? "-30%" : "0px";
    const sight = new IntersectionObserver(follow, { rootMargin: `0px 0px ${underSliders}` });
    sight.observe(rest);
    return () => {
      sight.disconnect();
      session.settles = true;
      rest.removeAttribute("data-waits");
    };
  }, [isSeated]);
  return null;
}
