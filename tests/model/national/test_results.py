import io
from datetime import datetime

import numpy as np
import pandas as pd
import pytest

from hourly_energy.model.analysis.single_sources import matching_table
from hourly_energy.model.bins import Bins
from hourly_energy.model.national.model import NATIONAL_MODEL
from hourly_energy.model.national.presets import PRESETS
from hourly_energy.model.national.results.events import worst_events
from hourly_energy.model.national.results.hourly import hourly_frame
from hourly_energy.model.national.results.patterns import (
    by_day_and_year,
    duration_curves,
    yearly_totals,
)
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.results.timeline import timeline
from hourly_energy.model.national.simulate import simulate
from hourly_energy.reports.exports import hourly_csv
from hourly_energy.reports.national.verdict import judge
from hourly_energy.reports.report import Report

NO_GENERATION = {
    f"{source}_gw": 0
    for source in (
        "offshore_wind",
        "onshore_wind",
        "wave",
        "tidal",
        "solar_pv",
        "hydro",
        "geothermal",
    )
}


def verdict_of(run):
    return judge(run, summarise(run))


def test_the_verdict_on_zcb_2013(real, run_with):
    verdict = verdict_of(run_with(real))
    assert verdict.headline == "Electricity is met in 99.9% of hours: 103 short hours in ten years"
    assert verdict.status == "short"


def test_enough_backup_meets_everything(run_with):
    assert verdict_of(run_with(backup_gw=100)).status == "met"


def test_the_verdict_names_a_short_fuel_when_electricity_is_met(run_with):
    verdict = verdict_of(run_with(backup_gw=100, transport_liquid_twh=200))
    assert verdict.status == "short"
    assert verdict.headline == "Electricity is met in every hour, but liquid fuel runs short"


def test_living_off_a_store_is_doubtful(run_with):
    stock = {"transport_liquid_twh": 105, "liquid_store_start_gwh": 100_000}
    verdict = verdict_of(run_with(backup_gw=100, **stock))
    assert verdict.status == "doubtful"
    assert "liquid store ends much emptier" in verdict.detail


def test_the_verdict_owns_up_to_fossil_fuel(run_with):
    run = run_with(backup_gw=100, fossil_fallback=True, transport_liquid_twh=200)
    assert "fossil fuel" in verdict_of(run).detail


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"hydrogen_store_gwh": 0}, "Electrolysis stands idle"),
        ({"electricity_store_gw": 50}, "store charges in"),
        (
            {"backup_methane_share_pct": 50, "backup_liquid_share_pct": 50},
            "runs out of liquid fuel",
        ),
    ],
)
def test_rules_that_bite_are_named(run_with, changes, words):
    assert any(words in remark for remark in verdict_of(run_with(**changes)).remarks)


def test_a_nan_is_not_a_met_hour(run_with):
    assert run_with().is_short(np.array([np.nan, 0, 1e-7, 1e-5])).tolist() == [
        True,
        False,
        False,
        True,
    ]


def test_events_account_for_every_unmet_hour(real, run_with):
    run = run_with(real)
    events = worst_events(run)
    assert sum(event.hours for event in events) == 103
    energy_twh = sum(event.energy_gwh for event in events) / 10_000
    assert energy_twh == pytest.approx(summarise(run)["unmet_electricity_twh"])
    assert events[0].start == datetime(2010, 12, 21, 7)
    assert {event.cause for event in events} == {"too little backup capacity"}


def test_an_empty_store_is_told_from_too_little_capacity(run_with):
    events = worst_events(run_with(backup_gw=200, methane_store_gwh=100), 5, 0)
    assert [event.cause for event in events] == ["empty methane store"] * 5


@pytest.mark.parametrize("hours", [slice(0, 87648), slice(5, 9000), slice(70000, 70100)])
def test_any_zoom_keeps_the_peaks_and_every_unmet_hour(run_with, hours):
    run = run_with(backup_gw=20)
    shown, frame = timeline(run, Bins.over(hours, 400)), hourly_frame(run).iloc[hours]
    demand = frame.loc[:, "industry_gw":"vehicles_gw"].sum(axis=1)
    assert len(shown.demand_gw) <= 400
    assert shown.peak_demand_gw.max() == pytest.approx(demand.max())
    assert shown.unmet_peak_gw.max() == pytest.approx(frame.unmet_electricity_gw.max())
    assert shown.unmet_hours.sum() == (frame.unmet_electricity_gw > 1e-6).sum()
    assert sum(shown.supply_gw.values()) == pytest.approx(sum(shown.use_gw.values()))
    assert shown.demand_gw @ shown.bins.sizes == pytest.approx(demand.sum())


def test_years_add_up_to_the_summary(run_with):
    run = run_with()
    years, summary = yearly_totals(run), summarise(run)
    assert list(years.index) == list(range(2002, 2012))
    assert years.unmet_hours.sum() == summary["unmet_hours"]
    for key in ("generation_twh", "demand_twh", "backup_twh", "curtailed_twh"):
        assert years[key].mean() == pytest.approx(summary[key])


def test_the_day_map_lines_up_dates_across_leap_years(run_with):
    run = run_with()
    surplus_gw, short_hours = by_day_and_year(run)
    assert np.isfinite(surplus_gw[:, 59]).tolist() == [year % 4 == 0 for year in range(2002, 2012)]
    assert surplus_gw[0, 60] == pytest.approx(run.store.before_gw[59 * 24 : 60 * 24].mean())
    assert np.nansum(short_hours) == summarise(run)["unmet_hours"]


def test_the_duration_curve_falls_from_the_worst_hour_to_the_best(run_with):
    run = run_with()
    share_pct, curves = duration_curves(run)
    assert (share_pct[0], share_pct[-1]) == (0, 100)
    assert curves["before_store"][0] == -run.store.before_gw.min()
    assert np.all(np.diff(curves["after_store"]) <= 0)


def test_no_generation_has_no_mix_and_nothing_met_directly(run_with):
    run = run_with(**NO_GENERATION)
    assert matching_table(run)["mix"] is None
    assert summarise(run)["direct_renewables_pct"] == pytest.approx(0, abs=1e-6)


def test_nuclear_is_not_counted_as_renewable(run_with):
    run = run_with(**NO_GENERATION, nuclear_gw=200)
    assert summarise(run)["direct_renewables_pct"] == pytest.approx(0, abs=1e-6)


def test_the_csv_reads_back_and_names_its_data(run_with):
    run = run_with()
    read = pd.read_csv(
        io.StringIO("".join(hourly_csv(Report(NATIONAL_MODEL, run)))),
        index_col="time",
        parse_dates=True,
        low_memory=False,
    )
    frame = hourly_frame(run)
    assert (read.index == frame.index).all()
    np.testing.assert_allclose(read[frame.columns], frame, atol=1e-5)
    assert set(read.dataset) == {"stand-in"}
    assert "hourly-energy data --download" in read.note.iloc[0]


@pytest.mark.parametrize("key", ["wind_alone", "sun_and_batteries"])
def test_teaching_presets_make_enough_energy_at_the_wrong_time(real, key):
    summary = summarise(simulate(PRESETS[key].scenario(), real))
    assert summary["generation_twh"] > 1.5 * summary["demand_twh"]
    assert summary["unmet_hours"] > 10_000
