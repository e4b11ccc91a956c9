"""Published and measured figures, beside those of our presets."""

from typing import NamedTuple

import numpy as np

from ...model.datasets.dataset import Dataset
from ...model.datasets.recent import Recent
from ...model.national.presets import PRESETS
from ...model.national.results.summary import summary_of
from ...model.national.simulate import simulate
from ...model.units import Series

GAS_YEAR = 2024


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


def compare_with_grids(dataset: Dataset) -> dict[str, list[Published]]:
    """By preset. Britain's measured 2024 is from Elexon and NESO."""
    summary, planned = (
        summary_of(PRESETS[k].scenario(), dataset) for k in ("gb2024", "clean_power_2030")
    )
    gas_gw = simulate(PRESETS["gb2024"].scenario(), dataset).fuels.backup_gw
    stored = PRESETS["royal_society_2050"].scenario()
    lowest_twh = summary_of(stored, dataset)["hydrogen_min_twh"]
    drawn_twh = stored["hydrogen_store_gwh"] / 1000 - lowest_twh
    return {
        "gb2024": [
            Published("Gas and coal, TWh", "74.4", summary["backup_twh"]),
            Published("Net imports, TWh", "33.3", summary["imports_twh"] - summary["exports_twh"]),
            Published("Biomass and other, TWh", "22.2", summary["biomass_plant_twh"]),
            Published("Hourly gas: mean, GW", "8.3", float(gas_gw.mean())),
            Published("Hourly gas: standard deviation, GW", "5.5", float(gas_gw.std())),
            Published(
                "Hourly gas: peak of one year, and of all ours, GW", "27.7", float(gas_gw.max())
            ),
        ],
        "clean_power_2030": [
            Published("Unabated gas, %", "at most 5", planned["unabated_fossil_pct"])
        ],
        "royal_society_2050": [Published("Hydrogen store needed, TWh", "100 or 123", drawn_twh)],
    }


class GasCheck(NamedTuple):
    """The grid of 2024 in that year, beside what gas and coal power stations made. In GW, by hour."""

    model_gw: Series
    measured_gw: Series

    @classmethod
    def of(cls, recent: Recent) -> "GasCheck":
        year = recent.dataset.calendar_years[GAS_YEAR]
        run = simulate(PRESETS["gb2024"].scenario(), recent.dataset)
        return cls(run.fuels.backup_gw[year], recent.gas_gw[year])

    @property
    def text(self) -> str:
        ours, theirs = self
        return (
            f"The model burns gas for {ours.mean():.2f} GW on average, where {theirs.mean():.2f} was "
            f"measured for gas and coal. Hour by hour it has a mean error of "
            f"{abs(ours - theirs).mean():.1f} GW and a correlation of {np.corrcoef(ours, theirs)[0, 1]:.2f}."
        )
