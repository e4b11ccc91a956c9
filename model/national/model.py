"""The national model, as analyses and exports see it."""

from ..interface import Measure, Model, Variable, read_results
from ..scenario import Scenario
from .accounts.costs import PLANT
from .ledger.reading import FIRM
from .ledger.table import FLOWS, NODES
from .presets import PRESETS
from .results.hourly import hourly_frame
from .results.summary import all_unmet_hours, summarise, summary_of
from .simulate import simulate

RESULTS = read_results("national")
RESULTS |= {
    FLOWS[name].key: Measure(NODES[FLOWS[name].partner].label, "TWh/y")
    for name in FIRM
    if FLOWS[name].key not in RESULTS
}

_USUAL_BOUNDS = {  # for a country
    "offshore_wind_gw": (0, 300),
    "onshore_wind_gw": (0, 60),
    "solar_pv_gw": (0, 300),
    "electrolysis_gw": (0, 100),
    "backup_gw": (0, 150),
    "electricity_store_gwh": (0, 1000),
    "hydrogen_store_gwh": (0, 100_000),
    "methane_store_gwh": (0, 200_000),
}
# What a town on the grid can build for itself.
_TOWN_BOUNDS = {
    "onshore_wind_gw": (0, 200),
    "solar_pv_gw": (0, 300),
    "electricity_store_gwh": (0, 1000),
    "electricity_store_gw": (0, 100),
}


def is_town(scenario: Scenario) -> bool:
    return scenario.preset.key == "town" and scenario.is_community


def _variables(scenario: Scenario) -> dict[str, Variable]:
    usual = _TOWN_BOUNDS if is_town(scenario) else _USUAL_BOUNDS
    return {
        name: Variable(*scenario.everyday(name, usual.get(name)), name in usual)
        for name in dict.fromkeys((*usual, *PLANT, "biogas_feedstock_twh"))
    }


NATIONAL_MODEL = Model(
    "national",
    PRESETS,
    RESULTS,
    simulate,
    summarise,
    hours=lambda run: map(hourly_frame, run.parts(years=1)),
    cost="cost_bn_gbp",
    shortfall="unmet_twh",
    short_hours=all_unmet_hours,
    variables=_variables,
    quick_summary=summary_of,
)
