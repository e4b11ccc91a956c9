"""A pathway against the runs of its years, and its page under a drag."""

import statistics
from collections.abc import Callable, Iterator
from dataclasses import replace

import psutil

from hourly_energy.model.datasets.default import load_default
from hourly_energy.model.national.results.summary import summary_of
from hourly_energy.model.pathways.model import PATHWAY_MODEL
from hourly_energy.model.pathways.presets import PRESETS
from tests.support.harness import chromium, serve

from .figures import Figure, median_s
from .page import DESKTOP, Case, drag_rate

_DRAGS = (
    Case("a key year's wind (19 years)", "/pathways?hydro_gw=1.9{}", "offshore_wind_gw"),
    Case("the build rate (26 years)", "/pathways?hydro_gw=1.9{}", "offshore_wind_pace_pct"),
)


def measure() -> Iterator[Figure]:
    decade, start = load_default(), PRESETS["neso_electric_engagement"].scenario()
    nudges = (n * 1e-6 for n in range(1, 10**6))  # so that no year has been run before

    def with_new(name: str) -> Callable[[], object]:
        return lambda: PATHWAY_MODEL.summary_of(start.changed({name: 2 + next(nudges)}), decade)

    def in_runs(work: Callable[[], object]) -> float:
        """In turns, so that both meet the same load on the machine."""
        years = replace(start).scenarios
        return statistics.median(
            len(years)
            * median_s(work, 1, warm_up=False)
            / median_s(lambda: [summary_of(one, decade) for one in years], 1, warm_up=False)
            for _ in range(21)
        )

    process, whole = psutil.Process(), with_new("hydro_gw")
    yield Figure("NESO's pathway, 27 years by ten", 1000 * median_s(whole, 15), "ms")
    cores = process.cpu_affinity()
    yield Figure(f"… in summary runs of its years, on {len(cores)} cores", in_runs(whole), "×")
    process.cpu_affinity(cores[:1])
    yield Figure("… on one core", in_runs(whole), "×", 30)
    yield Figure("… after an edit of 15 years", in_runs(with_new("2050.tidal_gw")), "×")
    process.cpu_affinity(cores)
    with serve() as server, chromium() as browser:
        for case in _DRAGS:
            rate = drag_rate(browser, server.url, DESKTOP, case)
            yield Figure(f"new charts a second in a drag of {case.name}", rate, "", None, 5)
