"""The model alone."""

from collections.abc import Iterator

from hourly_energy.model.datasets.default import load_default
from hourly_energy.model.household.results import outcome
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.simulate import simulate
from hourly_energy.model.teaching.course import load_course

from .figures import Figure, median_s


def measure() -> Iterator[Figure]:
    dataset, scenario = load_default(), DEFAULT_PRESET.scenario()
    run_s = median_s(lambda: summarise(simulate(scenario, dataset)), 300)
    yield Figure("national run with summary", run_s * 1000, "ms", 5)
    stores = {"offshore_wind_kw": 1.5, "solar_pv_kw": 1.5, "battery_kwh": 7, "heat_store_kwh": 10}
    home = load_course().lesson("7").preset.scenario().changed(stores | {"ev_charging": "smart"})
    yield Figure(
        "household run with summary", median_s(lambda: outcome(home, dataset), 300) * 1000, "ms", 3
    )
