"""The island dispatch beside PyPSA, and the national run with demand that answers to price."""

from collections.abc import Iterator
from functools import partial

from hourly_energy.links.islands.zone_edits import with_detail_in_all
from hourly_energy.model.datasets.default import load_default
from hourly_energy.model.islands.presets import PRESETS, listed_zones
from hourly_energy.model.islands.simulate import simulate_islands
from hourly_energy.model.islands.summary import summarise_islands
from hourly_energy.model.islands.weather import on_this_machine
from hourly_energy.model.islands.windows import month_window, year_window
from hourly_energy.model.islands.year import every_year
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.results.summary import summary_of
from hourly_energy.model.progress import silently
from tests.support.in_pypsa import least_cost_gbp
from tests.support.large_networks import SHAPES, large_network

from .figures import Figure, median_s


def measure() -> Iterator[Figure]:
    dataset = load_default()
    scenario = PRESETS["islands_independence"].scenario()  # the largest program of the four
    month = month_window("calm", dataset)
    ours_s = median_s(lambda: summarise_islands(simulate_islands(scenario, dataset, month)), 7)
    yield Figure("Islands: nine zones for a month, with the mainland's run", ours_s, "s", at_most=1)

    run = simulate_islands(scenario, dataset, month)
    needs = {name: given.needs for name, given in run.given.items()}
    bid_gbp = scenario["electrolysis_bid_gbp_per_mwh"]
    pypsa_s = median_s(lambda: least_cost_gbp(run.zones, needs, run.market, bid_gbp), 3)
    yield Figure("The same dispatch in PyPSA, on the same solver", pypsa_s, "s")
    yield Figure("Our time as a share of PyPSA's", 100 * ours_s / pypsa_s, "%", at_most=33.3)

    year = year_window(dataset.time_at(month.first_h).year, dataset)
    year_s = median_s(lambda: simulate_islands(scenario, dataset, year), 3, warm_up=False)
    yield Figure("Islands: nine zones for a year", year_s, "s", at_most=3)

    built = scenario
    for switch in ("demand_from_parts", "biogas_from_waste"):
        built = built.changed({"zones": with_detail_in_all(listed_zones(built), switch)})
    built_s = median_s(lambda: simulate_islands(built, dataset, year), 3, warm_up=False)
    yield Figure("The same, all built from parts and waste", built_s, "s", at_most=3)

    all_s = median_s(
        lambda: every_year(scenario, dataset, silently, on_this_machine), 1, warm_up=False
    )
    yield Figure("Islands: nine zones for every year", all_s, "s")

    for count, shape in ((20, "chain"), *((50, shape) for shape in SHAPES)):
        large = scenario.changed({"zones": large_network(count, shape)})
        large_s = median_s(partial(simulate_islands, large, dataset, month), 1)
        yield Figure(f"Islands: a {shape} of {count} zones with stores, for a month", large_s, "s")

    chain = scenario.changed({"zones": large_network(20, "chain")})
    chain_s = median_s(lambda: simulate_islands(chain, dataset, year), 1, warm_up=False)
    yield Figure("Islands: a chain of 20 zones with stores, for a year", chain_s, "s")

    for elasticity, target_ms in ((0, 5), (-0.28, None)):
        national = DEFAULT_PRESET.scenario().changed({"demand_elasticity": elasticity})
        run_ms = 1000 * median_s(lambda: summary_of(national, dataset), 200)  # noqa: B023
        yield Figure(f"National run, elasticity {elasticity}", run_ms, "ms", at_most=target_ms)
