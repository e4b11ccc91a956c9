"""The Python interface: the command line's work, returned as pandas objects."""

import warnings
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path

import pandas as pd

from .model.analysis import optimise as optimising
from .model.analysis import sweep as sweeping
from .model.analysis.limits import DEFAULT_BOUNDS, pose, read_bounds
from .model.datasets import zcb
from .model.datasets.dataset import Dataset
from .model.datasets.default import load_default
from .model.datasets.own import build_dataset as build_dataset
from .model.datasets.own import save_dataset as save_dataset
from .model.datasets.own import series as series
from .model.datasets.shelf import named_dataset
from .model.errors import InputError
from .model.islands.simulate import simulate_islands
from .model.islands.windows import month_window, year_window
from .model.national.presets import PRESETS, TABLE
from .model.national.results.events import Event, worst_events
from .model.national.results.hourly import hourly_frame
from .model.national.results.patterns import yearly_totals
from .model.national.results.summary import summarise
from .model.national.simulate import simulate
from .sharing.choosing import choose_scenario
from .sharing.islands.link_format import ISLANDS
from .sharing.islands.report import IslandTables, island_tables
from .sharing.links import Link, LinkFormat
from .sharing.national.link_formats import NATIONAL
from .sharing.national.verdict import judge


class Result:
    """One run of the national model. Its tables are made when first read."""

    def __init__(self, link: Link, dataset: Dataset) -> None:
        self._run = simulate(link.scenario, dataset)
        self._summary = summarise(self._run)
        self.summary = pd.Series(self._summary, name=link.scenario.title)
        self.parameters = pd.Series(link.scenario.values, dtype=object)
        self.dataset = dataset.key
        self.link = link.address(dataset)

    @cached_property
    def verdict(self) -> str:
        verdict = judge(self._run, self._summary)
        label = " (Stand-in data.)" if self._run.dataset.is_stand_in else ""
        return verdict.text + label

    @cached_property
    def hourly(self) -> pd.DataFrame:
        return hourly_frame(self._run)

    @cached_property
    def years(self) -> pd.DataFrame:
        return yearly_totals(self._run)

    @cached_property
    def events(self) -> pd.DataFrame:
        return pd.DataFrame(map(vars, worst_events(self._run)), columns=list(Event.__annotations__))

    def __repr__(self) -> str:
        return f"<Result: {self.verdict}>"


def _chosen(
    kind: LinkFormat,
    preset: str | None,
    link: str | None,
    file: str | Path | None,
    dataset: Dataset | None,
    changes: Mapping[str, object],
) -> tuple[Link, Dataset]:
    chosen = choose_scenario(kind, preset, link, file, changes)
    dataset = dataset or named_dataset(None, chosen.made_on) or load_dataset()
    for notice in chosen.notices(dataset):
        warnings.warn(notice, stacklevel=3)
    return chosen, dataset


def run(
    preset: str | None = None,
    *,
    link: str | None = None,
    file: str | Path | None = None,
    dataset: Dataset | None = None,
    **changes: object,
) -> Result:
    """Run the national model from a preset, a link or a file, with any parameters changed.

    Pass `dataset=load_dataset()` when you make many runs, to read the data only once.
    """
    return Result(*_chosen(NATIONAL, preset, link, file, dataset, changes))


def sweep(
    vary: Mapping[str, tuple[float, float, int]],
    preset: str | None = None,
    *,
    link: str | None = None,
    file: str | Path | None = None,
    dataset: Dataset | None = None,
    **changes: object,
) -> pd.DataFrame:
    """A summary for every combination; `vary` gives each parameter's first value, last and count."""
    chosen, dataset = _chosen(NATIONAL, preset, link, file, dataset, changes)
    scenario = chosen.scenario
    axes = [sweeping.axis(scenario, name, *grid) for name, grid in vary.items()]
    points = sweeping.sweep(scenario, axes, dataset)
    index = pd.MultiIndex.from_product([a.values for a in axes], names=list(vary))
    return pd.DataFrame([point.summary for point in points], index=index)


def optimise(
    start: Result,
    free: Mapping[str, tuple[float, float] | None] | None = None,
    seed: int = 1,
    **limits: float,
) -> Result:
    """The least-cost mix found from a run. `limits` are those of the command, such as `max_unmet_hours`."""
    scenario, dataset = start._run.scenario, start._run.dataset
    problem = pose(
        scenario, dataset, read_bounds(scenario, DEFAULT_BOUNDS if free is None else free), **limits
    )
    found = optimising.optimise(problem, dataset, seed)
    return Result(replace(NATIONAL.start(), scenario=found.scenario), dataset)


def islands(
    preset: str | None = None,
    *,
    link: str | None = None,
    file: str | Path | None = None,
    month: str | None = None,
    year: int | None = None,
    dataset: Dataset | None = None,
    **changes: object,
) -> IslandTables:
    """Dispatch the island model for a month or a year. `zones` may be a list of dictionaries."""
    if month is not None and year is not None:
        raise InputError("give only one of month and year")
    chosen, dataset = _chosen(ISLANDS, preset, link, file, dataset, changes)
    if year is None:
        window = month_window(chosen.view["month"] if month is None else month, dataset)
    else:
        window = year_window(year, dataset)
    return island_tables(simulate_islands(chosen.scenario, dataset, window))


def load_dataset(folder: str | Path | None = None) -> Dataset:
    """The real ten years, from a folder or the usual places; else the stand-in, with a warning.

    A dataset of your own is named by its file or its hash.
    """
    if folder is not None and not Path(folder).is_dir() and (own := named_dataset(folder)):
        return own
    dataset = load_default() if folder is None else zcb.read(Path(folder))
    if dataset.is_stand_in:
        warnings.warn(dataset.note, stacklevel=2)
    return dataset


def parameters() -> pd.DataFrame:
    """Every parameter of the national model."""
    rows = {
        name: {
            "label": p.label,
            "unit": p.unit,
            "group": p.group,
            "default": p.default,
            "valid": p.describe_range(),
            "help": p.help,
        }
        for name, p in TABLE.items()
    }
    return pd.DataFrame.from_dict(rows, orient="index")


def presets() -> pd.DataFrame:
    """The national model's starting points."""
    rows = {key: {"title": p.title, "description": p.description} for key, p in PRESETS.items()}
    return pd.DataFrame.from_dict(rows, orient="index")
