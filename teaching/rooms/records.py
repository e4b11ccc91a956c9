"""What is kept of a room: one JSON text for itself, and one for each person in it."""

import hashlib
import json
import unicodedata
from dataclasses import dataclass, field
from typing import NamedTuple

from ...model.errors import InputError, quoted
from ...model.versions import VERSION, check_version
from .store import LIFETIME_DAYS, Fields

MOST_PEOPLE = 200
LONGEST_NAME = 30
HEAD = "room"  # the room's own field; a person's is their id
WELCOME, END = "welcome", "end"  # where a room is before and after its plan

_NO_SUCH_ROOM = f"no room has this code: it is mistyped, deleted, or over {LIFETIME_DAYS} days old"
_JOINER = "\N{ZERO WIDTH JOINER}"  # holds some emoji and scripts together
_BLANKS = "\N{HANGUL FILLER}\N{BRAILLE PATTERN BLANK}\N{HALFWIDTH HANGUL FILLER}\u115f\u1160"


class NoSuchRoom(InputError):
    def __init__(self, fault: str = _NO_SUCH_ROOM) -> None:
        super().__init__(fault)


class NotAllowed(InputError):
    """Whoever asks has no right to this."""


class Mix(NamedTuple):
    """An attempt at a challenge, as the server found it."""

    query: str
    score: float
    missed: list[str]  # the labels of goals
    cost_bn_gbp: float
    short_hours: int
    sent_s: float

    @property
    def is_solved(self) -> bool:
        return not self.missed


@dataclass
class Person:
    name: str
    number: int  # in the order of joining; it stands in for a hidden name
    guesses: dict[str, float] = field(default_factory=dict)  # by the lesson's path
    mixes: dict[str, Mix] = field(default_factory=dict)  # the one that counts, by challenge

    @classmethod
    def read(cls, text: str) -> "Person":
        kept = json.loads(text)
        return cls(**kept | {"mixes": {path: Mix(**mix) for path, mix in kept["mixes"].items()}})

    def text(self) -> str:
        mixes = {path: mix._asdict() for path, mix in self.mixes.items()}
        return json.dumps(vars(self) | {"mixes": mixes})


@dataclass
class Room:
    key_hash: str  # of the facilitator's key
    opened_s: float
    data: str | None  # the key of a user's own dataset
    plan: list[str]  # the paths of lessons and challenges
    at: str = WELCOME
    revealed: list[str] = field(default_factory=list)  # lessons whose answer is on show
    is_open: bool = True
    hides_names: bool = False
    joined: int = 0
    shown: tuple[str, Mix] | None = None  # whose mix is being discussed, as it was when chosen
    # Of its own dataset, so that the results outlast that:
    data_title: str = ""
    answers: dict[str, float | None] = field(default_factory=dict)  # by the lesson's path
    closed: list[str] = field(default_factory=list)  # stops whose answer or winner was shown

    @classmethod
    def read(cls, fields: Fields) -> "Room":
        if HEAD not in fields:
            raise NoSuchRoom
        kept = json.loads(fields[HEAD])
        check_version(kept.pop("version"), "this room's version")
        shown = kept["shown"] and (kept["shown"]["id"], Mix(**kept["shown"]["mix"]))
        return cls(**kept | {"shown": shown})

    def text(self) -> str:
        shown = self.shown and {"id": self.shown[0], "mix": self.shown[1]._asdict()}
        return json.dumps({"version": VERSION, **vars(self), "shown": shown})

    def is_closed(self, path: str) -> bool:
        """Whether nothing that is handed in for it counts any more."""
        return self.at == END or path in (*self.closed, *self.revealed)

    def label(self, person: Person) -> str:
        """What the projector calls them."""
        return f"Team {person.number}" if self.hides_names else person.name


def people_in(fields: Fields) -> dict[str, Person]:
    people = {id_: Person.read(text) for id_, text in fields.items() if id_ != HEAD}
    return dict(sorted(people.items(), key=lambda item: item[1].number))


def fingerprint(secret: object) -> str:
    """Kept in a secret's place, so that neither the store nor the projector can give it away."""
    if not (isinstance(secret, str) and secret.isascii() and 16 <= len(secret) <= 64):
        raise NotAllowed("this needs a key of 16 to 64 characters")
    return hashlib.sha256(secret.encode()).hexdigest()[:32]


def read_name(typed: object, others: list[Person]) -> str:
    """One line that can be seen, and that nobody else in the room has."""
    if not isinstance(typed, str):
        raise InputError(f"a name must be text, not {quoted(typed)}")
    too_long = InputError(f"a name may have at most {LONGEST_NAME} characters")
    if len(typed) > 10 * LONGEST_NAME:
        raise too_long
    kept = (c for c in " ".join(typed.split()) if c == _JOINER or not _is_unseen(c))
    name = unicodedata.normalize("NFC", " ".join("".join(kept).split()))
    if len(name) > LONGEST_NAME:
        raise too_long
    if not any(unicodedata.category(c)[0] in "LNPS" for c in name):
        raise InputError("type a name or a team name")
    if _as_it_looks(name) in (_as_it_looks(other.name) for other in others):
        raise InputError(f"someone here is already called “{name}”; choose another name")
    return name


def _is_unseen(character: str) -> bool:
    return unicodedata.category(character) in ("Cc", "Cf", "Cs") or character in _BLANKS


def _as_it_looks(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().replace(_JOINER, "")
