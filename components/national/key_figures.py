"""The key figures, with their change from the preset."""

from dash import html

from ...links.labels import in_labels
from ...links.units import Units
from ...model.analysis.aims import AIMS, meets_aim
from ...model.analysis.rules import better_rules
from ...model.formatting import amount, counted, sentence_case, signed
from ...model.interface import Summary
from ...model.national.ledger.reading import CARRIERS
from ...model.national.model import NATIONAL_MODEL, RESULTS
from ...model.national.presets import TABLE
from ...model.national.results.reliance import carriers_in_use
from ...model.national.results.summary import unmet_hours
from ...model.national.run import Run
from ...model.scenario import Scenario
from ...reports.key_figures import key_results, worth_showing
from ...reports.national.cautions import left_out_twh
from ...reports.national.labels import plant_label
from ...reports.national.prices import cost_range, prices_name
from ...reports.national.rules import rule_remark
from ..cards import aim_mark, term, tile
from ..controls import edit_button

# The page's plain names. Tables and files keep the terms of the trade.
_PLAIN = {
    "unabated_fossil_pct": "Fossil, no capture",
    "consumed_intensity_g_per_kwh": "Carbon per unit",
    "direct_renewables_pct": "Met straight away",
    "curtailed_twh": "Thrown away",
    "backup_peak_gw": "Most backup at once",
    "biomass_twh": "Plants and waste used",
}
_LEADING = ("unmet_hours_per_year", "cost_bn_gbp", "backup_twh", "curtailed_twh")
_LEADING_IN_A_COMMUNITY = ("direct_renewables_pct", "imports_twh")


def key_figures(
    scenario: Scenario, summary: Summary, start: Summary, units: Units
) -> tuple[list[html.Div], list[html.Div]]:
    """Those that are always in view, and the rest. An aim that is or was missed stays in view."""
    plain = _PLAIN | {"backup_twh": f"From {plant_label(scenario, 'backup').lower()}"}
    leading: list[html.Div] = []
    others: list[html.Div] = []
    first = _LEADING + _LEADING_IN_A_COMMUNITY if scenario.is_community else _LEADING
    for key in worth_showing(key_results(NATIONAL_MODEL), summary, start):
        label, _, meaning, *_ = RESULTS[key]
        name = term(plain[key], f"{label}. {meaning}") if key in plain else term(label, meaning)
        is_missed = key in AIMS and not meets_aim(scenario, key, max(summary[key], start[key]))
        leads = key in first or is_missed
        (leading if leads else others).append(
            figure_tile(name, key, scenario, summary, start, units)
        )
    return leading, others


def figure_tile(
    label: object, key: str, scenario: Scenario, summary: Summary, start: Summary, units: Units
) -> html.Div:
    factor, unit = units.result(RESULTS[key].unit)
    difference = (summary[key] - start.get(key, summary[key])) * factor
    change = f"{signed(difference)} from the start" if abs(difference) >= 0.005 else ""
    return tile(
        label, amount(summary[key] * factor), unit, change, _aside(key, scenario, summary, units)
    )


def _aside(key: str, scenario: Scenario, summary: Summary, units: Units) -> html.Span | None:
    if key in AIMS:
        return aim_mark(
            meets_aim(scenario, key, summary[key]), f"aim: {amount(scenario[AIMS[key]])}"
        )
    words = {"unmet_hours_per_year": ["from weather alone"]}.get(key, [])
    if key == "cost_bn_gbp":
        words = [cost_range(summary, units), f"at {prices_name(scenario)}"]
    if is_flattered := RESULTS[key].is_flattered and left_out_twh(summary):
        words.append("leaves out unmet")
    text = ", ".join(filter(None, words))
    return html.Span(text, className="aim doubtful" if is_flattered else "aim") if text else None


def carriers(run: Run, summary: Summary, units: Units) -> list[html.Li]:
    def entry(carrier: str) -> html.Li:
        hours, name = unmet_hours(summary, carrier), sentence_case(CARRIERS[carrier])
        if not hours:
            return html.Li(f"{name} met", className="met")
        energy = amount(summary[f"unmet_{carrier}_twh"] * units.yearly.factor)
        return html.Li(
            f"{name}: {counted(hours, 'hour')}, {energy} {units.yearly.name} unmet",
            className="short",
        )

    used = carriers_in_use(run.means)
    return [
        entry(carrier) for carrier in CARRIERS if carrier in used or unmet_hours(summary, carrier)
    ]


def remarks(texts: list[str]) -> list[html.P]:
    return [html.P(in_labels(text, TABLE), className="remark") for text in texts]


def rule_offers(run: Run, summary: Summary, units: Units) -> list[html.P]:
    return [
        html.P(
            [
                f"{rule_remark(rule, summary, units)} ",
                edit_button("Use that rule", {"set": {rule.name: rule.value}}, "link"),
            ],
            className="remark",
        )
        for rule in better_rules(run, summary)
    ]
