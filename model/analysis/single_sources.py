"""Each technology alone, and the scenario's mix, against one home's steady demand."""

from typing import NamedTuple

import numpy as np

from ..datasets.dataset import Dataset
from ..household.results import matching
from ..household.simulate import TECHNOLOGIES
from ..national.results.hourly import generation_gw
from ..national.run import Run
from ..national.steps.generation import Fleet, kept_share
from ..units import HOURS_PER_YEAR, Series

HOME_KWH = 3300


class Sized(NamedTuple):
    """A supply with just enough capacity to make, over all the years, what the home uses."""

    capacity_kw: float
    demand_met_pct: float
    time_met_pct: float


def each_alone(dataset: Dataset) -> dict[str, Sized | None]:
    return {name: _size(getattr(dataset.weather, name), dataset) for name in TECHNOLOGIES}


def matching_table(run: Run) -> dict[str, Sized | None]:
    """None stands for a supply that makes nothing."""
    dataset = run.dataset
    capacity_gw = sum(run.scenario[f"{source}_gw"] for source in Fleet._fields)
    mix_gw = np.asarray(sum(generation_gw(run).values())) / kept_share(run.scenario)
    return each_alone(dataset) | {
        "mix": _size(mix_gw / capacity_gw, dataset) if capacity_gw else None
    }


def _size(output_per_kw: Series, dataset: Dataset) -> Sized | None:
    if output_per_kw.mean() < 1e-9:
        return None
    demand_kw = np.full(dataset.hours, HOME_KWH / HOURS_PER_YEAR)
    capacity_kw = float(demand_kw[0] / output_per_kw.mean())
    unmet_kw = np.maximum(demand_kw - capacity_kw * output_per_kw, 0)
    return Sized(capacity_kw, **matching(demand_kw, unmet_kw))
