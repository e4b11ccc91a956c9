"""How a room's guesses spread, who leads a challenge, and all of it as a spreadsheet."""

import bisect
import csv
import io
import statistics
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ...model.parameters import as_text
from ...reports.spreadsheets import as_inert_text
from ..challenge import Challenge, shown_score
from ..course import Course
from ..lesson import Lesson
from .records import Mix, Person

_BARS = 20
_COLUMNS = (
    *("number", "name", "activity", "measure", "value", "unit", "answer", "solved", "rank"),
    *("cost_bn_gbp", "short_hours", "link", "data"),
)


class Guess(NamedTuple):
    person: Person
    value: float
    rank: int  # those that are equally close share one


class Spread(NamedTuple):
    most: float  # the bars divide 0 to this evenly
    counts: list[int]
    median: float | None
    closest: list[Guess]  # first


class Entry(NamedTuple):
    id: str
    person: Person
    mix: Mix
    rank: int | None  # of those that are solved; equal scores share one


def spread(lesson: Lesson, people: Mapping[str, Person], answer: float) -> Spread:
    guesses = [(p, p.guesses[lesson.path]) for p in people.values() if lesson.path in p.guesses]
    values = [value for _, value in guesses]
    ranks = _ranks([float(f"{abs(value - answer):.9g}") for value in values])
    ranked = (Guess(*guess, rank) for guess, rank in zip(guesses, ranks, strict=True))
    most = max(lesson.guess.valid[1], answer, *values)
    return Spread(
        most,
        np.histogram(values, _BARS, (0, most))[0].tolist(),
        statistics.median(values) if values else None,
        sorted(ranked, key=lambda guess: (guess.rank, guess.value, guess.person.name)),
    )


def _ranks(values: list[float]) -> list[int]:
    """The lowest is first, and equals share a place."""
    ordered = sorted(values)
    return [bisect.bisect_left(ordered, value) + 1 for value in values]


def scoreboard(challenge: Challenge, people: Mapping[str, Person]) -> list[Entry]:
    """The lowest score first; those that read the same are equal. Then the fewest goals to go."""
    mixes = {id_: p.mixes[challenge.path] for id_, p in people.items() if challenge.path in p.mixes}
    scores = {id_: shown_score(mix.score) for id_, mix in mixes.items() if mix.is_solved}
    ranks = dict(zip(scores, _ranks(list(scores.values())), strict=True))
    entries = (Entry(id_, people[id_], mix, ranks.get(id_)) for id_, mix in mixes.items())
    return sorted(entries, key=lambda e: (len(e.mix.missed), e.rank or 0, e.person.name))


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
        answer = answers.get(lesson.path)
        for person, value, rank in spread(lesson, people, answer or 0).closest:
            row = {
                "activity": lesson.title,
                "measure": lesson.guess.help,
                "unit": lesson.guess.unit,
            }
            yield (
                person,
                {**row, "value": value, "answer": answer, "rank": None if answer is None else rank},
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
