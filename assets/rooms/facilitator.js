// The facilitator's page, which is also what the projector shows.

import { QrImage, sharedOrigin } from "../links/copy_and_qr.js";
import { CopyButton } from "../links/copy_button.js";
import { button, download, errorText, h, hint, select, useModal } from "../page/elements.js";
import * as navigation from "../page/navigation.js";
import * as routes from "../page/routes.js";
import { session } from "../session/session.js";
import { useClicker } from "../teaching/presenter_mode.js";
import * as rooms from "./client.js";
import { RoomPeople, RoomPlanner } from "./panels.js";
import { RoomInvitation, RoomStage } from "./projector.js";

const ASK_EVERY_MS = 700;

// The key leaves the address at once, since the hall can read the address bar.
/** @param {string} code */
function useKey(code) {
  const given = rooms.changes.use(() => location.hash);
  const key = React.useRef(rooms.browser.read().keys?.[code] ?? "");
  key.current = /^#([0-9a-f]{32})/.exec(given)?.[1] ?? key.current;
  React.useEffect(() => {
    if (given) history.replaceState(null, "", location.pathname + location.search);
  }, [given]);
  return key.current;
}

// Requests go one after another, so an old screen never follows a newer one.
/** @type {(code: string, key: string) => [LeadState, StageProps["command"]]} */
function useRoom(code, key) {
  const [state, setState] = React.useState(/** @type {LeadState} */ ({}));
  const line = React.useRef(/** @type {Promise<unknown>} */ (Promise.resolve()));
  /** @param {RoomCommand} [command] */
  function ask(command) {
    const answered = line.current.then(async () => {
      /** @type {RoomReply<ProjectorScreen>} */
      const reply = await rooms.ask("lead_room", { code, key, command });
      if (reply.error === undefined) setState({ screen: reply.body });
      else if (rooms.isPassing(reply)) setState((old) => ({ ...old, stall: reply.error }));
      else if (!command) setState({ fault: reply.error, isGone: reply.status === 404 });
      return reply;
    });
    line.current = answered;
    return answered;
  }
  React.useEffect(() => {
    let isWanted = true;
    const again = async () => {
      const reply = isWanted && (await ask());
      if (reply && (reply.error === undefined || rooms.isPassing(reply))) {
        setTimeout(again, ASK_EVERY_MS);
      }
    };
    again();
    return () => {
      isWanted = false;
    };
  }, [code, key]);
  return [state, async (command) => (await ask(command)).error];
}

/** @param {{ title: string, onClose(): void, content: React.ReactNode }} props */
function Panel({ title, onClose, content }) {
  const dialog = useModal();
  const close = button("Close", { className: "button", onClick: () => dialog.current?.close() });
  return h(
    "dialog",
    { ref: dialog, className: "room-panel", onClose, "aria-label": title },
    h("header", null, h("h2", null, title), close),
    content,
  );
}

/** @param {{ code: string, secret: string, privateUrl: string, lastDay: string }} props */
function LinkAndResults({ code, secret: key, privateUrl, lastDay }) {
  const [fault, setFault] = React.useState("");
  const [isAsking, setAsking] = React.useState(false);
  async function save() {
    /** @type {RoomReply<Blob>} */
    const reply = await rooms.ask("export_room", { code, key, origin: sharedOrigin() });
    setFault(reply.error ?? "");
    if (reply.error === undefined) download(reply.body, `room-${code}.csv`);
  }
  async function remove() {
    const reply = await rooms.ask("delete_room", { code, key });
    if (reply.error !== undefined) return setFault(reply.error);
    forget(code);
    navigation.go(routes.page("learn"));
  }
  /** @type {(control: React.ReactNode, words: string) => React.ReactElement} */
  const row = (control, words) => h("li", null, control, hint(words));
  const deleting = isAsking
    ? h(
        "div",
        { className: "room-actions" },
        button("Keep it", { className: "button", onClick: () => setAsking(false) }),
        button("Delete it for good", { className: "button danger", onClick: remove }),
      )
    : button("Delete the room", { className: "button", onClick: () => setAsking(true) });
  return h(
    "ul",
    { className: "room-management" },
    row(
      h(
        "div",
        { className: "room-actions" },
        h(CopyButton, { label: "Copy the private link", text: privateUrl, look: "button" }),
        h(
          "details",
          null,
          h("summary", null, "Show it"),
          h(QrImage, { url: privateUrl }),
          h("code", null, privateUrl),
        ),
      ),
      "It leads this room from any device, such as your phone. Give it to nobody else.",
    ),
    row(
      button("Export the results", { className: "button", onClick: save }),
      "Every name, guess and score, as a CSV file.",
    ),
    row(deleting, `With every name and result. Otherwise it is kept until ${lastDay}.`),
    fault && h("li", null, errorText(fault)),
  );
}

/** @param {string} code */
function forget(code) {
  rooms.remember("keys", code, null);
  rooms.tab.write({ leads: null });
}

/** @param {StageProps & { open(panel: PanelName): void }} props */
function Toolbar({ screen: { at, plan, people, back, onward }, command, open }) {
  useClicker(true, (by) => {
    const move = by > 0 ? onward : back;
    if (move) command(move.command);
  });
  /** @type {(move: RoomMove, text: string, className: string) => React.ReactElement} */
  const mover = (move, text, className) =>
    button(move?.text ?? text, {
      className,
      disabled: !move,
      // The second half of a double click would show the answer before anyone has guessed.
      onClick: ({ detail }) => move && detail < 2 && command(move.command),
    });
  /** @type {Choice[]} */
  const stops = plan.map(({ path, title, minutes }, index) => [
    path,
    `${index + 1} of ${plan.length}: ${title}${minutes ? `, ${minutes} min` : ""}`,
  ]);
  /** @type {(name: PanelName, text: string) => React.ReactElement} */
  const opener = (name, text) => button(text, { className: "button", onClick: () => open(name) });
  return h(
    "nav",
    { className: "room-controls", "aria-label": "Facilitator" },
    opener("people", `People (${people.length})`),
    opener("plan", "Plan"),
    opener("results", "Link and results"),
    select([["welcome", "Welcome"], ...stops, ["end", "The end"]], {
      "aria-label": "Go to",
      value: at,
      onChange: ({ target }) => command({ go: target.value }),
    }),
    mover(back, "Back", "button"),
    onward && mover(onward, "", "button primary"),
  );
}

/** @param {Catalogue & { code: string, longest: number }} props */
export function LeadRoom({ code, longest, stops, plans }) {
  const secret = useKey(code);
  const [{ screen, fault, stall, isGone }, send] = useRoom(code, secret);
  const [panel, open] = React.useState(/** @type {PanelName | null} */ (null));
  const [refusal, setRefusal] = React.useState(/** @type {string | undefined} */ (undefined));
  React.useEffect(() => {
    if (screen) {
      rooms.remember("keys", code, secret);
      rooms.tab.write({ leads: code });
    } else if (isGone) forget(code);
    if (screen || fault) session.rest();
  }, [Boolean(screen), fault]);
  if (!screen) {
    return h(
      "article",
      { className: "prose" },
      h("h1", null, `Room ${code}`),
      errorText(fault ?? stall),
      fault && !isGone && rooms.link("Join it instead", rooms.path("join", code), "button"),
    );
  }
  /** @param {RoomCommand} command */
  const command = (command) => send(command).then((fault) => void setRefusal(fault));
  const onClose = () => open(null);
  const privateUrl = `${sharedOrigin()}${rooms.path("room", code)}#${secret}`;
  /** @type {Record<PanelName, [string, React.ReactNode]>} */
  const panels = {
    people: ["People", h(RoomPeople, { screen, command: send, longest })],
    plan: ["Plan", h(RoomPlanner, { screen, command: send, stops, plans, onDone: onClose })],
    invitation: [`Join room ${code}`, h(RoomInvitation, { code })],
    results: [
      "Link and results",
      h(LinkAndResults, { code, secret, privateUrl, lastDay: screen.lastDay }),
    ],
  };
  const trouble = stall ? `${stall} Nothing is lost, and it will be asked again.` : refusal;
  return h(
    "div",
    { className: "room" },
    h(RoomStage, {
      screen,
      command,
      code,
      privateUrl,
      catalogue: { stops, plans },
      invite: () => open("invitation"),
    }),
    errorText(trouble),
    h(Toolbar, { screen, command, open }),
    panel && h(Panel, { title: panels[panel][0], content: panels[panel][1], onClose }),
  );
}
