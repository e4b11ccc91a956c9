// The bar above every page while this browser is in a room, with the one tap that leads back to it.

import { button, h } from "../page/elements.js";
import * as routes from "../page/routes.js";
import { session, useSession } from "../session/session.js";
import * as rooms from "./client.js";
import * as participant from "./participant.js";

/** @type {(look: string, ...content: React.ReactNode[]) => React.ReactElement} */
const bar = (look, ...content) =>
  h("aside", { className: `room-bar ${look}`, "aria-label": "Your room" }, ...content);

/** @param {() => void} onClick */
const close = (onClick) =>
  button("×", { className: "room-leave", "aria-label": "Leave the room", onClick });

/** @param {RoomPlace} place */
function progress({ kind, sent, isRevealed, isClosed }) {
  if (isClosed) return `The results are final${sent ? `. Yours: ${sent}` : ""}`;
  if (kind === "challenge") return sent ? `Your best: ${sent}` : "Not solved yet";
  if (sent) return `Your guess is in: ${sent}`;
  return isRevealed ? "The answer is out" : "Make your guess";
}

// Every mix whose result a challenge shows goes to the room, even one passed in a drag.
function useHandingIn() {
  const link = useSession((state) => (state.working === "live" ? null : state.link));
  const plan = participant.useSeat().screen?.plan?.join();
  React.useEffect(() => {
    const { path } = session.request([]);
    const receipt = document.getElementById("receipt")?.textContent;
    if (!link || !receipt) return;
    const { score, missed } = JSON.parse(receipt.slice(receipt.indexOf(" ")));
    participant.handIn(path, { link, receipt, ...(!missed.length && { score }) });
  }, [link, plan]);
}

/** @param {{ pathname: string }} props */
function PhoneBar({ pathname }) {
  const { code, screen, fault, isStalled } = participant.useSeat();
  useHandingIn();
  if (!code || routes.isPage(pathname, "join")) return null;
  const { you, place } = screen ?? {};
  if (!you || !place) {
    return fault && bar("away", h("span", { role: "alert" }, fault), close(participant.leave));
  }
  if (place.path === "end") return fault && bar("along", h("span", { role: "status" }, fault));
  if (place.path !== routes.within(pathname)) {
    const text = `Back to the room${place.title ? `: ${place.title}` : ""}`;
    return bar("away", button(text, { onClick: participant.catchUp }), close(participant.leave));
  }
  return bar(
    "along",
    rooms.link(`${you.number} · ${you.name}`, rooms.path("join", code)),
    h("span", { role: "status" }, isStalled ? "Reconnecting…" : (fault ?? progress(place))),
  );
}

function RoomBar() {
  const pathname = rooms.changes.use(() => location.pathname);
  const leads = rooms.changes.use(() => rooms.tab.read().leads);
  if (routes.isPage(pathname, "room")) return null;
  if (!leads) return h(PhoneBar, { pathname });
  const stopLeading = () => {
    rooms.tab.write({ leads: null });
    rooms.changes.notify();
  };
  const back = rooms.link(`Back to room ${leads}`, rooms.path("room", leads));
  return bar("leading", back, close(stopLeading));
}

const holder = Object.assign(document.createElement("div"), { id: "room-bar" });
document.body.prepend(holder);
ReactDOM.createRoot(holder).render(h(RoomBar));
