"""What qualifies a scenario's cost, land and detail."""

from collections.abc import Mapping

from ...links.national.shares import uneven_shares
from ...links.units import TABLE_UNITS, Units
from ...model.datasets.dataset import RECENT_KEY, Dataset
from ...model.datasets.recent import WIND_NOTE
from ...model.national.accounts.costs import has_free_imports
from ...model.national.accounts.land import available_kha, exceeds_the_land
from ...model.national.presets import DETAIL, TABLE
from ...model.scenario import Scenario
from ..data_notes import demand_step_note, wave_note

FREE_IMPORTS = (
    "Imported hydrogen has no price here, so the cost is too low. Set one under Cost assumptions."
)


def cautions(
    scenario: Scenario, summary: Mapping[str, float], units: Units = TABLE_UNITS
) -> list[str]:
    texts = [left_out(summary, units), *uneven_shares(scenario), *_idle_detail(scenario)]
    if has_free_imports(scenario):
        texts.append(FREE_IMPORTS)
    if exceeds_the_land(scenario, land_kha := summary.get("land_total_kha", 0)):
        needed, there = (units.words(kha, "kha") for kha in (land_kha, available_kha(scenario)))
        texts.append(
            "With all its biomass grown at home, as this method assumes, this would need more land "
            f"than there is: {needed}, where {whose_land(scenario)} has {there}."
        )
    return list(filter(None, texts))


def whose_land(scenario: Scenario) -> str:
    return "the UK" if scenario.size == 1 else "its share of the UK"


def left_out_twh(summary: Mapping[str, float]) -> float:
    """Unmet energy that flatters the accounts: any fuel, or over 1% of electricity."""
    if "unmet_twh" not in summary:  # another model's
        return 0.0
    fuel_twh = summary["unmet_twh"] - summary["unmet_electricity_twh"]
    is_telling = fuel_twh > 0 or summary["unmet_electricity_twh"] > summary["demand_twh"] / 100
    return summary["unmet_twh"] if is_telling else 0.0


def left_out(summary: Mapping[str, float], units: Units = TABLE_UNITS) -> str:
    if not (twh := left_out_twh(summary)):
        return ""
    return (
        f"Cost, land, biomass and emissions leave out the {units.words(twh, 'TWh')} a year that goes unmet, "
        "so they may fall as demand rises."
    )


def notes_on_sources(scenario: Scenario, dataset: Dataset) -> list[str]:
    """Flaws in the data that this scenario uses, and what the model takes for granted in it."""
    follows_record = scenario["profiles"] != "flat" and not scenario["level_demand"]
    step = demand_step_note(dataset) if follows_record else ""
    plans = any(
        scenario[f"{s}_gwh"] and scenario[f"{s}_rule"] == "planned"
        for s in ("electricity_store", "long_store")
    )
    notes = [
        wave_note(dataset) if scenario["wave_gw"] else "",
        step and f"{step} “{TABLE['level_demand'].label}” takes that out.",
        WIND_NOTE if dataset.key == RECENT_KEY else "",
        "Your own wind output has had its losses already, so availability does not cut it again."
        if dataset.measured_outputs
        else "",
        "A planned store foresees the weather, and breakdowns, perfectly." if plans else "",
    ]
    return list(filter(None, notes))


def _idle_detail(scenario: Scenario) -> list[str]:
    return [
        f"{changed[0]} has no effect while {sector}_detail is false."
        for sector, names in DETAIL.items()
        if not scenario[f"{sector}_detail"]
        and (
            changed := [
                n
                for n in names
                if n in scenario.changes and not n.endswith("_detail") and "embodied" not in n
            ]
        )
    ]
