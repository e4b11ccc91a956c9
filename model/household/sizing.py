"""How much supply, or how big a store, a home needs."""

import math
from dataclasses import replace

from ..datasets.dataset import Dataset
from ..errors import InputError
from ..formatting import percent, rounded_up
from ..scenario import Scenario
from .results import UNMET_THRESHOLD_KW, yearly_need_kwh, yearly_supply_kwh
from .simulate import TABLE, TECHNOLOGIES, simulate_home


def with_values(scenario: Scenario, **values: float) -> Scenario:
    """For values that the model worked out itself, which need no checking."""
    return replace(scenario, values={**scenario.values, **values})


def alone(scenario: Scenario, technology: str, capacity_kw: float | None = None) -> Scenario:
    """The same home with one technology only."""
    capacities = {f"{name}_kw": 0.0 for name in TECHNOLOGIES}
    key = f"{technology}_kw"
    return with_values(
        scenario, **capacities | {key: scenario[key] if capacity_kw is None else capacity_kw}
    )


def supply_pct(scenario: Scenario, dataset: Dataset) -> float:
    """Yearly supply as a share of yearly demand; 0 without demand."""
    need_kwh = yearly_need_kwh(scenario, dataset)
    return (
        100 * sum(yearly_supply_kwh(scenario, dataset).values()) / need_kwh
        if need_kwh > 1e-9
        else 0
    )


def matched(scenario: Scenario, dataset: Dataset, target_pct: float = 100) -> Scenario:
    """Scale the mix until its yearly supply is this share of yearly demand."""
    made_kwh = sum(yearly_supply_kwh(scenario, dataset).values())
    wanted_kwh = yearly_need_kwh(scenario, dataset) * target_pct / 100
    scale = wanted_kwh / made_kwh if made_kwh > 1e-9 else 0.0
    return with_values(scenario, **{f"{n}_kw": scenario[f"{n}_kw"] * scale for n in TECHNOLOGIES})


def matched_alone(
    scenario: Scenario, dataset: Dataset, technology: str, target_pct: float = 100
) -> Scenario:
    return matched(alone(scenario, technology, 1.0), dataset, target_pct)


def wind_and_sun(scenario: Scenario, dataset: Dataset, solar_pct: float) -> Scenario:
    """Just enough energy for the year, with this share of it from the sun."""
    solar_kw = matched_alone(scenario, dataset, "solar_pv", solar_pct)["solar_pv_kw"]
    wind = matched_alone(scenario, dataset, "onshore_wind", 100 - solar_pct)
    return with_values(wind, solar_pv_kw=solar_kw)


def store_needed_kwh(scenario: Scenario, dataset: Dataset, store: str) -> float:
    """The least size that leaves nothing unmet, rounded up to three digits."""

    def is_enough(size_kwh: float) -> bool:
        hours = simulate_home(with_values(scenario, **{store: size_kwh}), dataset).hours
        return bool(hours.unmet_kw.max() <= UNMET_THRESHOLD_KW)

    if is_enough(0.0):
        return 0.0
    # A store starts half full, so a vast one would hide a lack of supply.
    if (share_pct := supply_pct(scenario, dataset)) < 99.9:
        raise InputError(
            f"no store can meet everything: the supply makes only {percent(share_pct)} of the "
            "energy needed, and a store makes none. Add more supply first"
        )
    low_kwh, high_kwh = 1e-3, TABLE[store].valid[1]
    if not is_enough(high_kwh):
        raise InputError(f"no {TABLE[store].label.lower()} can meet all of this demand")
    while high_kwh > low_kwh * 1.001:
        middle_kwh = math.sqrt(low_kwh * high_kwh)
        low_kwh, high_kwh = (
            (low_kwh, middle_kwh) if is_enough(middle_kwh) else (middle_kwh, high_kwh)
        )
    return rounded_up(high_kwh)
