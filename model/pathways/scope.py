"""What a pathway's cost covers, and so which others it may be ranked with."""

import math

from ..national.presets import TOTALS
from ..scenario import Scenario
from .pathway import Pathway

_FUEL_USES = [
    *(
        name
        for names in TOTALS.values()
        for name in names
        if any(fuel in name for fuel in ("gas", "methane", "hydrogen", "liquid", "coal", "biomass"))
    ),
    *(f"other_{fuel}_twh" for fuel in ("gas", "oil", "coal")),
]
_BOILERS = [f"{fuel}_boiler_share_pct" for fuel in ("gas", "hydrogen", "oil", "coal")]


def _burns_fuel(scenario: Scenario) -> bool:
    has_heat = scenario["space_heat_gw_per_k"] or scenario["hot_water_twh"]
    return any(scenario[name] for name in _FUEL_USES + (_BOILERS if has_heat else []))


def is_power_only(pathway: Pathway) -> bool:
    """Its cars and heating count once they are electric, and the fuel that they burnt before does not."""
    turns = {pathway.years[0], *pathway.key_years, pathway.years[-1]}
    return not any(_burns_fuel(pathway.scenario_in(y)) for y in turns if y in pathway.years)


def unlikeness(one: Pathway, other: Pathway) -> str:
    """Why their totals measure different things, if they do."""
    if is_power_only(one) != is_power_only(other):
        return "scope"
    if not math.isclose(one.size, other.size, rel_tol=0.01):
        return "size"
    if one.years != other.years:
        return "years"
    same_prices = all(one[name] == other[name] for name in ("cost_set", "discount_rate_pct"))
    return "" if same_prices else "prices"
