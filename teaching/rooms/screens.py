"""What a phone and the projector are told of a room. `types/rooms.d.ts` describes both."""

import itertools
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from ...links.query import write_query
from ...model.datasets.dataset import Dataset
from ...model.errors import InputError, Unavailable
from ...model.formatting import amount, day, sentence_case, with_unit
from ...model.parameters import Parameter, Value, as_text
from ..challenge import Challenge
from ..course import Course
from ..lesson import Lesson
from .plans import PLANS, Stop, kind_of, stops_of, title_of
from .records import END, WELCOME, Mix, Person, Room
from .results import scoreboard, spread
from .store import LIFETIME_S

Screen = dict[str, Any]

_CLOSEST = 3


def phone_screen(room: Room, person: Person | None, course: Course) -> Screen:
    """It holds nothing of anyone else, and no answer."""
    if not person:
        return {"isOpen": room.is_open, "you": None}
    stops = stops_of(room.plan, course)
    place: Screen = {"path": END if room.at == END else WELCOME}
    if stop := stops.get(room.at):
        place = _heading(stop) | _own_part(stop, room, person)
    return {
        "isOpen": room.is_open,
        "you": {"name": person.name, "number": person.number},
        "place": place,
        "plan": list(stops),
    }


def _heading(stop: Stop) -> Screen:
    return {"path": stop.path, "kind": kind_of(stop), "title": title_of(stop)}


def _query(room: Room, **pairs: str) -> str:
    pairs |= {"data": room.data} if room.data else {}
    return write_query(pairs) if pairs else ""


def _own_part(stop: Stop, room: Room, person: Person) -> Screen:
    """Where their phone should be, and what the room has from them."""
    if isinstance(stop, Challenge):
        mix = person.mixes.get(stop.path)
        best = mix and mix.is_solved and stop.spelled_score(mix.score)
        return {
            "query": mix.query if mix else _query(room),
            "sent": best or None,
            "isClosed": room.is_closed(stop.path),
        }
    guess, is_revealed = person.guesses.get(stop.path), room.is_closed(stop.path)
    pairs = {} if guess is None else {"guess": as_text(guess), "guessed": "true", "step": "try"}
    return {
        "query": _query(room, **pairs | ({"step": "explain"} if is_revealed else {})),
        "sent": None if guess is None else stop.spelled_guess(guess),
        "isRevealed": is_revealed,
    }


def catalogue(course: Course) -> Screen:
    """What a plan can be made of."""
    return {
        "stops": [_heading(stop) for stop in course.by_path().values()],
        "plans": [{"minutes": minutes, "paths": list(plan)} for minutes, plan in PLANS.items()],
    }


@dataclass(frozen=True)
class Projector:
    room: Room
    people: Mapping[str, Person]
    course: Course
    dataset: Callable[[], Dataset]  # a user's own may have gone, and the room must still open
    answer_of: Callable[[Lesson], tuple[float, str]]  # as a number, and as the lesson spells it

    def screen(self) -> Screen:
        room, stops = self.room, stops_of(self.room.plan, self.course)
        at = room.at if room.at in (*stops, END) else WELCOME
        minutes = next((plan for plan in PLANS.values() if list(plan) == room.plan), {})
        try:
            stage = self._stage(at, stops)
        except (InputError, Unavailable) as error:
            stage = {"kind": "fault", "fault": f"{sentence_case(str(error))}."}
        return {
            "at": at,
            "plan": [_heading(s) | {"minutes": minutes.get(path)} for path, s in stops.items()],
            "isOpen": room.is_open,
            "hidesNames": room.hides_names,
            "lastDay": day(datetime.fromtimestamp(room.opened_s + LIFETIME_S)),
            "people": [
                self._who(id_) | {"name": person.name} for id_, person in self.people.items()
            ],
            "stage": stage,
            **self._moves(at, stops),
        }

    def _who(self, id_: str) -> Screen:
        person = self.people[id_]
        return {"id": id_, "number": person.number, "label": self.room.label(person)}

    def _labels(self, people: Iterable[Person]) -> list[str]:
        return [self.room.label(person) for person in people]

    def _moves(self, at: str, stops: Mapping[str, Stop]) -> Screen:
        """What the two keys of a clicker do from here."""
        places = [WELCOME, *stops, END]
        index = places.index(at)
        back = {"text": "Back", "command": {"go": places[index - 1]}} if index else None
        onward = None
        if at != END:
            after = stops.get(places[index + 1])
            text = f"{'Next' if index else 'Start'}: {title_of(after)}" if after else "Finish"
            onward = {"text": text, "command": {"go": places[index + 1]}}
        if at in self.room.revealed:
            back = {"text": "Hide the answer", "command": {"conceal": at}}
        elif isinstance(stops.get(at), Lesson):
            onward = {"text": "Show the answer", "command": {"reveal": at}}
        return {"back": back, "onward": onward}

    def _stage(self, at: str, stops: Mapping[str, Stop]) -> Screen:
        stop = stops.get(at)
        if not stop:
            return {"kind": at, "winners": self._winners(stops) if at == END else []}
        more = self._lesson(stop) if isinstance(stop, Lesson) else self._challenge(stop)
        return _heading(stop) | more

    def _lesson(self, lesson: Lesson) -> Screen:
        is_revealed = lesson.path in self.room.revealed
        return {
            "question": lesson.guess.help,
            "isClosed": self.room.is_closed(lesson.path),
            "guessed": [lesson.path in person.guesses for person in self.people.values()],
            "query": _query(self.room, step="try" if is_revealed else "predict", present="true"),
            "answer": self._answer(lesson) if is_revealed else None,
        }

    def _answer(self, lesson: Lesson) -> Screen:
        (value, text), unit = self.answer_of(lesson), lesson.guess.unit
        guesses = spread(lesson, self.people, value)
        return {
            "value": value,
            "text": text,
            "unit": unit,
            "point": lesson.point,
            "most": guesses.most,
            "counts": guesses.counts,
            "median": None if guesses.median is None else with_unit(guesses.median, unit),
            "closest": [
                {
                    "rank": rank,
                    "labels": self._labels(g.person for g in same),
                    "text": lesson.spelled_guess(guess),
                }
                for (rank, guess), same in itertools.groupby(
                    guesses.closest, lambda g: (g.rank, g.value)
                )
                if rank <= _CLOSEST
            ],
        }

    def _challenge(self, challenge: Challenge) -> Screen:
        board = scoreboard(challenge, self.people)
        return {
            "task": challenge.preset.description,
            "measure": challenge.score.label,
            "isClosed": self.room.is_closed(challenge.path),
            "query": _query(self.room, present="true"),
            "entries": [self._entry(challenge, e.id, e.mix) | {"rank": e.rank} for e in board],
            "discussed": self.room.shown and self._discussed(challenge, *self.room.shown),
        }

    def _entry(self, challenge: Challenge, id_: str, mix: Mix) -> Screen:
        return self._who(id_) | {
            "score": challenge.spelled_score(mix.score),
            "missed": mix.missed,
            "cost": mix.cost_bn_gbp,
            "costText": f"£{amount(mix.cost_bn_gbp)} billion a year",
            "shortHours": mix.short_hours,
        }

    def _discussed(self, challenge: Challenge, id_: str, mix: Mix) -> Screen:
        link, _ = challenge.link_format(self.dataset()).read_where_valid(mix.query)
        start = challenge.preset.values
        return self._entry(challenge, id_, mix) | {
            "query": f"{mix.query}&present=true",
            "changes": [
                {"label": p.label, "from": _setting(p, start[name]), "to": _setting(p, value)}
                for name, value in link.scenario.changes.items()
                for p in [challenge.preset.table[name]]
            ],
        }

    def _winners(self, stops: Mapping[str, Stop]) -> list[Screen]:
        winners = []
        for stop in stops.values():
            if isinstance(stop, Challenge):
                first = [entry for entry in scoreboard(stop, self.people) if entry.rank == 1]
                labels = self._labels(entry.person for entry in first)
                best = [
                    {"labels": labels, "text": stop.spelled_score(e.mix.score)} for e in first[:1]
                ]
            elif stop.path in (*self.room.closed, *self.room.revealed):
                best = [one for one in self._answer(stop)["closest"] if one["rank"] == 1]
            else:
                best = []
            winners += [_heading(stop) | one for one in best]
        return winners


def _setting(parameter: Parameter, value: Value) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    return parameter.choices[value] if isinstance(value, str) else with_unit(value, parameter.unit)
