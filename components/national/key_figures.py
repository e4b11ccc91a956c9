"""The key figures, with their change from the preset."""

from dash import html

from ...links.labels import in_labels
from ...model.analysis.aims import AIMS, meets_aim
from ...model.formatting import amount, counted, sentence_case, signed
from ...model.national.dispatch import Run
from ...model.national.ledger.reading import CARRIERS
from ...model.national.presets import TABLE
from ...model.national.results.reliance import carriers_in_use
from ...model.national.results.summary import Summary, unmet_hours
from ...model.scenario import Scenario
from ...reports.national.cautions import left_out_twh
from ...reports.national.key_figures import FLATTERED, KEY_FIGURES, RESULTS, worth_showing
from ...reports.national.scale import Scale
from ..cards import term, tile

# The page's plain names. Tables and files keep the terms of the trade.
_PLAIN = {
    "unabated_fossil_pct": "Fossil, no capture",
    "grid_intensity_g_per_kwh": "Carbon per unit",
    "direct_renewables_pct": "Met straight away",
    "curtailed_twh": "Thrown away",
    "backup_twh": "From backup",
    "backup_peak_gw": "Most backup at once",
    "biomass_twh": "Plants and waste used",
}
_LEADING = ("unmet_hours_per_year", "cost_bn_gbp", "backup_twh", "curtailed_twh")
_LEADING_IN_A_COMMUNITY = ("direct_renewables_pct", "imports_twh")


def key_figures(
    scenario: Scenario, summary: Summary, start: Summary, scale: Scale
) -> tuple[list[html.Div], list[html.Div]]:
    """Those that are always in view, and the rest. An aim that is or was missed stays in view."""
    leading: list[html.Div] = []
    others: list[html.Div] = []
    first = _LEADING + _LEADING_IN_A_COMMUNITY * (scale.share != 1)
    for key in worth_showing(KEY_FIGURES, summary, start):
        label, _, meaning = KEY_FIGURES[key]
        name = term(_PLAIN[key], f"{label}. {meaning}") if key in _PLAIN else term(label, meaning)
        is_missed = key in AIMS and not meets_aim(scenario, key, max(summary[key], start[key]))
        leads = key in first or is_missed
        (leading if leads else others).append(
            figure_tile(name, key, scenario, summary, start, scale)
        )
    return leading, others


def figure_tile(
    label: object, key: str, scenario: Scenario, summary: Summary, start: Summary, scale: Scale
) -> html.Div:
    factor, unit = scale.shown(1, RESULTS[key][1])
    difference = summary[key] - start.get(key, summary[key])
    change = f"{signed(difference * factor)} from the start" if abs(difference) >= 0.005 else ""
    return tile(label, amount(summary[key] * factor), unit, change, _aside(key, scenario, summary))


def _aside(key: str, scenario: Scenario, summary: Summary) -> html.Span | None:
    if key in AIMS:
        is_met, aim = meets_aim(scenario, key, summary[key]), amount(scenario[AIMS[key]])
        words = f"{'standard' if 'hours' in key else 'aim'}: {aim}"
        said = html.Span("within the " if is_met else "over the ", className="unseen")
        return html.Span([said, words], className=f"aim {'met' if is_met else 'short'}")
    if key in FLATTERED and left_out_twh(summary):
        return html.Span("leaves out unmet", className="aim doubtful")
    return None


def carriers(run: Run, summary: Summary, scale: Scale) -> list[html.Li]:
    def entry(carrier: str) -> html.Li:
        hours, name = unmet_hours(summary, carrier), sentence_case(CARRIERS[carrier])
        if not hours:
            return html.Li(f"{name} met", className="met")
        energy = amount(summary[f"unmet_{carrier}_twh"] * scale.per_twh)
        return html.Li(
            f"{name}: {counted(hours, 'hour')}, {energy} {scale.energy_unit} unmet",
            className="short",
        )

    used = carriers_in_use(run.means)
    return [
        entry(carrier) for carrier in CARRIERS if carrier in used or unmet_hours(summary, carrier)
    ]


def remarks(texts: list[str]) -> list[html.P]:
    return [html.P(in_labels(text, TABLE), className="remark") for text in texts]
