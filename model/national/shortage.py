"""When an hour counts as short, and a flow as none. Both are relative to demand."""

from ..scenario import Scenario
from ..units import mean_gw
from .presets import TABLE, TOTALS

_DEMANDS = [name for names in TOTALS.values() for name in names if name.endswith("_twh")]
_POWERS = [name for name, parameter in TABLE.items() if parameter.unit in ("GW", "GW/°C")]


def negligible_gw(scenario: Scenario) -> float:
    """About 1 kW for Britain. With next to no demand, it stays above the plant's rounding errors."""
    values = scenario.values
    demand_gw = mean_gw(sum(scenario[name] for name in _DEMANDS))
    return max(1e-8 * demand_gw, 1e-11 * float(max(values[name] for name in _POWERS)), 1e-30)
