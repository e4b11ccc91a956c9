"""The figures of the ZCB 2013 methodology paper, beside ours."""

from typing import NamedTuple

from ...model.datasets.dataset import Dataset
from ...model.national.presets import PRESETS
from ...model.national.results.summary import summary_of


class Published(NamedTuple):
    label: str
    published: str
    ours: float


_PUBLISHED = {
    "electrolysis_twh": ("Electricity for electrolysis, TWh/y", "180"),
    "backup_twh": ("Backup electricity, TWh/y", "13.5"),  # 88 − 61 TWh of gas, at 50%
    "unmet_hours": ("Short hours in ten years", "over 100"),
    "methane_made_twh": ("Methane made, TWh/y", "88"),
    "methane_min_twh": ("Methane store at its lowest, TWh", "24"),
    "methane_end_twh": ("Methane store at the end, TWh", "34"),
    "liquid_made_twh": ("Liquid fuel made, TWh/y", "110"),
    "heat_pump_electricity_twh": ("Electricity for heat pumps, TWh/y", "50"),
    "resistance_electricity_twh": ("Electricity for electric heaters, TWh/y", "30"),
}


def compare_with_paper(dataset: Dataset) -> list[Published]:
    summary = summary_of(PRESETS["zcb2013"].scenario(), dataset)
    return [Published(label, value, summary[key]) for key, (label, value) in _PUBLISHED.items()]
