// A live room: what teaching/rooms/screens.py tells its screens, and what assets/rooms/ keeps.

type RoomEndpoint = "open_room" | "attend_room" | "lead_room" | "export_room" | "delete_room";

interface RoomStop {
  path: string;
  kind: "lesson" | "challenge";
  title: string;
}

interface Catalogue {
  stops: RoomStop[];
  plans: { minutes: number; paths: string[] }[];
}

/** Before and after the plan, only `path` is given: "welcome" or "end". */
interface RoomPlace extends Partial<RoomStop> {
  path: string;
  query?: string;
  /** This phone's guess, or its best score. */
  sent?: string | null;
  isRevealed?: boolean;
  isClosed?: boolean;
}

interface PhoneScreen {
  isOpen: boolean;
  you: { name: string; number: number } | null;
  place?: RoomPlace;
  plan?: string[];
  /** Of what was handed in with the request. */
  refusal?: string;
}

type RoomCommand =
  | { plan: string[] }
  | { reopen: string }
  | { go: string }
  | { reveal: string }
  | { conceal: string }
  | { discuss: string | null }
  | { rename: [id: string, name: string] }
  | { remove: string }
  | { hide_names: boolean }
  | { door: "open" | "closed" };

interface RoomPerson {
  id: string;
  name: string;
  number: number;
  /** What stands on the projector: the name, unless names are hidden. */
  label: string;
}

interface RoomAnswer {
  value: number;
  text: string;
  unit: string;
  point: string;
  /** `counts` divide 0 to this evenly. */
  most: number;
  counts: number[];
  median: string | null;
  /** Those who made the same guess share a row. */
  closest: { rank: number; labels: string[]; text: string }[];
}

interface RoomEntry extends Omit<RoomPerson, "name"> {
  rank?: number | null;
  score: string;
  missed: string[];
  cost: number;
  costText: string;
  shortHours: number;
}

interface DiscussedMix extends RoomEntry {
  query: string;
  changes: { label: string; from: string; to: string }[];
}

interface LessonStage extends RoomStop {
  kind: "lesson";
  question: string;
  query: string;
  /** For each of the room's people. */
  guessed: boolean[];
  isClosed: boolean;
  answer: RoomAnswer | null;
}

interface ChallengeStage extends RoomStop {
  kind: "challenge";
  task: string;
  measure: string;
  query: string;
  entries: RoomEntry[];
  discussed: DiscussedMix | null;
  isClosed: boolean;
}

interface EndStage {
  kind: "end";
  winners: (RoomStop & { labels: string[]; text: string })[];
}

type RoomMove = { text: string; command: RoomCommand } | null;

interface ProjectorScreen {
  at: string;
  plan: (RoomStop & { minutes: number | null })[];
  isOpen: boolean;
  hidesNames: boolean;
  lastDay: string;
  people: RoomPerson[];
  stage:
    | { kind: "welcome" }
    | LessonStage
    | ChallengeStage
    | EndStage
    | { kind: "fault"; fault: string };
  back: RoomMove;
  onward: RoomMove;
}

// rooms/client.js

/** `status` is 0 where nothing came back. */
type RoomReply<Body> = { body: Body; error?: undefined } | { error: string; status: number };

/** A guess or a mix that the server has yet to confirm. */
/** A mix has a `score` if it is a solution. */
type Errand = { guess: Value } | { link: string; receipt?: string | null; score?: number };

type OpenedRoom = { code: string; key: string; query: string };

interface RoomsOfBrowser {
  /** By code, the newest last: the keys of rooms that are led from here, */
  keys: Record<string, string>;
  /** and the tokens of those that were joined. */
  tokens: Record<string, string>;
  /** The code of the room that this browser is in. */
  joined: string | null;
  /** By the path of their lesson or challenge. */
  errands: Record<string, Errand>;
}

interface RoomsOfTab {
  leads: string | null;
  followed: (RoomPlace & { code: string }) | null;
}

interface StageProps {
  screen: ProjectorScreen;
  /** Gives the refusal, if any. */
  command(command: RoomCommand): Promise<string | undefined>;
}

// rooms/facilitator.js

type PanelName = "people" | "plan" | "results" | "invitation";

interface LeadState {
  screen?: ProjectorScreen;
  /** Why the room cannot be led from here. */
  fault?: string;
  isGone?: boolean;
  /** Why the screen may be out of date. */
  stall?: string;
}

// rooms/participant.js

interface SeatState {
  code: string | null;
  screen: PhoneScreen | null;
  /** Why this phone is not in the room, or why what it sent did not count. */
  fault: string | null;
  isStalled: boolean;
}
