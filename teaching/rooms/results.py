"""How a room's guesses spread, who leads a challenge, and all of it as a spreadsheet."""

import csv
import io
import statistics
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ...model.parameters import as_text
from ...reports.spreadsheets import as_inert_text
from ..challenge import Challenge
from ..course import Course
from ..lesson import Lesson
from .records import Mix, Person

_BARS = 20
_COLUMNS = (
    *("number", "name", "activity", "measure", "value", "unit", "answer", "solved", "rank"),
    *("cost_bn_gbp", "short_hours", "link", "data"),
)


class Spread(NamedTuple):
    most: float  # the bars divide 0 to this evenly
    counts: list[int]
    median: float | None
    closest: list[tuple[Person, float]]  # first


class Entry(NamedTuple):
    id: str
    person: Person
    mix: Mix
    rank: int | None  # of those that are solved; equal scores share one


def spread(lesson: Lesson, people: Mapping[str, Person], answer: float) -> Spread:
    guesses = [(p, p.guesses[lesson.path]) for p in people.values() if lesson.path in p.guesses]
    values = [value for _, value in guesses]
    most = max(lesson.guess.valid[1], answer, *values)
    return Spread(
        most,
        np.histogram(values, _BARS, (0, most))[0].tolist(),
        statistics.median(values) if values else None,
        sorted(guesses, key=lambda guess: abs(guess[1] - answer)),
    )


def scoreboard(challenge: Challenge, people: Mapping[str, Person]) -> list[Entry]:
    """The lowest score first, and of equals the earliest. Then those with the fewest goals to go."""
    mixes = {id_: p.mixes[challenge.path] for id_, p in people.items() if challenge.path in p.mixes}
    scores = sorted(mix.score for mix in mixes.values() if mix.is_solved)

    def order(id_: str) -> tuple[float, ...]:
        mix = mixes[id_]
        return (
            (0, mix.score, mix.sent_s) if mix.is_solved else (len(mix.missed), people[id_].number)
        )

    return [
        Entry(id_, people[id_], mix, scores.index(mix.score) + 1 if mix.is_solved else None)
        for id_ in sorted(mixes, key=order)
        for mix in [mixes[id_]]
    ]


def results_csv(
    course: Course,
    people: Mapping[str, Person],
    data_title: str,
    answers: Mapping[str, float | None],
    site_url: str,
) -> str:
    """A row for each guess and each mix, and one for anyone who sent neither."""
    rows = [*_guess_rows(course, people, answers), *_mix_rows(course, people, site_url)]
    rows += [(p, {}) for p in people.values() if not p.guesses and not p.mixes]
    text = io.StringIO()
    text.write("\N{ZERO WIDTH NO-BREAK SPACE}")  # or Excel garbles accents
    writer = csv.DictWriter(text, _COLUMNS)
    writer.writeheader()
    for person, row in rows:
        whole = row | {"number": person.number, "name": person.name, "data": data_title}
        writer.writerow({column: _cell(value) for column, value in whole.items()})
    return text.getvalue()


Rows = Iterator[tuple[Person, dict[str, object]]]


def _guess_rows(
    course: Course, people: Mapping[str, Person], answers: Mapping[str, float | None]
) -> Rows:
    for lesson in course.lessons.values():
        for person in people.values():
            if lesson.path in person.guesses:
                row = {
                    "activity": lesson.title,
                    "measure": lesson.guess.help,
                    "unit": lesson.guess.unit,
                }
                yield (
                    person,
                    {
                        **row,
                        "value": person.guesses[lesson.path],
                        "answer": answers.get(lesson.path),
                    },
                )


def _mix_rows(course: Course, people: Mapping[str, Person], site_url: str) -> Rows:
    for challenge in course.challenges.values():
        for _, person, mix, rank in scoreboard(challenge, people):
            row: dict[str, object] = {
                "activity": challenge.preset.title,
                "measure": challenge.score.label,
                "value": mix.score,
                "unit": challenge.score.unit,
                "solved": mix.is_solved,
                "rank": rank,
                "cost_bn_gbp": mix.cost_bn_gbp,
                "short_hours": mix.short_hours,
                "link": site_url + challenge.path + mix.query,
            }
            yield person, row


def _cell(value: object) -> object:
    if isinstance(value, str):
        return as_inert_text(value)
    if isinstance(value, bool):
        return as_text(value)
    return as_text(round(value, 4)) if isinstance(value, float) else value
