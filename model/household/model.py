"""My home, as analyses and exports see it."""

from collections.abc import Iterator

import pandas as pd

from ..datasets.dataset import Dataset
from ..formatting import rounded_up
from ..interface import Model, Variable, read_results
from ..scenario import Scenario
from ..units import HOURS_PER_YEAR
from .bill import summarise_own_home
from .own_home import home_preset
from .simulate import HomeRun, simulate_home

RESULTS = read_results("home")

_MOST_BATTERY_DAYS = 2  # of the home's use


def _hours(run: HomeRun) -> Iterator[pd.DataFrame]:
    hours = run.hours
    columns = {
        "supply_kw": hours.supply_kw,
        "import_kw": hours.unmet_kw,
        "demand_kw": hours.demand_kw,
        "export_kw": hours.excess_kw,
        "battery_kw": hours.supply_kw + hours.unmet_kw - hours.demand_kw - hours.excess_kw,
        "heat_kw": hours.heat_kw,
        "battery_kwh": hours.battery_kwh,
        "heat_store_kwh": hours.heat_store_kwh,
        "ev_battery_kwh": hours.ev_battery_kwh,
    }
    index = pd.date_range(run.dataset.start, periods=run.dataset.hours, freq="h", name="time")
    yield pd.DataFrame(columns, index)


def _variables(scenario: Scenario) -> dict[str, Variable]:
    daily_kwh = scenario["appliances_kwh"] * 24 / HOURS_PER_YEAR
    battery_kwh = max(rounded_up(_MOST_BATTERY_DAYS * daily_kwh, 1), 4)
    return {
        "solar_pv_kw": Variable(0, scenario["roof_kw"], True),
        "battery_kwh": Variable(0, battery_kwh, True),
    }


def home_model(dataset: Dataset | None) -> Model[HomeRun]:
    """It starts from the dataset's own demand."""
    return Model(
        "home",
        {"home": home_preset(dataset)},
        RESULTS,
        simulate_home,
        summarise_own_home,
        _hours,
        cost="cost_gbp",
        shortfall="import_kwh",
        variables=_variables,
    )
