"""The key figures, with their change from the preset."""

from dash import html

from ...model.analysis.aims import AIMS, meets_aim
from ...model.formatting import amount, counted, sentence_case, signed
from ...model.national.dispatch import Run
from ...model.national.ledger.reading import CARRIERS
from ...model.national.results.reliance import carriers_in_use
from ...model.national.results.summary import Summary, unmet_hours
from ...model.scenario import Scenario
from ...sharing.national.cautions import left_out_twh
from ...sharing.national.key_figures import FLATTERED, KEY_FIGURES, RESULTS, worth_showing
from ...sharing.national.scale import Scale
from ..cards import term, tile


def key_figures(
    scenario: Scenario, summary: Summary, start: Summary, scale: Scale
) -> list[html.Div]:
    short = term("Short hours", "Hours, in all the years together, with too little electricity.")
    labels = {"unmet_hours": short} | {key: term(f.label, f.help) for key, f in KEY_FIGURES.items()}
    return [
        figure_tile(labels[key], key, scenario, summary, start, scale)
        for key in worth_showing(labels, summary, start)
    ]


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
    return [html.P(text, className="remark") for text in texts]
