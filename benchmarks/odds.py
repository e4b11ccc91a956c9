"""The odds with breakdowns, against one run and against `gen-adequacy`."""

import statistics
from collections.abc import Iterator

import numpy as np
from gen_adequacy import Generator, SingleNodeSystem

from hourly_energy.model.datasets.default import load_default
from hourly_energy.model.national.breakdowns import breakable_units
from hourly_energy.model.national.odds import draw_odds
from hourly_energy.model.national.presets import PRESETS
from hourly_energy.model.national.results.summary import summary_of

from .figures import Figure, median_s


def measure() -> Iterator[Figure]:
    decade, scenario = load_default(), PRESETS["gb2024"].scenario().changed({"backup_gw": 30})
    generators = [
        Generator(u.each_gw, 1 - u.down_share, u.mending_h / u.down_share, u.number)
        for u in breakable_units(scenario).values()
    ]
    theirs, random = SingleNodeSystem(generators, np.zeros(8765)), np.random.default_rng(1)
    years = draw_odds(scenario, decade).years
    # In turns, so that all meet the same load on the machine.
    turns = [
        (
            median_s(lambda: draw_odds(scenario, decade), 1, warm_up=False),
            median_s(lambda: summary_of(scenario, decade), 30),
            median_s(lambda: theirs.generation_trace(rng=random), 30),
        )
        for _ in range(9)
    ]
    odds_ms = 1000 * statistics.median(turn[0] for turn in turns)
    yield Figure(f"odds of gb2024 with 30 GW of gas, {years} years", odds_ms, "ms")
    yield Figure(
        "… against one summary run", statistics.median(a / b for a, b, _ in turns), "×", 120
    )
    per_year = statistics.median(a / years / c for a, _, c in turns)
    yield Figure("… a simulated year, against gen-adequacy drawing one", per_year, "×", 1)
