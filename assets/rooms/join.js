// The ways into a room: open one, type its code, and give a name.

import { askToShare } from "../links/personal_data.js";
import { button, errorText, h, hint } from "../page/elements.js";
import * as navigation from "../page/navigation.js";
import * as routes from "../page/routes.js";
import { session } from "../session/session.js";
import * as rooms from "./client.js";
import * as participant from "./participant.js";

/** @param {{ label: string, action: string, box: Attributes<"input">, send(text: string): void }} props */
function OneLine({ label, action, box, send }) {
  const [text, setText] = React.useState("");
  const id = React.useId();
  /** @param {React.FormEvent} event */
  const onSubmit = (event) => {
    event.preventDefault();
    send(text);
  };
  return h(
    "form",
    { className: "one-line", onSubmit },
    h("label", { htmlFor: id }, label),
    h("input", {
      id,
      type: "text",
      required: true,
      autoComplete: "off",
      spellCheck: false,
      value: text,
      onChange: ({ target }) => setText(target.value),
      ...box,
    }),
    h("button", { className: "button primary" }, action),
  );
}

const codeForm = () =>
  h(OneLine, {
    label: "Room code",
    action: "Join a room",
    box: { autoCapitalize: "characters", maxLength: 12, pattern: ".*[A-Za-z].*" },
    send: (code) => navigation.go(rooms.path("join", code.replace(/\W/g, "").toUpperCase())),
  });

// On the dataset in use, unless that is the user's own readings, and they would rather not.
/** @returns {Promise<RoomReply<OpenedRoom> | null>} */
async function openRoom(link = location.search, shares = false) {
  /** @type {RoomReply<OpenedRoom & { personal?: Personal }>} */
  const reply = await rooms.ask("open_room", { link, shares });
  if (reply.error !== undefined || !reply.body.personal) return reply;
  const isShared = await askToShare(reply.body.personal, "room");
  return isShared === null ? null : openRoom(isShared ? link : "", isShared);
}

export function OpenOrJoinRoom() {
  const [fault, setFault] = React.useState("");
  const isOpening = React.useRef(false);
  async function open() {
    if (isOpening.current) return;
    isOpening.current = true;
    const reply = await openRoom();
    if (!reply || reply.error !== undefined) {
      isOpening.current = false;
      return setFault(reply?.error ?? "");
    }
    rooms.remember("keys", reply.body.code, reply.body.key);
    navigation.open(rooms.path("room", reply.body.code) + reply.body.query);
  }
  const led = Object.keys(rooms.browser.read().keys ?? {}).reverse();
  const links = led.map((code) =>
    h("li", { key: code }, rooms.link(code, rooms.path("room", code))),
  );
  return h(
    "section",
    { className: "card room-doors", "aria-label": "Live workshop" },
    h(
      "div",
      null,
      h("strong", null, "Leading a group?"),
      hint("Put every phone's guess and mix on the projector. Nobody needs an account."),
      button("Open a room", { className: "button primary", onClick: open }),
      errorText(fault),
      led.length > 0 && h("ul", { "aria-label": "Your rooms" }, h("li", null, "Yours:"), links),
    ),
    h("div", null, h("strong", null, "In a group?"), codeForm()),
  );
}

/** @param {{ screen: PhoneScreen }} props */
function Seated({ screen: { you, place } }) {
  const leave = () => {
    participant.leave();
    navigation.go(routes.page("learn"));
  };
  const isOver = place?.path === "end";
  const news = isOver
    ? "The workshop is over. The lessons and the whole model stay open to you."
    : "Keep this page open. It moves on when the facilitator does.";
  return h(
    React.Fragment,
    null,
    h("h1", null, `${isOver ? "Thank you" : "You are in"}, `, h("bdi", null, you?.name)),
    h("p", null, "On the projector you are number ", h("strong", null, you?.number), "."),
    !place?.kind && h("p", { role: "status" }, news),
    h(
      "p",
      { className: "room-actions" },
      place?.kind &&
        button(`Back to the room: ${place.title}`, {
          className: "button primary",
          onClick: participant.catchUp,
        }),
      isOver && rooms.link("Open the dashboard", document.body.dataset.root, "button primary"),
      button("Leave the room", { className: "button", onClick: leave }),
    ),
  );
}

/** @param {{ code: string, longest: number }} props */
export function JoinRoom({ code, longest }) {
  const seat = participant.useSeat();
  const { screen, fault, isStalled } =
    seat.code === code ? seat : /** @type {Partial<SeatState>} */ ({});
  React.useEffect(() => {
    rooms.tab.write({ leads: null });
    if (code) participant.visit(code);
    rooms.changes.notify();
    session.rest();
    return () => {
      const { joined } = rooms.browser.read();
      if (joined && joined !== code) participant.visit(joined);
      else if (!joined) participant.leave();
    };
  }, [code]);
  if (screen?.you) return h(Seated, { screen });
  const nameForm = h(OneLine, {
    label: "Your name or team name",
    action: "Join",
    box: { maxLength: longest, autoFocus: true },
    send: participant.join,
  });
  return h(
    React.Fragment,
    null,
    h("h1", null, screen ? `Join room ${code}` : "Join a room"),
    screen?.isOpen && nameForm,
    screen && !screen.isOpen && h("p", null, "The door is closed. Ask the facilitator to open it."),
    errorText(fault ?? (isStalled ? "The server is not answering. Trying again…" : "")),
    screen?.isOpen && hint("The others will see this name on the projector."),
    !screen && (!code || (fault && !isStalled)) && codeForm(),
  );
}
