"""Large branches, which the simplex method would take minutes over."""

import numpy as np
import pytest
from scipy import sparse

from hourly_energy.model.islands import interior, program, simplex
from hourly_energy.model.islands.cholesky import NormalEquations
from hourly_energy.model.islands.dissection import dissection_order
from hourly_energy.model.islands.simulate import simulate_islands
from hourly_energy.model.islands.summary import summarise_islands
from hourly_energy.model.islands.windows import Window, month_window

from support.large_networks import SHAPES, large_network
from support.material import material
from support.networks import islands

DAYS = Window("days", "three days", 0, 72)
TOTALS = ("dispatch_cost_gbp", "unserved_gwh", "curtailed_gwh", "battery_loss_gwh")
EXTREMES = [
    {},
    {"wind_mw": 200},
    {"battery_mwh": 0, "flexible_pct": 0},
    {"battery_mwh": 1e7, "battery_hours": 1000, "line_mw": 1e5, "flexible_pct": 100},
    {"battery_mwh": 1e-300, "line_mw": 1e-8, "demand_gwh": 1e6},
    dict.fromkeys(("line_mw", "wind_mw", "tidal_mw", "solar_mw", "demand_gwh"), 0),
]


def totals(zones, dataset, window=DAYS):
    summary = summarise_islands(simulate_islands(islands(zones), dataset, window))
    return [summary[name] for name in TOTALS]


@pytest.mark.parametrize("sizes", EXTREMES)
@pytest.mark.parametrize("shape", SHAPES)
def test_both_methods_find_the_same_totals(stand_in, monkeypatch, shape, sizes):
    zones = large_network(8, shape, **sizes)
    with monkeypatch.context() as patch:
        patch.delattr(simplex, "solve")
        found = totals(zones, stand_in)
    monkeypatch.setattr(program, "_MOST_FOR_SIMPLEX", 999)
    assert found == pytest.approx(totals(zones, stand_in), rel=1e-6, abs=1e-3)


@pytest.mark.parametrize("sizes", EXTREMES)
@pytest.mark.parametrize("count", [1, 2])
def test_a_guided_start_finds_the_same_totals(stand_in, monkeypatch, count, sizes):
    zones = large_network(count, "chain", **sizes)
    expected = totals(zones, stand_in)
    monkeypatch.setattr(program, "_LONGEST_UNGUIDED_H", 0)
    monkeypatch.delattr(simplex, "solve")
    assert totals(zones, stand_in) == pytest.approx(expected, rel=1e-6, abs=1e-3)


def test_a_month_of_a_long_chain_needs_no_simplex(real, monkeypatch):
    zones = material("user-files/costly/chain20.link").read_text().strip().partition("=")[2]
    monkeypatch.delattr(simplex, "solve")
    assert totals(zones, real, month_window("calm", real))[0] == pytest.approx(
        195_016_700, rel=1e-5
    )


def test_simplex_takes_over_from_a_search_that_does_not_converge(stand_in, monkeypatch):
    zones = large_network(4, "chain")
    expected = totals(zones, stand_in)
    monkeypatch.setattr(interior, "_MOST_STEPS", 3)
    assert totals(zones, stand_in) == pytest.approx(expected, rel=1e-6, abs=1e-3)


def test_a_long_search_reports_between_its_steps(stand_in, monkeypatch):
    monkeypatch.setattr(simplex, "PAUSE_EVERY_S", 0.0)
    steps = []
    simulate_islands(islands(large_network(4, "star")), stand_in, DAYS, lambda *s: steps.append(s))
    assert steps[:10] == [(0, 4, "z0")] * 10


@pytest.mark.parametrize("hours", [1, 2, 7, 100])
def test_the_order_has_every_equation_once(hours):
    neighbours = [frozenset(group) for group in ({1, 2}, {0}, {0, 3, 4}, {2}, {2})]
    order = dissection_order(neighbours, frozenset({1, 3, 4}), hours)
    assert sorted(order) == list(range(5 * hours))


def test_the_factor_solves_equations_of_which_some_are_empty_or_repeated():
    random = np.random.default_rng(1)
    rows = random.normal(size=(40, 90)) * (random.random((40, 90)) < 0.1)
    rows[7], rows[1] = 0, rows[0]
    weights = random.uniform(0.1, 10, 90)
    product = rows * weights @ rows.T
    wanted = product @ random.normal(size=40)
    equations = NormalEquations(sparse.csr_array(rows))
    equations.factorise(weights)
    assert product @ equations.solve(wanted) == pytest.approx(wanted)
