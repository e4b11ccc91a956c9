"""How much of the electricity comes from fossil fuel, and how much CO₂ that emits."""

from collections.abc import Mapping
from typing import NamedTuple

from ..dispatch import Means
from ..ledger.reading import flows_of
from ..ledger.rows import Direction
from ..ledger.table import STORES
from .emissions import MT_PER_TWH

_GENERATION = [flow.name for flow in flows_of("electricity", Direction.GENERATION)]
_PLANT = ("biomass_plant", "gas_ccs", "backup")
# All that `clean_power` reads.
POWER_FLOWS = (
    *_GENERATION,
    *_PLANT,
    *("curtailed", "backup_methane", "backup_liquid", "backup_coal", "gas_ccs_methane"),
)


class FossilShares(NamedTuple):
    """Each fuel is one pool, so all its users burn the same mix, in all years."""

    methane: float
    liquid: float

    @classmethod
    def of(cls, means: Means, twh: Mapping[str, float]) -> "FossilShares":
        def share(fuel: str, end_gwh: float, lost_twh: float) -> float:
            if not (fossil_twh := twh[f"fossil_{fuel}"]):
                return 0.0
            drawn_gwh = STORES[f"{fuel}_store"].start_gwh(means.scenario) - end_gwh
            made_twh = sum(twh[flow.name] for flow in flows_of(fuel, Direction.SUPPLY))
            own_twh = made_twh + drawn_gwh / 1000 / means.dataset.years - lost_twh
            return fossil_twh / (fossil_twh + max(own_twh, 0.0))

        seen = means.extremes
        return cls(
            share("methane", seen.methane_end_gwh, twh["methane_lost"]),
            share("liquid", seen.liquid_end_gwh, 0.0),
        )


def clean_power(means: Means, shares: FossilShares, twh: Mapping[str, float]) -> dict[str, float]:
    """For the flows of any period. Biomass and imports count as free of carbon."""
    backup, captured = means.backup, means.scenario["gas_ccs_capture_pct"] / 100
    gas_twh, oil_twh = twh["backup_methane"] * shares.methane, twh["backup_liquid"] * shares.liquid
    unabated_twh = (
        gas_twh / backup.methane.fuel_per_electricity
        + oil_twh / backup.liquid.fuel_per_electricity
        + twh["backup_coal"] / backup.coal.fuel_per_electricity
    )
    escaped_twh = twh["gas_ccs_methane"] * shares.methane * (1 - captured)
    emitted_mt = (
        (gas_twh + escaped_twh) * MT_PER_TWH["fossil_gas"]
        + oil_twh * MT_PER_TWH["fossil_oil"]
        + twh["backup_coal"] * MT_PER_TWH["coal"]
    )
    # Stores can spill more than is generated, and that is no negative output.
    used_twh = max(sum(twh[name] for name in _GENERATION) - twh["curtailed"], 0.0)
    home_twh = used_twh + sum(twh[name] for name in _PLANT)
    per_twh = 1 / home_twh if home_twh > 1e-9 else 0.0
    return {
        "unabated_fossil_pct": 100 * unabated_twh * per_twh,
        "grid_intensity_g_per_kwh": 1000 * emitted_mt * per_twh,
        "captured_mt": twh["gas_ccs_methane"] * MT_PER_TWH["fossil_gas"] * captured,
    }
