"""Electricity from the weather, and from plant that runs steadily."""

from typing import NamedTuple

from ...compiled import kernel
from ...datasets.dataset import Dataset, Weather
from ...scenario import Scenario
from ...units import Series


class Fleet(NamedTuple):
    """Each source's output in GW: at a weather value of 1, or always for the last three."""

    offshore_wind: float
    onshore_wind: float
    wave: float
    tidal: float
    solar_pv: float
    hydro: float
    geothermal: float
    nuclear: float


def kept_share(scenario: Scenario) -> float:
    """What the grid's losses leave."""
    return 1 - scenario["grid_loss_pct"] / 100


def peak_share(scenario: Scenario, source: str, dataset: Dataset) -> float:
    """Of capacity. Output that was measured has had its losses already."""
    if source in dataset.measured_outputs:
        return 1.0
    values = scenario.values
    return (
        float(
            values.get(f"{source}_availability_pct", values.get(f"{source}_load_factor_pct", 100))
        )
        / 100
    )


def capacity_factors_pct(scenario: Scenario, dataset: Dataset) -> dict[str, float]:
    """Each source's mean output as a share of its capacity, before any is thrown away."""
    return {
        source: 100 * peak_share(scenario, source, dataset) * dataset.means.get(source, 1)
        for source in Fleet._fields
    }


def fleet(scenario: Scenario, dataset: Dataset) -> Fleet:
    """After grid losses."""
    kept = kept_share(scenario)
    return Fleet(
        *[scenario[f"{s}_gw"] * peak_share(scenario, s, dataset) * kept for s in Fleet._fields]
    )


def generate(scenario: Scenario, dataset: Dataset, balance_gw: Series) -> None:
    """Open the electricity balance with all generation, after grid losses."""
    _generate(fleet(scenario, dataset), dataset.weather, balance_gw)


@kernel
def _generate(plant: Fleet, weather: Weather, out_gw: Series) -> None:
    for h in range(len(out_gw)):
        out_gw[h] = (
            plant.offshore_wind * weather.offshore_wind[h]
            + plant.onshore_wind * weather.onshore_wind[h]
            + plant.wave * weather.wave[h]
            + plant.tidal * weather.tidal[h]
            + plant.solar_pv * weather.solar_pv[h]
            + (plant.hydro + plant.geothermal + plant.nuclear)
        )
