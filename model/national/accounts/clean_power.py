"""How much of the electricity comes from fossil fuel, and how much CO₂ that emits."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...scenario import Scenario
from ..ledger.reading import FIRM, FOSSILS, STATION_FUELS, flows_of
from ..ledger.rows import Direction, Flow, Kind
from ..ledger.table import FLOWS, NODES, STORES
from ..run import Means
from ..steps.generation import kept_share

_GENERATION = [flow.name for flow in flows_of("electricity", Direction.GENERATION)]
_STATIONS = [name for name in FIRM if NODES[FLOWS[name].partner].kind is Kind.CONVERTER]
_BURNT = [flow for flow in STATION_FUELS if flow.carrier in FOSSILS]
# All that `clean_power` reads.
POWER_FLOWS = (*_GENERATION, *_STATIONS, "imports", "curtailed", *(flow.name for flow in _BURNT))


def fossil_shares(means: Means, twh: Mapping[str, float]) -> dict[str, float]:
    """By carrier. Each is one pool, so all its users burn the same mix, in all years."""

    def share(fuel: str) -> float:
        if NODES[fuel].co2_mt_per_twh:
            return 1.0
        if not (fossil_twh := twh[f"fossil_{fuel}"]):
            return 0.0
        end_gwh = getattr(means.extremes, f"{fuel}_end_gwh")
        drawn_gwh = STORES[f"{fuel}_store"].start_gwh(means.scenario) - end_gwh
        made_twh = sum(twh[flow.name] for flow in flows_of(fuel, Direction.SUPPLY))
        own_twh = made_twh + drawn_gwh / 1000 / means.dataset.years - twh.get(f"{fuel}_lost", 0)
        return fossil_twh / (fossil_twh + max(own_twh, 0.0))

    return {fuel: share(fuel) for fuel in FOSSILS}


def _caught(scenario: Scenario, flow: Flow) -> float:
    capture = FIRM[flow.partner].capture
    return scenario[capture] / 100 if capture else 0


def emitted_mt(
    scenario: Scenario, shares: Mapping[str, float], twh: Mapping[str, Any]
) -> tuple[Any, Any]:
    """By the power stations here, and elsewhere for imports. Biomass counts as free of carbon."""
    stations_mt = sum(
        twh[f.name]
        * (FOSSILS[f.carrier].co2_mt_per_twh * shares[f.carrier] * (1 - _caught(scenario, f)))
        for f in _BURNT
    )
    return stations_mt, twh["imports"] * (scenario["import_intensity_g_per_kwh"] / 1000)


def clean_power(
    means: Means, shares: Mapping[str, float], twh: Mapping[str, Any]
) -> dict[str, Any]:
    """For the flows of any period, or for arrays of several."""
    scenario, unabated_twh, captured_mt = means.scenario, 0.0, 0.0
    for flow in _BURNT:
        captured_mt += (
            twh[flow.name] * FOSSILS[flow.carrier].co2_mt_per_twh * _caught(scenario, flow)
        )
        if not FIRM[flow.partner].capture:
            efficiency = scenario[flow.efficiency] / 100 * kept_share(scenario)
            unabated_twh += twh[flow.name] * shares[flow.carrier] * efficiency
    # Stores can spill more than is generated, and that is no negative output.
    used_twh = np.maximum(sum(twh[name] for name in _GENERATION) - twh["curtailed"], 0.0)
    home_twh = used_twh + sum(twh[name] for name in _STATIONS)

    def share(part: Any, whole_twh: Any) -> Any:
        return part / np.where(whole_twh > 10 * means.negligible_twh, whole_twh, np.inf)

    stations_mt, imports_mt = emitted_mt(scenario, shares, twh)
    return {
        "unabated_fossil_pct": 100 * share(unabated_twh, home_twh),
        "grid_intensity_g_per_kwh": 1000 * share(stations_mt, home_twh),
        "consumed_intensity_g_per_kwh": 1000
        * share(stations_mt + imports_mt, home_twh + twh["imports"]),
        "captured_mt": captured_mt,
        "import_emissions_mt": imports_mt,
    }
