"""The models alone."""

import pickle
import statistics
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from hourly_energy.model.datasets.default import load_default
from hourly_energy.model.household.results import outcome
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.results.summary import summarise, summary_of
from hourly_energy.model.national.simulate import simulate
from hourly_energy.teaching.course import load_course
from tests.support.plain_python import PlainRun

from .figures import Figure, median_s

_EVERYTHING = {
    "electricity_store_rule": "planned",
    "long_store_gwh": 400,
    "long_store_gw": 12,
    "interconnector_gw": 10,
    "biomass_plant_gw": 3,
    "gas_ccs_gw": 8,
    "cooling_gw_per_k": 3,
    "level_demand": True,
}


def measure() -> Iterator[Figure]:
    decade, scenario = load_default(), DEFAULT_PRESET.scenario()
    century = decade.rearranged(lambda series: np.tile(series, 10))
    paths: dict[str, Callable[..., object]] = {
        "summary only": lambda data: summary_of(scenario, data),
        "with every hourly series": lambda data: summarise(simulate(scenario, data)),
    }
    plain_s = median_s(lambda: PlainRun(scenario, decade).summary(), 3, warm_up=False)
    for name, run in paths.items():
        # In turns, so that both meet the same load on the machine.
        ten, hundred = partial(run, decade), partial(run, century)
        turns = [(median_s(ten, 30), median_s(hundred, 3)) for _ in range(9)]
        run_s = statistics.median(a for a, _ in turns)
        yield Figure(f"national run, {name}", run_s * 1000, "ms", 5)
        yield Figure("… faster than plain Python", plain_s / run_s, "×", at_least=100)
        yield Figure("… time for 100 years", statistics.median(b / a for a, b in turns), "×", 12)
        yield Figure(
            "… memory for 100 years", _peak_bytes(run, century) / _peak_bytes(run, decade), "×", 12
        )
    everything = scenario.changed(_EVERYTHING)
    for name, run_of in (("summary only", summary_of), ("with every hourly series", simulate)):
        plain, full = (partial(run_of, one, decade) for one in (scenario, everything))
        ratios = [median_s(full, 10) / median_s(plain, 10) for _ in range(25)]
        yield Figure(f"the whole grid switched on, {name}", statistics.median(ratios), "×", 1.5)
    whole = simulate(scenario, decade)
    series = (whole.heat, whole.vehicles, whole.store, whole.fuels)
    yield Figure(
        "pickling and unpickling those series",
        median_s(lambda: pickle.loads(pickle.dumps(series)), 20) * 1000,
        "ms",
    )

    stores = {"offshore_wind_kw": 1.5, "solar_pv_kw": 1.5, "battery_kwh": 7, "heat_store_kwh": 10}
    home = load_course().lesson("7").preset.scenario().changed(stores | {"ev_charging": "smart"})
    yield Figure(
        "household run with summary", median_s(lambda: outcome(home, decade), 300) * 1000, "ms", 3
    )


def _peak_bytes(run: Callable[..., object], data: object) -> int:
    tracemalloc.start()
    run(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak
