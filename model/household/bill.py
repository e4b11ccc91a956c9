"""What a real home pays, and what its panels and battery save. Money is pounds a year."""

import functools

import numpy as np

from ..datasets.dataset import Dataset
from ..interface import Summary
from ..parameters import Value
from ..scenario import Scenario
from ..units import HOURS_PER_YEAR
from .own_home import home_preset
from .results import kwh_per_year, summarise_home
from .simulate import HomeRun, night_hours, simulate_home


def bill_gbp(run: HomeRun) -> float:
    scenario, hours = run.scenario, run.hours
    night_p, day_p = scenario["night_p_per_kwh"], scenario["import_p_per_kwh"]
    by_hour_kw = hours.unmet_kw.reshape(-1, 24).mean(axis=0)
    bought_p = kwh_per_year(by_hour_kw * np.where(night_hours(scenario), night_p, day_p))
    sold_p = kwh_per_year(hours.excess_kw) * scenario["export_p_per_kwh"]
    return (bought_p - sold_p + scenario["standing_p_per_day"] * HOURS_PER_YEAR / 24) / 100


@functools.lru_cache(maxsize=1)  # it is the same for all sizes of panels and battery
def _bare_bill_gbp(values: tuple[tuple[str, Value], ...], dataset: Dataset) -> float:
    return bill_gbp(simulate_home(Scenario(home_preset(None), dict(values)), dataset))


def _prices_gbp(scenario: Scenario) -> tuple[float, float]:
    """Of the panels, and of the battery."""
    return (
        scenario["solar_pv_kw"] * scenario["solar_gbp_per_kw"],
        scenario["battery_kwh"] * scenario["battery_gbp_per_kwh"],
    )


def _wear_gbp(scenario: Scenario) -> float:
    solar_gbp, battery_gbp = _prices_gbp(scenario)
    return (
        solar_gbp / scenario["solar_lifetime_years"]
        + battery_gbp / scenario["battery_lifetime_years"]
    )


def summarise_own_home(run: HomeRun) -> Summary:
    """Savings are against the same home with no panels and no battery."""
    scenario, home = run.scenario, summarise_home(run)
    bare = {**scenario.values, "solar_pv_kw": 0.0, "battery_kwh": 0.0}
    now_gbp, before_gbp = bill_gbp(run), _bare_bill_gbp(tuple(bare.items()), run.dataset)
    saving_gbp, price_gbp = before_gbp - now_gbp, sum(_prices_gbp(scenario))
    kept = (
        "demand_kwh",
        "supply_kwh",
        "heat_kwh",
        "stock_used_kwh",
        "demand_met_pct",
        "time_met_pct",
    )
    return {
        **{key: home[key] for key in kept},
        "import_kwh": home["unmet_kwh"],
        "export_kwh": home["excess_kwh"],
        "bill_gbp": now_gbp,
        "bill_before_gbp": before_gbp,
        "saving_gbp": saving_gbp,
        "price_gbp": price_gbp,
        "gain_gbp": saving_gbp - _wear_gbp(scenario),
        "cost_gbp": now_gbp + _wear_gbp(scenario),
        **({"payback_years": price_gbp / saving_gbp} if saving_gbp > 0.005 else {}),
    }
