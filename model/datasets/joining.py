"""Which series of a role are one meter or site: a file given twice, or successive downloads."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ..errors import InputError
from ..formatting import counted, day, listed
from ..importing.readings import moment
from ..importing.remarks import Personal
from .conversion import Conversion
from .recipes import OPTIONS, Recipe

_SEAM_H = 24  # downloads may share a day, which the earlier one holds only in part
_OF_THE_FILE = ("reading", "repair", "joining")
_OF_THE_SITE = [name for name, option in OPTIONS.items() if option.group not in _OF_THE_FILE]


@dataclass(eq=False)
class Record:
    """The hours of one meter or site, from one file or from several."""

    parts: list[Conversion]
    hours: pd.Series
    notes: list[str] = field(default_factory=list)  # on how it stands to the others

    @property
    def recipe(self) -> Recipe:
        return self.parts[0].recipe

    @property
    def label(self) -> str:
        more = len(self.parts) - 1
        return self.recipe.label + (f" and {counted(more, 'other file')}" if more else "")

    @property
    def gaps(self) -> str:
        """A choice for any of its files holds for all."""
        ways = (part.recipe.options["gaps"] for part in self.parts)
        return next((way for way in ways if way != "ask"), "ask")

    def take(self, part: Conversion) -> None:
        """The later download has the last word, since meters revise their estimates."""
        mine, new = self.hours.dropna(), part.hours.dropna()
        shared_h = len(mine.index.intersection(new.index))
        how = (
            "repeats the hours of {}, so they count once."
            if shared_h == len(new)
            else "continues {}, and was joined to it"
            + (f"; the {counted(shared_h, 'hour')} in both count once." if shared_h else ".")
        )
        self.notes.append(_note(part, how, self.parts[-1:]))
        both = new.combine_first(mine)
        self.hours = both.reindex(pd.RangeIndex(both.index.min(), both.index.max() + 1))
        self.parts.append(part)


def joined(parts: Sequence[Conversion]) -> list[Record]:
    records: list[Record] = []
    for part in sorted(parts, key=lambda part: (part.hours.index[0], -len(part.hours))):
        others = [record for record in records if record.recipe.role == part.recipe.role]
        if same := _same_source(part, others):
            same.take(part)
            continue
        records.append(Record([part], part.hours))
        if others and part.recipe.role == "demand":
            firsts = [other.parts[0] for other in others]
            records[-1].notes.append(_note(part, "is added to {}, as another meter.", firsts))
    return sorted(records, key=lambda record: min(map(parts.index, record.parts)))


def _note(part: Conversion, how: str, others: Sequence[Conversion]) -> Personal:
    return Personal(
        f"{_name(part)} {how.format(listed([_name(other) for other in others]))}",
        f"The file of {_days(part)} {how.format(listed([f'that of {_days(o)}' for o in others]))}",
    )


def _days(part: Conversion) -> str:
    return " to ".join(day(moment(part.hours.index[end] * 3600)) for end in (0, -1))


def _name(part: Conversion) -> str:
    return f"{part.recipe.file_name or part.recipe.column} ({_days(part)})"


def _same_source(part: Conversion, others: list[Record]) -> Record | None:
    verdicts = {other: _is_same(part, other) for other in others}
    if fitting := [other for other in others if verdicts[other]]:
        # Of several meters with successive files, the one whose level is nearest.
        level = part.hours.mean()
        return min(
            fitting, key=lambda o: (not _agree(part.hours, o.hours), abs(o.hours.mean() - level))
        )
    if unsure := next((other for other in others if verdicts[other] is None), None):
        raise InputError(
            f"{_name(part)} may continue {_name(unsure.parts[-1])}, or be another meter or site: "
            "set overlap to join or add"
        )
    return None


def _is_same(part: Conversion, record: Record) -> bool | None:
    """None if only the user can tell."""
    mine, theirs = part.recipe, record.recipe
    # The earlier file's word counts too, until it has been joined to one.
    for recipe in (mine, theirs) if len(record.parts) == 1 else (mine,):
        if (said := recipe.options["overlap"]) != "auto":
            return bool(said == "join")
    if any(mine.options[name] != theirs.options[name] for name in _OF_THE_SITE):
        return False
    if _agree(part.hours, record.hours):
        return True
    new, old = part.hours.dropna().index, record.hours.dropna().index
    shared_h = len(new.intersection(old))
    if 2 * shared_h >= min(len(new), len(old)):
        return False
    is_alike = (mine.column, mine.readings.rows) == (theirs.column, theirs.readings.rows)
    is_in_turn = shared_h <= _SEAM_H
    return is_alike if is_alike == is_in_turn else None


def _agree(one: pd.Series, other: pd.Series) -> bool:
    """In most of their shared hours, but for those when any two sites stand still or run flat out."""
    both = pd.concat([one, other], axis=1, join="inner").dropna().to_numpy()
    if len(both) < 3:
        return False
    is_close = np.isclose(both[:, 0], both[:, 1], rtol=2e-3, atol=0)
    is_telling = ~is_close | ((both[:, 0] != 0) & (both[:, 0] != both[:, 0].max()))
    return bool(is_close.all() or is_close[is_telling].mean() > 0.7)
