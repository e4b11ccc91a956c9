"""The key figures, with their change from the preset."""

from dash import html

from ...model.formatting import amount, counted, sentence_case
from ...model.national.ledger.reading import CARRIERS
from ...model.national.results.summary import Summary, unmet_hours
from ...sharing.national.key_figures import KEY_FIGURES
from ...sharing.national.scale import Scale
from ...sharing.verdict import Remark
from ..cards import term, tile
from ..controls import edit_button


def key_figures(summary: Summary, start: Summary, scale: Scale) -> list[html.Div]:
    short = term("Short hours", "Hours, in all the years together, with too little electricity.")
    return [
        figure_tile(short, "unmet_hours", "h", summary, start, scale),
        *(
            figure_tile(term(f.label, f.help), key, f.unit, summary, start, scale)
            for key, f in KEY_FIGURES.items()
        ),
    ]


def figure_tile(
    label: object, key: str, unit: str, summary: Summary, start: Summary, scale: Scale
) -> html.Div:
    factor, shown_unit = scale.shown(1, unit)
    difference = summary[key] - start.get(key, summary[key])
    change = f"{'+' if difference > 0 else ''}{amount(difference * factor)} from the start"
    return tile(
        label, amount(summary[key] * factor), shown_unit, change if abs(difference) >= 0.005 else ""
    )


def carriers(summary: Summary, scale: Scale) -> list[html.Li]:
    def entry(carrier: str) -> html.Li:
        hours, name = unmet_hours(summary, carrier), sentence_case(CARRIERS[carrier])
        if not hours:
            return html.Li(f"{name} met", className="met")
        energy = amount(summary[f"unmet_{carrier}_twh"] * scale.per_twh)
        return html.Li(
            f"{name}: {counted(hours, 'hour')}, {energy} {scale.energy_unit} unmet",
            className="short",
        )

    return [entry(carrier) for carrier in CARRIERS]


def remarks(items: list[Remark], free: tuple[str, ...] | None) -> list[html.P]:
    def offer(remark: Remark) -> html.Button | None:
        is_allowed = free is None or set(remark.changes) <= set(free)
        return (
            edit_button(remark.offer, {"set": remark.changes})
            if remark.offer and is_allowed
            else None
        )

    return [html.P([html.Span(r.text), offer(r)], className="remark") for r in items]
