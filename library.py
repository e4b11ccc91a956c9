"""The Python interface: the command line's work, returned as pandas objects."""

import numbers
import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from .links.choosing import MODELS, choose_scenario, model_formats, model_of
from .links.islands.own_weather import with_weather
from .links.link import Link
from .links.pathways.view import on_dashboard
from .model.analysis import optimise as optimising
from .model.analysis import sweep as sweeping
from .model.analysis.posing import pose
from .model.datasets import zcb
from .model.datasets.dataset import Dataset
from .model.datasets.default import load_default
from .model.datasets.own import build_dataset as build_dataset
from .model.datasets.own import save_dataset as save_dataset
from .model.datasets.own import series as series
from .model.datasets.stored import named_dataset
from .model.disk import as_path
from .model.errors import InputError, quoted, unknown
from .model.interface import Model
from .model.islands.simulate import simulate_islands
from .model.islands.windows import month_window, year_window
from .model.national.results.cost_report import cost_report
from .model.national.results.events import Event, worst_events
from .model.national.results.patterns import yearly_totals
from .model.national.run import Run
from .model.pathways.pathway import Pathway
from .model.pathways.table import UNSET
from .model.periods import Period
from .model.places.own import place as place
from .model.scenario import Scenario
from .reports.islands.report import IslandTables, island_tables
from .reports.national.labels import cost_label
from .reports.notebook import result_html
from .reports.pathways import exports as pathway_tables
from .reports.report import Report

if TYPE_CHECKING:
    import plotly.graph_objects as go


class Result:
    """One run of any model. Its tables are made when first read."""

    def __init__(self, link: Link, dataset: Dataset) -> None:
        self._link = link
        self._report = Report.of(model_of(link), link.scenario, dataset, link.units)
        self.summary = pd.Series(self._report.summary, name=link.scenario.title)
        self.parameters = pd.Series(link.scenario.values, dtype=object)
        self.dataset = dataset.key
        self.link = link.address(dataset)

    @cached_property
    def verdict(self) -> str:
        label = " (Stand-in data.)" if self._report.run.dataset.is_stand_in else ""
        return self._report.verdict.text + label

    @property
    def remarks(self) -> list[str]:
        """What qualifies these results."""
        return self._report.verdict.remarks

    @cached_property
    def hourly(self) -> pd.DataFrame:
        return pd.concat(self._report.model.hours(self._report.run))

    @property
    def _run(self) -> Run:
        if not isinstance(self._report.run, Run):
            raise InputError("only the national model has years, events, costs and figures")
        return self._report.run

    @cached_property
    def odds(self) -> pd.Series:
        """Short hours a year with plant breaking down, their standard error, and the years drawn."""
        if not (odds := self._report.odds):
            raise InputError("only the national model has plant that breaks down")
        return pd.Series(odds.figures, name=self.summary.name)

    @cached_property
    def years(self) -> pd.DataFrame:
        return yearly_totals(self._run)

    @cached_property
    def events(self) -> pd.DataFrame:
        return pd.DataFrame(map(vars, worst_events(self._run)), columns=list(Event.__annotations__))

    @cached_property
    def costs(self) -> pd.DataFrame:
        """By capacity and by fuel, the largest first. Earnings are negative."""
        parts = cost_report(self._run, self._report.summary).parts_bn_gbp
        rows = [(cost_label(name), cost) for name, cost in parts.items()]
        return pd.DataFrame(rows, pd.Index(list(parts), name="part"), ["label", "cost_bn_gbp"])

    def _drawn(self, period: Period) -> dict[str, tuple[str, Any]]:
        from .components.national.standalone import run_figures  # brings in Dash

        return run_figures(self._run, period, self._link.units)

    def figure(self, name: str = "supply", start: object = None, end: object = None) -> "go.Figure":
        """One of `figures`. Charts over time take dates such as "2010-12" for both ends."""
        from .components.national.standalone import plotly_figure

        given = [None if moment is None else str(moment) for moment in (start, end)]
        figures = self._drawn(Period.read(*given) if any(given) else self._link.period)
        if name not in figures:
            raise unknown("figure", name, figures)
        return plotly_figure(*figures[name], self._report.run.dataset)

    @cached_property
    def figures(self) -> dict[str, "go.Figure"]:
        from .components.national.standalone import plotly_figure

        figures, dataset = self._drawn(self._link.period), self._report.run.dataset
        return {name: plotly_figure(*one, dataset) for name, one in figures.items()}

    def __repr__(self) -> str:
        return f"<Result: {self.verdict}>"

    def _repr_html_(self) -> str:
        return result_html(self._report, self.link)


def _dataset_for(given: Dataset | None, made_on: str | None) -> Dataset:
    if given is not None and not isinstance(given, Dataset):
        raise InputError(f"dataset must come from load_dataset(), not be {quoted(given)}")
    return given or named_dataset(None, made_on) or load_dataset()


def _chosen(
    models: tuple[str, ...],
    preset: str | None,
    link: str | None,
    file: str | Path | None,
    dataset: Dataset | None,
    changes: Mapping[str, object],
) -> tuple[Link, Dataset]:
    find_dataset = partial(_dataset_for, dataset)
    chosen, dataset = choose_scenario(models, preset, link, file, changes, find_dataset)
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
    """Run any model from a preset, a link or a file, with any parameters changed.

    Pass `dataset=load_dataset()` when you make many runs, to read the data only once.
    """
    chosen, dataset = _chosen(MODELS, preset, link, file, dataset, changes)
    return (PathwayResult if isinstance(chosen.scenario, Pathway) else Result)(chosen, dataset)


def sweep(
    vary: Mapping[str, Iterable[object]],
    preset: str | None = None,
    *,
    link: str | None = None,
    file: str | Path | None = None,
    dataset: Dataset | None = None,
    **changes: object,
) -> pd.DataFrame:
    """A summary for every combination.

    `vary` gives each parameter a tuple of its first value, last and count, or a list of values.
    """
    chosen, dataset = _chosen(MODELS, preset, link, file, dataset, changes)
    scenario = chosen.scenario
    axes = [_axis(scenario, name, grid) for name, grid in vary.items()]
    points = sweeping.sweep(model_of(chosen), scenario, axes, dataset)
    index = pd.MultiIndex.from_product([a.values for a in axes], names=list(vary))
    return pd.DataFrame([point.summary for point in points], index=index)


def _axis(scenario: Scenario, name: str, grid: Iterable[object]) -> sweeping.Axis:
    if isinstance(grid, str) or not isinstance(grid, Iterable):
        raise InputError(
            f"{name} needs (first, last, count) or a list of values, not {quoted(grid)}"
        )
    if isinstance(grid, tuple) and scenario.preset.table.find(name).is_numeric:
        if len(grid) != 3:
            raise InputError(f"a tuple for {name} is (first, last, count); put values in a list")
        return sweeping.axis(scenario, name, *grid)
    if (
        isinstance(grid, list)
        and len(grid) == 3
        and all(isinstance(n, numbers.Real) for n in grid)
        and grid[0] < grid[1] > grid[2]
    ):
        warnings.warn(
            f"{name}: a list holds values; (first, last, count) must be a tuple", stacklevel=4
        )
    return sweeping.listed_axis(scenario, name, grid)


def optimise(
    start: Result,
    free: Mapping[str, tuple[float, float] | None] | None = None,
    seed: int = 1,
    **limits: float,
) -> Result:
    """The least-cost mix found from a run. `limits` are those of the command, such as `max_unmet_hours`."""
    link, dataset = start._link, start._report.run.dataset
    problem = pose(model_of(link), link.scenario, dataset, free, **limits)
    found = optimising.optimise(problem, dataset, seed)
    return Result(replace(link.moved_to(link.format), scenario=found.scenario), dataset)


def islands(
    preset: str | None = None,
    *,
    link: str | None = None,
    file: str | Path | None = None,
    month: str | None = None,
    year: int | None = None,
    dataset: Dataset | None = None,
    weather: Mapping[str, Dataset | str | Path] | None = None,
    **changes: object,
) -> IslandTables:
    """Dispatch the island model for a month or a year. `zones` may be a list of dictionaries.

    `weather` gives zones, by name, a dataset of their own.
    """
    if month is not None and year is not None:
        raise InputError("give only one of month and year")
    chosen, dataset = _chosen(("islands",), preset, link, file, dataset, changes)
    if year is None:
        window = month_window(chosen.view["month"] if month is None else month, dataset)
    else:
        window = year_window(year, dataset)
    if not isinstance(weather, Mapping | None):
        raise InputError('weather must be zones with datasets, such as {"Orkney": "kirkwall.zip"}')
    chosen, find = with_weather(chosen, weather or {})
    return island_tables(simulate_islands(chosen.scenario, dataset, window, find=find))


def home(
    preset: str | None = None,
    *,
    link: str | None = None,
    file: str | Path | None = None,
    dataset: Dataset | None = None,
    hourly: bool = False,
    **changes: object,
) -> pd.Series | pd.DataFrame:
    """What a `home`, a `community` or a `company` pays and saves, or with `hourly` its hours."""
    result = Result(*_chosen(("home",), preset, link, file, dataset, changes))
    return result.hourly if hourly else result.summary


class PathwayResult(Result):
    """A pathway. Each of its tables has a row for each year, and `hourly` is the weakest year's."""

    @cached_property
    def years(self) -> pd.DataFrame:
        return pathway_tables.totals_by_year(self._report.run)

    @cached_property
    def built_gw(self) -> pd.DataFrame:
        """By capacity, in the unit of its name."""
        return pathway_tables.built_by_year(self._report.run)

    @cached_property
    def yearly_parameters(self) -> pd.DataFrame:
        return pathway_tables.parameters_by_year(self._report.run)

    @cached_property
    def yearly_summaries(self) -> pd.DataFrame:
        return pathway_tables.summaries_by_year(self._report.run)

    def year(self, year: int) -> Result:
        """One year, as `run` gives it."""
        if year not in (years := self._report.run.scenario.years):
            raise InputError(f"year must be from {years[0]} to {years[-1]}, not {quoted(year)}")
        return Result(on_dashboard(self._link, int(year)), self._report.run.dataset)

    def _drawn(self, period: Period) -> dict[str, tuple[str, Any]]:
        from .components.pathways.charts import titled_charts  # brings in Dash

        return titled_charts(self._report.run, self._link)

    def figure(self, name: str = "fleet", start: object = None, end: object = None) -> "go.Figure":
        return super().figure(name)


def pathway(
    preset: str | None = None,
    *,
    link: str | None = None,
    file: str | Path | None = None,
    key_years: Mapping[int, Mapping[str, object] | int | None] | None = None,
    dataset: Dataset | None = None,
    **changes: object,
) -> PathwayResult:
    """Run every year of a pathway. `changes` set its first year, and its own settings.

    `key_years` gives a year some values, or another year to move to, or None to remove it.
    """
    if not isinstance(key_years, Mapping | None):
        raise InputError('key_years must be years with values, such as {2040: {"nuclear_gw": 9}}')
    changes |= {
        str(year): UNSET if values is None else values for year, values in (key_years or {}).items()
    }
    return PathwayResult(*_chosen(("pathway",), preset, link, file, dataset, changes))


def load_dataset(folder: str | Path | None = None) -> Dataset:
    """The real ten years, from a folder or the usual places; else the stand-in, with a warning.

    "gb-2016-2025" names the later ten, which are fetched when first needed. A dataset of your own
    is named by its file or its hash.
    """
    if folder is not None and os.path.isdir(as_path(folder, "folder")):  # noqa: PTH112 (never raises)
        return zcb.read(Path(folder))
    dataset = named_dataset(folder) or load_default()
    if dataset.is_stand_in:
        warnings.warn(dataset.note, stacklevel=2)
    return dataset


def _model(key: str) -> Model:
    if key not in MODELS:
        raise unknown("model", key, MODELS)
    return model_of(model_formats(None)[key].start())


def parameters(model: str = "national") -> pd.DataFrame:
    """Every parameter of the model `national`, `home`, `islands` or `pathway`."""
    rows = {
        name: {
            "label": p.label,
            "unit": p.unit,
            "group": p.group,
            "default": p.default,
            "valid": p.describe_range(),
            "help": p.help,
        }
        for name, p in _model(model).table.items()
    }
    return pd.DataFrame.from_dict(rows, orient="index")


def presets(model: str = "national") -> pd.DataFrame:
    """A model's starting points."""
    rows = {
        key: {
            "title": p.title,
            "description": p.description,
            "basis": " ".join(f"{kind}: {text}" for kind, text in p.basis.items()),
        }
        for key, p in _model(model).presets.items()
    }
    return pd.DataFrame.from_dict(rows, orient="index")
