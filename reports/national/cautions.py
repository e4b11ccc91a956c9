"""What qualifies a scenario's cost, land and detail."""

from collections.abc import Mapping

from ...model.datasets.dataset import Dataset
from ...model.formatting import amount
from ...model.national.accounts.costs import has_free_imports
from ...model.national.accounts.land import UK_KHA, exceeds_the_uk
from ...model.national.presets import DETAIL, TABLE
from ...model.scenario import Scenario
from ..data_notes import demand_step_note, wave_note
from .scale import WHOLE_COUNTRY, Scale

_TOLERANCE_PCT = 0.5
FREE_IMPORTS = (
    "Imported hydrogen has no price here, so the cost is too low. Set one under Cost assumptions."
)


def cautions(
    scenario: Scenario, summary: Mapping[str, float], scale: Scale = WHOLE_COUNTRY
) -> list[str]:
    texts = [left_out(summary, scale), *uneven_shares(scenario), *_idle_detail(scenario)]
    if has_free_imports(scenario):
        texts.append(FREE_IMPORTS)
    if exceeds_the_uk(land_kha := summary.get("land_total_kha", 0)):
        texts.append(
            "With all its biomass grown at home, as this method assumes, the whole country would "
            f"need more land than there is: {amount(land_kha)} kha, where the UK has {UK_KHA:,}."
        )
    return list(filter(None, texts))


def left_out_twh(summary: Mapping[str, float]) -> float:
    """Unmet energy that flatters the accounts: any fuel, or over 1% of electricity."""
    fuel_twh = summary["unmet_twh"] - summary["unmet_electricity_twh"]
    is_telling = (
        fuel_twh > 1e-6 or summary["unmet_electricity_twh"] > summary["demand_twh"] / 100 + 1e-6
    )
    return summary["unmet_twh"] if is_telling else 0.0


def left_out(summary: Mapping[str, float], scale: Scale = WHOLE_COUNTRY) -> str:
    if not (twh := left_out_twh(summary)):
        return ""
    return (
        f"Cost, land, biomass and emissions leave out the {scale.words(twh, 'TWh')} a year that goes unmet, "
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
        "A planned store sees the weather perfectly." if plans else "",
    ]
    return list(filter(None, notes))


def uneven_shares(scenario: Scenario, by_name: bool = False) -> list[str]:
    notes = []
    for title, names in TABLE.share_sets.items():
        total_pct = sum(scenario[name] for name in names)
        if abs(total_pct - 100) > _TOLERANCE_PCT:
            which = f" ({', '.join(names)})" if by_name else ""
            notes.append(f"The {title} shares sum to {total_pct:g}%, and are used as given{which}.")
    return notes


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
