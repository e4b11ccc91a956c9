"""A pathway year by year: its fleet, what it builds, and how it fares beside others."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ...links.link import Link
from ...links.pathways.view import overlays
from ...links.units import Units
from ...model.analysis.aims import AIMS
from ...model.national.accounts.costs import PLANT
from ...model.national.ledger.reading import FIRM
from ...model.national.odds import STANDARD
from ...model.national.steps.generation import Fleet
from ...model.pathways.baseline import run_baseline
from ...model.pathways.scope import unlikeness
from ...model.pathways.simulate import PathwayRun, simulate_pathway
from ...model.units import Series
from ...reports.national.labels import part_label
from ...reports.pathways.assumptions import pathway_title
from ...reports.pathways.verdict import baseline_title
from ..charts.theme import INK, LOOKS, MUTED, Figure, cost_colour, faded, packed
from ..charts.time_chart import Panel, line, round_up, year_chart

_STEADY = ("nuclear_gw", "geothermal_gw", "hydro_gw")
_SUPPLY = list(
    dict.fromkeys(
        [
            *_STEADY,
            *(f"{source}_gw" for source in Fleet._fields),
            *("electricity_store_gw", "long_store_gw"),
            *(firm.capacity for firm in FIRM.values()),
        ]
    )
)
_POWERS = [*_SUPPLY, *(name for name in PLANT if name.endswith("_gw") and name not in _SUPPLY)]
_SHORT_LABELS = {"electricity_store_gw": "Batteries", "long_store_gw": "Long stores"}
_OWN, _OVERLAID = LOOKS["mix"].colour, ("#d55e00", "#009e73")
_MOST_KEYS, _MOST_LETTERS = 4, 44  # of a phone's legend, and of a name in any


class Other(NamedTuple):
    title: str
    run: PathwayRun
    colour: str
    key: str = ""  # in the link; the baseline has none


def others_beside(run: PathwayRun, link: Link) -> list[Other]:
    """The overlaid pathways, and then the baseline."""
    others = [
        Other(f"{letter}. {pathway_title(one)}", simulate_pathway(one, run.dataset), colour, key)
        for (key, one), letter, colour in zip(overlays(link).items(), "BC", _OVERLAID, strict=False)
    ]
    if baseline := run_baseline(run):
        others.append(Other(baseline_title(run.scenario), baseline, MUTED))
    return others


def baseline_among(others: Sequence[Other]) -> PathwayRun | None:
    return next((other.run for other in others if not other.key), None)


def _stacked(
    run: PathwayRun, title: str, unit: str, layers: Mapping[str, Series], is_lead: bool = False
) -> Panel:
    traces = [
        {
            "name": _SHORT_LABELS.get(name) or part_label(run.scenario.first, name),
            "y": packed(values),
            "stackgroup": "all",
            "fillcolor": cost_colour(name),
            "line": {
                "width": 0,
                "color": cost_colour(name),
                "shape": "linear" if is_lead else "hvh",
            },
        }
        for name, values in layers.items()
        if values.any()
    ]
    top = round_up(float(np.sum([*layers.values()], axis=0).max()))
    return Panel(title, unit, 250 if is_lead else 170, (0, top), traces)


def fleet_chart(run: PathwayRun, units: Units, is_compact: bool = False) -> Figure:
    factor, unit = units.total("GW")
    scenarios = run.scenario.scenarios
    layers = {name: np.array([one[name] for one in scenarios]) * factor for name in _SUPPLY}
    panel = _stacked(run, "The fleet", unit, layers, is_lead=True)
    chart = year_chart(panel, run.scenario.years, is_lead=True)
    if is_compact:
        sizes = sorted((one.max() for one in layers.values() if one.any()), reverse=True)
        used = (one for one in layers.values() if one.any())
        chart["layout"]["meta"]["folded"] = [
            trace["name"]
            for trace, values in zip(panel.traces, used, strict=True)
            if sizes.index(values.max()) >= _MOST_KEYS
        ]
    return chart


def building_chart(run: PathwayRun, units: Units) -> Figure:
    factor, unit = units.total("GW/y")
    layers = {name: run.building.built[name][1:] * factor for name in _POWERS}
    title, years = "What must be built", run.scenario.years
    if len(years) < 3:  # one year of building would have no width
        layers = {name: run.building.built[name] * factor for name in _POWERS}
        return year_chart(_stacked(run, title, unit, layers), years)
    return year_chart(_stacked(run, title, unit, layers), years[1:])


def _banded(
    run: PathwayRun,
    title: str,
    unit: str,
    of: Callable[[PathwayRun], Series],
    band: tuple[str, Series, Series],
    others: Sequence[Other],
    limit: tuple[str, Series] | None = None,
    colour: str = _OWN,
) -> Figure:
    """Another pathway is drawn only if it covers all of this one's years."""
    years, (band_name, low, high) = run.scenario.years, band
    lines = [
        (other, of(other.run)[start : start + len(years)])
        for other in others
        if years[0] in other.run.years and years[-1] in other.run.years
        for start in [years[0] - other.run.scenario.years[0]]
    ]
    name = "A. This pathway" if any(other.key for other in others) else "This pathway"
    traces = [
        line(f"{band_name}, lowest", low, colour, 0) | {"showlegend": False},
        line(band_name, high, colour, 0) | {"fill": "tonexty", "fillcolor": faded(colour, 0.2)},
        *([line(limit[0], limit[1], INK, 1, dash="dot")] if limit else []),
        *(line(_cut(other.title), values, other.colour, 1.8) for other, values in lines),
        line(name, of(run), colour, 2.5),
    ]
    drawn = np.concatenate([low, high, *(values for _, values in lines), limit[1] if limit else []])
    ends = -round_up(-drawn.min()) if drawn.min() < -1e-9 else 0, round_up(drawn.max())
    chart = year_chart(Panel(title, unit, 170, ends, traces), years)
    band_key, *between, own_key = chart["layout"]["meta"]["keys"]
    chart["layout"]["meta"]["keys"] = [own_key, band_key, *between]  # though it is drawn last
    return chart


def _cut(title: str) -> str:
    return title if len(title) <= _MOST_LETTERS else f"{title[: _MOST_LETTERS - 1]}…"


def outcome_charts(run: PathwayRun, others: Sequence[Other], units: Units) -> dict[str, Figure]:
    """Costs are drawn together only where they cover the same."""
    scenarios, weather = run.scenario.scenarios, "Range of weather"

    def of_weather(
        key: str,
        title: str,
        unit: str,
        limit: tuple[str, str],
        shown: Sequence[Other],
        colour: str = _OWN,
    ) -> Figure:
        level = limit[0], np.array([one[limit[1]] for one in scenarios])
        band = (weather, *run.band(key))
        return _banded(run, title, unit, lambda one: one.series(key), band, shown, level, colour)

    (factor, unit), overlaid = units.total("£bn/y"), [other for other in others if other.key]
    alike = [one for one in others if unlikeness(run.scenario, one.run.scenario) in ("", "years")]
    prices = ("Range of prices", run.costs_bn_gbp[1] * factor, run.costs_bn_gbp[2] * factor)
    intensity, unabated = "consumed_intensity_g_per_kwh", "unabated_fossil_pct"
    short_colour = _OWN if overlaid else LOOKS["unmet"].colour
    return {
        "short_hours": of_weather(
            "unmet_hours_per_year",
            "Short hours, from weather alone",
            "h/y",
            ("Standard, with breakdowns", STANDARD),
            overlaid,
            short_colour,
        ),
        "building": building_chart(run, units),
        "carbon": of_weather(
            intensity, "Carbon in power", "g/kWh", ("Aim", AIMS[intensity]), others
        ),
        "unabated": of_weather(unabated, "Unabated fossil", "%", ("Aim", AIMS[unabated]), others),
        "cost": _banded(
            run, "Yearly cost", unit, lambda one: one.costs_bn_gbp[0] * factor, prices, alike
        ),
    }


def titled_charts(run: PathwayRun, link: Link) -> dict[str, tuple[str, Figure]]:
    charts = {"fleet": fleet_chart(run, link.units)}
    charts |= outcome_charts(run, others_beside(run, link), link.units)
    return {name: (chart["layout"]["meta"]["title"], chart) for name, chart in charts.items()}
