"""How much of the electricity comes from fossil fuel, and how much CO₂ that emits."""

from collections.abc import Mapping

from ..ledger.reading import FIRM, FOSSILS, STATION_FUELS, flows_of
from ..ledger.rows import Direction, Kind
from ..ledger.table import FLOWS, NODES, STORES
from ..run import Means
from ..steps.generation import kept_share

_GENERATION = [flow.name for flow in flows_of("electricity", Direction.GENERATION)]
_STATIONS = [name for name in FIRM if NODES[FLOWS[name].partner].kind is Kind.CONVERTER]
_BURNT = [flow for flow in STATION_FUELS if flow.carrier in FOSSILS]
# All that `clean_power` reads.
POWER_FLOWS = (*_GENERATION, *_STATIONS, "curtailed", *(flow.name for flow in _BURNT))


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


def clean_power(
    means: Means, shares: Mapping[str, float], twh: Mapping[str, float]
) -> dict[str, float]:
    """For the flows of any period. Biomass and imports count as free of carbon."""
    scenario, unabated_twh, emitted_mt, captured_mt = means.scenario, 0.0, 0.0, 0.0
    for flow in _BURNT:
        capture, share = FIRM[flow.partner].capture, shares[flow.carrier]
        caught = scenario[capture] / 100 if capture else 0
        co2_mt = twh[flow.name] * FOSSILS[flow.carrier].co2_mt_per_twh
        emitted_mt += co2_mt * share * (1 - caught)
        captured_mt += co2_mt * caught
        if not capture:
            efficiency = scenario[flow.efficiency] / 100 * kept_share(scenario)
            unabated_twh += twh[flow.name] * share * efficiency
    # Stores can spill more than is generated, and that is no negative output.
    used_twh = max(sum(twh[name] for name in _GENERATION) - twh["curtailed"], 0.0)
    home_twh = used_twh + sum(twh[name] for name in _STATIONS)
    per_twh = 1 / home_twh if home_twh > 10 * means.negligible_twh else 0.0
    return {
        "unabated_fossil_pct": 100 * unabated_twh * per_twh,
        "grid_intensity_g_per_kwh": 1000 * emitted_mt * per_twh,
        "captured_mt": captured_mt,
    }
