"""Demand that answers to price: how strongly, what it does, and what it is worth."""

from dash import html

from ...links.units import Units
from ...model.formatting import amount, rounded_up
from ...model.national.results.response_worth import CUBES, MEASURED_ELASTICITIES, response_worth
from ...model.national.results.summary import summarise
from ...model.national.run import Run
from ..cards import card, table, term, tile
from ..controls import edit_button

_EFFECTS = {
    "demand_put_off_twh": ("Put off", "Demand that waited for a later surplus."),
    "demand_overdue_twh": ("Fell due", "Of what was put off, the part that could wait no longer."),
    "demand_forgone_twh": ("Forgone", "Demand that people went without. It is not unmet demand."),
}


def response(run: Run, is_compact: bool, units: Units) -> list[html.Section]:
    free = run.scenario.preset.free
    is_free = free is None or "demand_elasticity" in free
    choose = card(
        "Let demand answer to price",
        "When backup is stretched the price rises, and homes and industry use less. The elasticity "
        "says how much less. "
        + ("Try a measured one, from a survey of 56 studies." if is_free else "It is locked here."),
        elasticity_choices() if is_free else None,
    )
    return [choose, *(_effect_cards(run, units) if run.response else [])]


def elasticity_choices() -> html.Div:
    def button(place: str, elasticity: float) -> html.Button:
        text = amount(elasticity)
        return edit_button(
            text, {"set": {"demand_elasticity": elasticity}}, label=f"{text}, {place}"
        )

    rows = [
        (place, *(button(place, value) for value in values))
        for place, values in MEASURED_ELASTICITIES.items()
    ]
    return table("Measured elasticities", ("", "Low", "Middle", "High"), rows, "elasticities")


def _effect_cards(run: Run, units: Units) -> list[html.Section]:
    summary, worth = summarise(run), response_worth(run)
    per_gw, store_unit = units.power.factor, units.power.name.replace("W", "Wh")
    effects = [
        tile(term(*words), amount(summary[k] * units.yearly.factor), units.yearly.name)
        for k, words in _EFFECTS.items()
    ]
    effects.append(
        tile(
            "Waiting at the end",
            amount(summary["demand_waiting_end_twh"] * 1000 * per_gw),
            store_unit,
        )
    )
    equals = [
        _worth_tile("More backup", worth.backup_gw, per_gw, units.power.name),
        _worth_tile("Or a battery of", worth.battery_gwh, per_gw, store_unit),
    ]
    cubes = [
        (
            name,
            amount(CUBES[name].holds_mwh),
            CUBES[name].returns,
            amount(rounded_up(count, 2)),
        )
        for name, count in worth.cubes().items()
    ]
    headings = ("That battery in 10 m cubes", "MWh in each", "Comes back", "Cubes")
    return [
        card(
            "What it does",
            "The chart above shows it as “Turned down” and “Catching up”.",
            html.Div(effects, className="tiles narrow"),
        ),
        card(
            "What it is worth",
            "With fixed demand, it would take this to leave as little electricity unmet. The "
            "battery has no losses, is kept for short hours, and refills from curtailed power.",
            html.Div(equals, className="tiles narrow"),
            table("The battery to scale", headings, cubes, "narrow") if worth.battery_gwh else None,
        ),
    ]


def _worth_tile(label: str, value: float | None, factor: float, unit: str) -> html.Div:
    if value is None:
        return tile(label, "–", "", "No amount would do: the fuel runs out")
    return tile(label, amount(value * factor), unit)
