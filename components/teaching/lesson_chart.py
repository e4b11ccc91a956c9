"""The time chart of a lesson on the national model."""

import numpy as np

from ...links.units import TABLE_UNITS
from ...model.datasets.dataset import Dataset
from ...model.national.results.timeline import Timeline
from ...reports.national.labels import own_labels
from ..charts.theme import Figure
from ..charts.time_chart import Panel, round_up, stack, time_chart
from ..national.main_chart import main_chart

_LAST_RESORTS = ("backup", "turned_down", "unmet")


def lesson_chart(
    shown: Timeline, dataset: Dataset, is_compact: bool, is_about_price: bool
) -> list[Figure]:
    """Beside all the wind, demand that is turned down is too thin to see. So it gets a panel."""
    supply, use, *_ = main_chart(shown, dataset, is_compact, TABLE_UNITS)
    layers_gw = {name: shown.supply_gw[name] for name in _LAST_RESORTS if name in shown.supply_gw}
    if not (is_about_price and layers_gw):
        return [supply, use]
    top_gw = round_up(np.max(sum(layers_gw.values())))
    layers = stack(layers_gw, own_labels(shown.scenario))
    gap = Panel("What wind, sun and stores leave", "GW", 330, (0, top_gw), layers)
    supply["layout"]["meta"]["look"] = ""
    return [*time_chart([gap], shown.bins, dataset, is_compact), supply]
