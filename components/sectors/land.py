"""Land against the UK's area, the emissions balance, and embodied energy."""

from typing import Any

from ...links.units import Units
from ...model.formatting import amount, percent
from ...model.interface import Summary
from ...model.national.accounts import emissions, land
from ...model.national.presets import TABLE
from ...model.scenario import Scenario
from ...reports.national.cautions import whose_land
from ..cards import card
from ..charts.bars import bars
from ..charts.theme import LOOKS
from ..widgets import Chart
from .energy import missing_detail

_CROP, _OTHER = LOOKS["biomass"].colour, "#9aa5b0"


def land_cards(scenario: Scenario, summary: Summary, units: Units) -> list[Any]:
    def chart(label: str, parts: list[tuple[str, str, float]], unit: str) -> Chart | None:
        factor, shown_unit = units.result(unit)
        shown = [(name, colour, value * factor) for name, colour, value in parts if value]
        return (
            Chart(figure=bars(sorted(shown, key=lambda part: -part[2]), shown_unit), label=label)
            if shown
            else None
        )

    areas = [(name, _CROP, kha) for name, kha in land.energy_crops_kha(scenario, summary).items()]
    if scenario["land_detail"]:
        areas += [(TABLE[name].label, _OTHER, scenario[name]) for name in land.AREAS]
    is_whole = emissions.has_whole_balance(scenario)
    gases_mt = emissions.balance_mt(scenario, summary) if is_whole else emissions.fossil_mt(summary)
    gases = [
        (name, LOOKS["shortfall" if mt > 0 else "surplus"].colour, mt)
        for name, mt in gases_mt.items()
    ]
    embodied = [(*LOOKS[name], twh) for name, twh in emissions.embodied_twh(scenario).items()]
    return [
        None
        if scenario["land_detail"]
        else missing_detail("land_detail", "land, or emissions outside energy"),
        None
        if scenario["transport_detail"]
        else missing_detail("transport_detail", "flying, which warms at altitude"),
        card(*_land_words(scenario, summary, units), chart("Land by use", areas, "kha")),
        card(*_emission_words(summary, units), chart("Sources and sinks", gases, "Mt/y")),
        card(
            f"Embodied energy: {amount(summary['embodied_twh'] * units.yearly.factor)} {units.yearly.name}",
            "The energy to make wind turbines and solar panels, spread over their lives.",
            chart("Embodied energy", embodied, "TWh/y"),
        ),
    ]


def _land_words(scenario: Scenario, summary: Summary, units: Units) -> tuple[str, str]:
    there_kha, whose = land.available_kha(scenario), whose_land(scenario)
    if "land_total_kha" not in summary:
        share = percent(100 * summary["energy_crops_kha"] / there_kha)
        return (
            f"Energy crops take {share} of {whose}",
            "Food, forests and towns are missing, so there is no total.",
        )
    total_kha = summary["land_total_kha"]
    takes, there = (units.words(kha, "kha") for kha in (total_kha, there_kha))
    words = f"It takes {takes} of {there}. All biomass (green) is grown at home."
    if total_kha <= there_kha:
        return f"The land fits {whose}", words
    more = percent(100 * total_kha / there_kha - 100)
    if not land.exceeds_the_land(scenario, total_kha):
        return (
            f"This needs {more} more land than {whose} has",
            f"{words} Under 1% is within the method's rounding.",
        )
    return (
        f"Growing all its biomass at home would take {more} more land than {whose} has",
        f"{words} The method adds those crops to the land in use; a real country can import biomass.",
    )


def _emission_words(summary: Summary, units: Units) -> tuple[str, str]:
    def yearly(key: str) -> str:
        return units.words(summary[key], "Mt/y").removesuffix("/y") + "CO₂e a year"

    if "net_emissions_mt" not in summary:
        title = f"Fossil fuel emits {yearly('fossil_emissions_mt')}"
        return title, "Other sources and the sinks are missing, so there is no net total."
    hint = (
        "CO₂e is all gases, as CO₂. Net zero is where the sinks, to the left, cancel the sources."
    )
    return f"Net emissions: {yearly('net_emissions_mt')}", hint
