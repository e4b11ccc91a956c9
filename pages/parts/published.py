"""What the dashboard, Payback and Pathways have in common as a page in one file."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from dash import html

from ...components.cards import hint, verdict_slot, workbench
from ...components.widgets import Sharing
from ...links.dials import Dial
from ...links.link import Link
from ...model.periods import Period
from ...reports.titles import title_of
from ...serving.exchange import Visit
from ...serving.site import Site

WEATHER_ALONE = (
    "Short hours here are from weather alone. The full tool adds power stations breaking down."
)


def scenario_layout(
    visit: Visit, controls: Any, results: list[Any], notes: Iterable[str] = ()
) -> html.Div:
    scenario = visit.link.scenario
    title = html.H1(title_of(scenario, money=visit.link.units.money))
    basis = (f"{kind}: {text}" for kind, text in scenario.preset.basis.items())
    sources = html.Div(
        list(map(hint, [*notes, *visit.link.units.money.remarks, *basis])), className="sources"
    )
    bar = html.Div([html.Div(title, className="intro"), Sharing()], className="scenario-bar")
    return workbench(controls, [bar, verdict_slot(), *results, sources])


def at_its_hardest(site: Site, visit: Visit, dials: list[Dial]) -> tuple[Link, list[Dial]]:
    """With no zoom to be had, each position shows its own hardest days."""
    link = visit.link
    view = {
        **link.view,
        **{k: v for k, v in link.format.view.defaults.items() if k in ("view", "asking")},
    }
    return replace(link, period=Period(), view=view), dials


def likeliest_first(link: Link, usual: Iterable[str], others: Iterable[str]) -> list[str]:
    """What the author has changed, and then what people usually do."""
    table, others = link.scenario.preset.table, list(others)
    names = dict.fromkeys([*(n for n in link.scenario.changes if n in others), *usual, *others])
    return [n for n in names if table[n].is_numeric and table[n].slider[0] < table[n].slider[1]]
