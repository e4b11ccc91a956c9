"""What every model declares, so that links, analyses, exports and the library can take any."""

import csv
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

import pandas as pd

from .datasets.dataset import Dataset
from .folders import DATA
from .parameters import ParameterTable
from .scenario import Preset, Scenario

Run = TypeVar("Run")
Summary = dict[str, float]


class Measure(NamedTuple):
    """One result of a summary."""

    label: str
    unit: str
    help: str = ""
    is_key: bool = False  # a reader meets it first
    is_flattered: bool = False  # it falls when demand goes unmet, as nothing is bought for that


class Variable(NamedTuple):
    """A capacity that the optimiser may vary."""

    low: float
    high: float
    is_free: bool  # unless told otherwise


@dataclass(frozen=True, eq=False)
class Model(Generic[Run]):
    key: str
    presets: Mapping[str, Preset]  # the first is the default
    results: Mapping[str, Measure]  # those that an analysis can show, by their keys in a summary
    simulate: Callable[[Scenario, Dataset], Run]
    summarise: Callable[[Run], Summary]
    hours: Callable[
        [Run], Iterator[pd.DataFrame]
    ]  # in parts, so that an export needs little memory
    cost: str  # the result by which scenarios are ranked
    shortfall: str  # and the one that it is drawn against
    short_hours: Callable[[Summary], int] = lambda _: 0
    variables: Callable[[Scenario], Mapping[str, Variable]] = lambda _: {}
    quick_summary: Callable[[Scenario, Dataset], Summary] | None = None
    is_slow: bool = False  # one run is too much for a request

    @property
    def table(self) -> ParameterTable:
        return next(iter(self.presets.values())).table

    def summary_of(self, scenario: Scenario, dataset: Dataset) -> Summary:
        if self.quick_summary:
            return self.quick_summary(scenario, dataset)
        return self.summarise(self.simulate(scenario, dataset))


def read_results(name: str) -> dict[str, Measure]:
    """A table under `data/results`."""
    with (DATA / "results" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return {
            row["key"]: Measure(
                row["label"],
                row["unit"],
                row["help"],
                "key" in row["traits"],
                "flattered" in row["traits"],
            )
            for row in csv.DictReader(file)
        }
