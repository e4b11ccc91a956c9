"""The most that a battery could save, by a linear program that sees all the hours at once."""

import numpy as np
from scipy import sparse
from scipy.optimize import linprog


def least_bill_p(run):
    """For plain hours, without the standing charge.

    Columns: each hour's import, export, curtailment, charge, discharge and level.
    """
    scenario, n = run.scenario, run.dataset.hours
    kept, size_kwh = (scenario["battery_efficiency_pct"] / 100) ** 0.5, scenario["battery_kwh"]
    power_kw = min(scenario["battery_kw"], size_kwh / scenario["battery_hours"])
    one, spare_kw = sparse.eye(n), run.supply_kw - run.demand_kw
    rows = sparse.block_array(
        [
            [-one, one, one, one, -one, None],
            [None, None, None, -kept * one, one / kept, one - sparse.eye(n, k=-1)],
        ]
    )
    lack_kw, surplus_kw = np.maximum(-spare_kw, 0), np.maximum(spare_kw, 0)
    most = [
        np.minimum(np.maximum(power_kw - spare_kw, lack_kw), scenario["import_limit_kw"]),
        np.minimum(np.maximum(power_kw + spare_kw, surplus_kw), scenario["export_limit_kw"]),
        surplus_kw,
        *(np.full(n, bound) for bound in (power_kw, power_kw, size_kwh)),
    ]
    solved = linprog(
        np.concatenate([run.prices.buy_p, -run.prices.sell_p, np.zeros(4 * n)]),
        A_eq=rows,
        b_eq=np.concatenate([spare_kw, np.zeros(n)]),
        bounds=np.column_stack([np.zeros(6 * n), np.concatenate(most)]),
    )
    if not solved.success:
        raise RuntimeError(solved.message)
    return solved.fun


def market_prices_p(hours, seed=1):
    """To buy and to sell: an evening peak, a level for each day, and some hours below zero."""
    random, hour = np.random.default_rng(seed), np.arange(hours) % 24
    by_day = np.repeat(random.normal(8, 4, hours // 24), 24)
    market = by_day + 3 * np.sin((hour - 9) * np.pi / 12) + 6 * (abs(hour - 17) < 2)
    market += random.normal(0, 1.5, hours)
    return market + np.maximum(market, 0) * 1.1 + 2, market
