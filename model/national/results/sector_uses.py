"""Where a sector's energy goes, by use and carrier, in TWh per year."""

from ..presets import TABLE
from ..run import Run
from ..sectors import CALCULATORS, totals
from .flows import energy_flows

SectorUses = dict[tuple[str, str], float]  # (label, carrier): TWh

_CARRIERS = {
    "flexible": "flexible",
    "hydrogen": "hydrogen",
    "methane": "methane",
    "gas": "methane",
    "liquid": "liquid",
    "coal": "coal",
    "biomass": "biomass",
}
_HEAT = ("space_heat_gw_per_k", "hot_water_twh")


def sector_uses(sector: str, run: Run) -> SectorUses:
    """The detail where that is in force, and otherwise the total itself."""
    scenario = run.scenario
    uses = CALCULATORS[sector](scenario.values)
    parts: SectorUses = {}
    for total in totals(uses):
        if total in _HEAT:
            continue
        carrier = next(
            (carrier for word, carrier in _CARRIERS.items() if word in total), "electricity"
        )
        if scenario[f"{sector}_detail"] and total not in scenario.changes:
            shares = {use: twh for (use, target), twh in uses.items() if target == total}
        else:
            shares = {total: scenario[total]}
        parts |= {
            (TABLE[use].label, carrier): parts.get((TABLE[use].label, carrier), 0) + twh
            for use, twh in shares.items()
        }
    if sector == "buildings":
        for (source, target), twh in energy_flows(run).items():
            if target == "heat" and source != "from_stock":
                parts["Heating and hot water", source] = twh
    return {part: twh for part, twh in parts.items() if twh > run.negligible_twh}
