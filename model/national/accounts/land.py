"""Land for energy crops, and the wood that forests give. Areas are in kha."""

from collections.abc import Mapping

from ...scenario import Scenario
from ..presets import DETAIL

UK_KHA = 24_728
AREAS = tuple(name for name in DETAIL["land"] if name.endswith("_kha"))
CO2_PER_WOOD = 0.5 * 44 / 12  # half of dry wood is carbon

_MWH_PER_TONNE, _HARVESTED, _WASTE_TWH = 4.72, 0.95, 34.15
_FORESTRY_BURNT = 0.65


def wood_mt(scenario: Scenario) -> dict[str, float]:
    """Each year, from growth in tonnes of CO₂ per hectare."""

    def productive_kha(kind: str) -> float:
        return sum(scenario[f"{age}_productive_{kind}_woodland_kha"] for age in ("existing", "new"))

    return {
        "short_rotation": scenario["short_rotation_forestry_kha"] * 5.08 / 1000 / CO2_PER_WOOD,
        "productive": (productive_kha("broadleaf") * 0.7 + productive_kha("coniferous") * 1.47)
        / 1000
        / CO2_PER_WOOD,
    }


def energy_crops_kha(scenario: Scenario, summary: Mapping[str, float]) -> dict[str, float]:
    """All biomass is grown at home. Without the land detail, no forest supplies any."""
    feedstock_twh, synthesis_twh = (
        scenario["biogas_feedstock_twh"],
        summary["synthesis_biomass_twh"],
    )
    forest_mt = (
        wood_mt(scenario)["short_rotation"] * _FORESTRY_BURNT if scenario["land_detail"] else 0
    )
    burnt_twh = summary["biomass_twh"] - feedstock_twh - synthesis_twh - forest_mt * _MWH_PER_TONNE
    crops = {  # TWh, and tonnes per hectare
        "Ryegrass for biogas": (feedstock_twh - _WASTE_TWH * scenario.size, 10.5),
        "Miscanthus for liquid fuel": (synthesis_twh, 15),
        "Coppice for burning": (burnt_twh, 12.75),
    }
    return {
        name: max(twh, 0) / _MWH_PER_TONNE / _HARVESTED / t * 1000
        for name, (twh, t) in crops.items()
    }


def available_kha(scenario: Scenario) -> float:
    """The UK's land, or a community's share of it."""
    return UK_KHA * scenario.size


def exceeds_the_land(scenario: Scenario, land_kha: float) -> bool:
    return land_kha > 1.01 * available_kha(scenario)
