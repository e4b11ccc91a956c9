"""Open a room, join it, and send it a guess or a mix."""

import contextlib
import hmac
import re
import secrets
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from ...model.datasets.dataset import Dataset, is_chosen
from ...model.errors import InputError, quoted
from ...model.typed_numbers import plainly_spelled
from ..challenge import Challenge
from ..course import Course
from ..lesson import Lesson
from .commands import obey
from .plans import FIRST_PLAN, PLANS, stops_of
from .records import (
    END,
    HEAD,
    MOST_PEOPLE,
    NoSuchRoom,
    NotAllowed,
    Person,
    Room,
    fingerprint,
    people_in,
    read_name,
)
from .scoring import Scorer
from .store import LIFETIME_S, Fields, RecordStore

MOST_ROOMS = 2000
_LETTERS = "BCDFGHJKMNPQRSTVWXZ"  # they spell no words, and look like no digits
_CODE_LENGTH = 6


def read_code(typed: object) -> str:
    """As it may be typed from the back of a hall."""
    code = re.sub(r"[\s-]", "", str(typed)[:40]).upper()
    if len(code) != _CODE_LENGTH or not set(code) <= set(_LETTERS):
        raise NoSuchRoom
    return code


@dataclass(frozen=True)
class Rooms:
    """A participant shows a `token` that their phone made up, and the facilitator the room's `key`."""

    store: RecordStore
    course: Course
    dataset_for: Callable[[str | None], Dataset]
    scorer: Scorer = field(default_factory=Scorer)

    def open(self, data: str | None = None) -> tuple[str, str]:
        """Gives the code and the key."""
        dataset, key = self.dataset_for(data), secrets.token_hex(16)
        if self.store.count() >= MOST_ROOMS:
            raise InputError(f"this server already has its limit of {MOST_ROOMS:,} rooms")
        own = dataset.key if is_chosen(dataset.key) else None
        room = Room(fingerprint(key), time.time(), own, list(PLANS[FIRST_PLAN]))
        room.data_title = dataset.title if own else ""
        while True:
            code = "".join(secrets.choice(_LETTERS) for _ in range(_CODE_LENGTH))
            if self.store.add(code, {HEAD: room.text()}, LIFETIME_S):
                return code, key

    def seen_by(self, code: str, token: object) -> tuple[Room, Person | None]:
        """Reads nothing of anyone else."""
        id_ = fingerprint(token)
        fields = self.store.read(code, [HEAD, id_])
        return Room.read(fields), people_in(fields).get(id_)

    def join(self, code: str, token: object, name: object) -> None:
        id_ = fingerprint(token)

        def admit(fields: Fields) -> dict[str, str]:
            room, people = Room.read(fields), people_in(fields)
            if id_ in people:  # the answer to an earlier try was lost
                return {}
            if not room.is_open:
                raise NotAllowed("the door of this room is closed; ask the facilitator to open it")
            if len(people) >= MOST_PEOPLE:
                raise NotAllowed(f"this room is full, with {MOST_PEOPLE} people; share a phone")
            room.joined += 1
            person = Person(read_name(name, list(people.values())), room.joined)
            return {HEAD: room.text(), id_: person.text()}

        self.store.change(code, None, admit)

    def guess(self, code: str, token: object, path: object, typed: object) -> None:
        """The first guess stands, since the lesson then lets its author find the answer."""

        def note(room: Room, person: Person) -> None:
            lesson = stops_of(room.plan, self.course).get(str(path))
            if not isinstance(lesson, Lesson):
                raise InputError(f"{quoted(path)} is not a lesson in this room's plan")
            plain = plainly_spelled(typed, lesson.guess.unit) if isinstance(typed, str) else typed
            value = float(replace(lesson.guess, name="your guess").read(plain))
            if room.is_closed(lesson.path) and lesson.path not in person.guesses:
                why = "the room has finished" if room.at == END else "the answer has been shown"
                raise InputError(f"{why}, so this guess does not count")
            if (first := person.guesses.setdefault(lesson.path, value)) != value:
                raise InputError(f"your first guess stands: {lesson.spelled_guess(first)}")

        self._change_person(code, token, note)

    def attempt(
        self, code: str, token: object, path: object, link: object, receipt: object = None
    ) -> None:
        """Someone's best solution counts, or until they have one their latest try."""
        room, person = self.seen_by(code, token)
        _check_joined(person)
        challenge = stops_of(room.plan, self.course).get(str(path))
        if not isinstance(challenge, Challenge):
            raise InputError(f"{quoted(path)} is not a challenge in this room's plan")
        mix = self.scorer.score(challenge, str(link), self.dataset_for(room.data), receipt)

        def note(room: Room, person: Person) -> None:
            if room.is_closed(challenge.path):
                raise InputError("the winners have been named, so this mix does not count")
            best = person.mixes.get(challenge.path)
            if not (best and best.is_solved) or (mix.is_solved and mix.score < best.score):
                person.mixes[challenge.path] = mix

        self._change_person(code, token, note)

    def led_by(self, code: str, key: object) -> tuple[Room, dict[str, Person]]:
        fields = self.store.read(code)
        return _unlocked(fields, key), people_in(fields)

    def command(self, code: str, key: object, command: object) -> None:
        def apply(fields: Fields) -> dict[str, str | None]:
            room, people = _unlocked(fields, key), people_in(fields)
            obey(command, room, people, self.course)
            texts = {HEAD: room.text()} | {id_: person.text() for id_, person in people.items()}
            return {name: texts.get(name) for name in fields if texts.get(name) != fields[name]}

        self.store.change(code, None, apply)

    def note_answers(self, code: str, answers: Mapping[str, float | None]) -> None:
        def note(fields: Fields) -> dict[str, str]:
            room = Room.read(fields)
            room.answers |= answers
            return {HEAD: room.text()}

        self.store.change(code, [HEAD], note)

    def delete(self, code: str, key: object) -> None:
        _unlocked(self.store.read(code, [HEAD]), key)
        self.store.delete(code)

    def _change_person(
        self, code: str, token: object, note: Callable[[Room, Person], None]
    ) -> None:
        id_ = fingerprint(token)

        def apply(fields: Fields) -> dict[str, str]:
            room, person = Room.read(fields), _check_joined(people_in(fields).get(id_))
            note(room, person)
            return {} if (text := person.text()) == fields[id_] else {id_: text}

        self.store.change(code, [HEAD, id_], apply)


def _check_joined(person: Person | None) -> Person:
    if not person:
        raise NotAllowed("you are not in this room; join it first")
    return person


def _unlocked(fields: Fields, key: object) -> Room:
    room = Room.read(fields)
    with contextlib.suppress(NotAllowed):
        if hmac.compare_digest(room.key_hash, fingerprint(key)):
            return room
    raise NotAllowed("only the facilitator's private link opens this")
