"""A site behind its meter, as analyses and exports see it."""

import functools
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from ..datasets.dataset import Dataset
from ..formatting import rounded_up
from ..interface import Measure, Model, Variable, read_results
from ..scenario import Scenario
from ..units import HOURS_PER_YEAR
from .case import Case
from .flows import store_flows_kw
from .presets import home_presets, is_large
from .simulate import SiteRun, simulate_site

NAMES = {
    "solar_pv": "solar",
    "onshore_wind": "wind on land",
    "offshore_wind": "wind at sea",
    "wave": "wave power",
    "tidal": "tidal power",
    "battery": "battery",
    "heat_pump": "heat pump",
    "heat_store": "heat store",
    "car": "electric car",
}
RESULTS = read_results("home") | {
    f"{key}_{end}": Measure(
        f"{name[0].upper()}{name[1:]}: {label}", unit, "Against the same site without it."
    )
    for key, name in NAMES.items()
    for end, label, unit in (
        ("npv_gbp", "net present value", "£"),
        ("payback_years", "payback", "years"),
    )
}

_MOST_BATTERY_DAYS = 2  # of the site's use
_MOST_WIND = 6  # times its mean use


def _hours(run: SiteRun) -> Iterator[pd.DataFrame]:
    meter, stores = run.meter, run.stores
    columns = {
        "supply_kw": run.supply_kw,
        "import_kw": meter.import_kw,
        "unmet_kw": meter.unmet_kw,
        "demand_kw": run.demand_kw,
        "export_kw": meter.export_kw,
        "curtailed_kw": meter.curtailed_kw,
        "battery_kw": store_flows_kw(run).get("battery_kwh", 0.0),
        "heat_kw": run.heat_kw,
        "heat_pump_kw": run.heat_pump_kw,
        "car_kw": run.car_kw,
        **{
            size: stores[size].level_kwh if size in stores else 0.0
            for size in ("battery_kwh", "heat_store_kwh", "ev_battery_kwh")
        },
        "import_p_per_kwh": run.prices.buy_p,
        "export_p_per_kwh": run.prices.sell_p,
    }
    index = pd.date_range(run.dataset.start, periods=run.dataset.hours, freq="h", name="time")
    yield pd.DataFrame(columns, index)


def _variables(scenario: Scenario) -> dict[str, Variable]:
    mean_kw, site = scenario["appliances_kwh"] / HOURS_PER_YEAR, scenario.preset.key
    wind_kw = max(rounded_up(_MOST_WIND * mean_kw, 1), 1)
    return {
        "solar_pv_kw": Variable(0, scenario["roof_kw"], True),
        "battery_kwh": Variable(0, max(rounded_up(_MOST_BATTERY_DAYS * 24 * mean_kw, 1), 4), True),
        "onshore_wind_kw": Variable(0, wind_kw, is_large(scenario)),
        "offshore_wind_kw": Variable(0, wind_kw, site == "company"),
    }


def home_model(dataset: Dataset | None) -> Model[SiteRun]:
    """It starts from the dataset's own demand."""
    return Model(
        "home",
        home_presets(dataset),
        RESULTS,
        simulate_site,
        lambda run: Case(run).summary(),
        _hours,
        cost="cost_gbp",
        shortfall="import_kwh",
        short_hours=lambda summary: int(summary["unmet_hours"]),
        variables=_variables,
    )


def priced_in(model: Model[SiteRun], per_gbp: float) -> Model[SiteRun]:
    """For a price file in a currency that is worth this many to the pound."""
    return replace(model, simulate=functools.partial(simulate_site, per_gbp=per_gbp))
