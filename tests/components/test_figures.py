"""Figures are plain dictionaries, so only these tests stop a slip that Plotly would ignore."""

import ast
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import plotly.graph_objects as go
import pytest
from dash.development.base_component import Component

from hourly_energy.components.analysis import charts
from hourly_energy.components.analysis.mixes import at_a_glance
from hourly_energy.components.analysis.showing import Showing
from hourly_energy.components.charts.theme import figure
from hourly_energy.components.charts.time_chart import bins_for
from hourly_energy.components.home import charts as site_charts
from hourly_energy.components.home.money import case_card
from hourly_energy.components.household import charts as home_charts
from hourly_energy.components.household.comparison import curve_card
from hourly_energy.components.islands.balance_chart import balance_chart
from hourly_energy.components.islands.demand import day_chart
from hourly_energy.components.national import dashboard
from hourly_energy.components.national.gas_check import gas_check
from hourly_energy.components.own_data import atlas, explorer, resources
from hourly_energy.components.own_data.looks import WEATHER_LOOKS
from hourly_energy.components.own_data.preview import series_preview
from hourly_energy.components.sectors.energy import sector_cards
from hourly_energy.components.sectors.land import land_cards
from hourly_energy.links.islands.link_format import ISLANDS
from hourly_energy.links.national.link_formats import NATIONAL, VIEWS
from hourly_energy.links.units import TABLE_UNITS, Units
from hourly_energy.model.analysis.aims import AIMS
from hourly_energy.model.analysis.sweep import read_axis, sweep, tornado
from hourly_energy.model.datasets.atlas import resource
from hourly_energy.model.datasets.dataset import Weather
from hourly_energy.model.datasets.own import series
from hourly_energy.model.home.case import Case
from hourly_energy.model.household.simulate import TECHNOLOGIES, simulate_home
from hourly_energy.model.household.timeline import home_timeline
from hourly_energy.model.islands.outlook import BuiltDemand
from hourly_energy.model.islands.simulate import simulate_islands
from hourly_energy.model.islands.stock import all_scottish_islands
from hourly_energy.model.islands.timeline import zone_timeline
from hourly_energy.model.islands.weather import shared_weather
from hourly_energy.model.islands.windows import month_window
from hourly_energy.model.national.model import NATIONAL_MODEL
from hourly_energy.model.national.presets import DEFAULT_PRESET, PRESETS
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.sectors import CALCULATORS
from hourly_energy.model.national.simulate import simulate
from hourly_energy.model.periods import Period
from hourly_energy.reports.national.published import GasCheck
from hourly_energy.reports.report import Report
from hourly_energy.teaching.course import load_course
from hourly_energy.teaching.lesson import CURVES
from hourly_energy.teaching.resource_examples import RESOURCES

from support import sites
from support.linear_program import first_year
from support.material import CHECKOUT
from support.own_data import hours

EVERYTHING = "?demand_elasticity=-0.3&vehicle_to_grid=true&power_to_x_gw=5&nuclear_gw=5&backup_gw=9"


def figures_in(content):
    if isinstance(content, dict) and content.keys() == {"data", "layout"}:
        yield content
    elif isinstance(content, Component):
        yield from figures_in(content.to_plotly_json()["props"])
    elif isinstance(content, dict | list | tuple):
        for part in content.values() if isinstance(content, dict) else content:
            yield from figures_in(part)


def national(dataset):
    for query in (
        *(f"?preset={key}" for key in PRESETS),
        f"{EVERYTHING}&from=2002-02&to=2002-02-09",
    ):
        link, is_compact = NATIONAL.read(query), query.startswith(EVERYTHING)
        run = simulate(link.scenario, dataset)
        summary = summarise(run)
        yield dashboard.live_results(link, run, summary, summary, is_compact)
        yield [
            dashboard.open_view(NATIONAL.read(f"{query}&view={v}"), run, is_compact)
            for v in VIEWS
            if v != "help"
        ]
        yield [sector_cards(sector, run, TABLE_UNITS) for sector in CALCULATORS]
        yield land_cards(link.scenario, summary, TABLE_UNITS)
    yield dashboard.checked_results(run, summary, summary, TABLE_UNITS)
    yield gas_check(GasCheck(run.fuels.backup_gw, run.fuels.unmet_gw))


def analysis(dataset):
    start, showing = DEFAULT_PRESET.scenario(), Showing(NATIONAL_MODEL, TABLE_UNITS, repr)
    axes = [read_axis(start, text) for text in ("backup_gw=0:90:2", "wave_gw=0:9:2")]
    points = sweep(NATIONAL_MODEL, start, axes, dataset)
    yield [
        charts.heat_map(axes, points, key, showing) for key in ("unmet_hours", "cost_bn_gbp", *AIMS)
    ]
    yield [charts.curve(axes[1], points[:2], key, showing) for key in ("unmet_hours", *AIMS)]
    sizes = (start, PRESETS["town"].scenario())
    yield at_a_glance({s.title: Report.of(NATIONAL_MODEL, s, dataset, TABLE_UNITS) for s in sizes})
    yield charts.cost_against(points, "unmet_twh", "ABCD", showing, is_joined=True)
    yield charts.tornado_chart(
        tornado(NATIONAL_MODEL, start, "cost_bn_gbp", dataset)[:3], 50, "cost_bn_gbp", showing
    )


def household(dataset):
    course = load_course()
    for number, changes in (("1", {}), ("7", {"battery_kwh": 5, "ev_charging": "smart"})):
        home = course.lesson(number).preset.scenario().changed(changes | {"wave_kw": 1})
        shown = home_timeline(simulate_home(home, dataset), bins_for(Period(), dataset))
        yield [home_charts.home_chart(shown, name, dataset, False) for name in TECHNOLOGIES]
    yield [curve_card(k, "battery_kwh", {"mix": home}, "mix", dataset) for k in CURVES]
    mine = sites.run(dataset, solar_pv_kw=3, battery_kwh=5, miles_per_day=20, night_rate=True)
    units = Units()
    yield [
        site_charts.hours_chart(mine, bins_for(Period(), dataset), False, units),
        site_charts.day_card(mine, Period(), units),
        site_charts.months_card(mine, units),
        case_card(Case(mine), units),
    ]


def islands(dataset):
    window = month_window("calm", dataset)
    run = simulate_islands(ISLANDS.start("islands_middle").scenario, dataset, window)
    yield balance_chart(zone_timeline(run, None, window.hours), dataset, False)
    built = BuiltDemand(all_scottish_islands(), run.scenario, shared_weather(dataset), dataset)
    yield day_chart(built.mean_day_mw(window), window.title)


def own_data(dataset):
    for name in WEATHER_LOOKS:
        yield explorer.over_time(dataset, name, bins_for(Period(), dataset), False)
        yield explorer.seasons(dataset, name)
    yield explorer.correlations(dataset)
    two_years = Weather._make(np.tile(dataset.weather, 2)[:, : 730 * 24])
    sun = resource("Here", "sun_kwh_per_m2_day", two_years.solar_pv, dataset.start)
    yield atlas.atlas_cards(replace(dataset, weather=two_years, atlas=(sun,)))
    yield [cards(RESOURCES.start().scenario) for cards in resources.CARDS.values()]
    yield series_preview(series("demand", hours()), dataset)


GROUPS = (national, analysis, household, islands, own_data)


@pytest.fixture(scope="module")
def drawn(stand_in):
    """Each group's figures, and the file and line of every call that began one."""
    year, callers = first_year(stand_in), set()

    def note(frame, event, _):
        if event == "call" and frame.f_code is figure.__code__:
            callers.add((Path(frame.f_back.f_code.co_filename).resolve(), frame.f_back.f_lineno))

    simulate(NATIONAL.read(EVERYTHING).scenario, year)  # compiling is slow while being watched
    sys.settrace(note)
    try:
        return {group: list(figures_in(list(group(year)))) for group in GROUPS}, callers
    finally:
        sys.settrace(None)


@pytest.mark.parametrize("group", GROUPS)
def test_every_figure_fits_plotlys_schema(drawn, group):
    assert drawn[0][group]
    for one in drawn[0][group]:
        assert len(go.Figure(one).data) == len(one["data"])


def test_no_kind_of_figure_is_left_out(drawn):
    calls = {
        (path, node.lineno)
        for path in (CHECKOUT / "components").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "figure"
    }
    assert calls == drawn[1]


def test_a_misspelt_property_would_be_found():
    with pytest.raises(ValueError, match="colour"):
        go.Figure(figure([{"line": {"colour": "red"}}], 100))
