import pytest

import hourly_energy
from hourly_energy.model.analysis.optimise import optimise
from hourly_energy.model.analysis.posing import pose
from hourly_energy.model.analysis.robustness import reliability_front
from hourly_energy.model.analysis.sizing import least_that_meets_demand
from hourly_energy.model.analysis.sweep import read_axis, sweep, tornado
from hourly_energy.model.errors import InputError
from hourly_energy.model.national.model import NATIONAL_MODEL
from hourly_energy.model.national.presets import DEFAULT_PRESET, PRESETS
from hourly_energy.model.national.results.summary import all_unmet_hours, summary_of

from support.linear_program import exact_cost_bn_gbp, first_year, small_problem

START = DEFAULT_PRESET.scenario()


@pytest.mark.slow
def test_the_command_finds_a_cheap_mix_that_works_from_its_link(command, real_data):
    found = command.json("optimise", "--max-unmet-hours", 0, "--set", "cost_set=zcb")
    again = command.json("run", "--link", found["link"])["summary"]
    assert again == found["summary"]
    assert again["cost_bn_gbp"] <= 53.6
    assert all_unmet_hours(again) == 0
    assert again["methane_end_twh"] >= 30
    assert again["hydrogen_end_twh"] >= found["parameters"]["hydrogen_store_gwh"] / 2000
    assert "Onshore wind is at its upper bound of 60 GW." in found["notes"]
    assert (
        found["short_hours_by_first_year"]["2002"] == 0 < found["short_hours_by_first_year"]["2010"]
    )


@pytest.mark.slow
def test_three_seeds_come_within_1_percent_of_the_exact_optimum(stand_in):
    year = first_year(stand_in)
    problem = small_problem(year)
    exact = exact_cost_bn_gbp(problem, year)
    for seed in (1, 2, 3):
        assert (
            exact * 0.9999 <= optimise(problem, year, seed).summary["cost_bn_gbp"] <= exact * 1.01
        )


def test_allowing_short_hours_lowers_the_cost(stand_in):
    problem = pose(NATIONAL_MODEL, START, stand_in, {"backup_gw": (0, 150)})
    front = [f.summary for f in reliability_front(problem, optimise(problem, stand_in), stand_in)]
    assert [s["unmet_hours"] for s in front] == pytest.approx([0, 10, 100, 1000], rel=0.02)
    assert [s["cost_bn_gbp"] for s in front] == sorted(
        (s["cost_bn_gbp"] for s in front), reverse=True
    )


def test_too_little_liquid_synthesis_is_raised_and_said(stand_in):
    problem = pose(
        NATIONAL_MODEL,
        START.changed({"transport_liquid_twh": 110}),
        stand_in,
        {"backup_gw": (0, 150)},
    )
    assert "synthesis was too small" in optimise(problem, stand_in).notes[0]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["optimise", "--free", "backup_gw=0:10"], "fails on max_unmet_hours"),
        (["optimise", "--free", "backup_gw", "--max-biomass-twh", 1], "fails on max_biomass_twh"),
        (["optimise", "--free", "backup_gw", "--min-stock-twh", 999], "fails on min_stock_twh"),
        (
            [
                "optimise",
                "--free",
                "backup_gw",
                "--set=biogas_feedstock_twh=85",
                "--set=methane_store_gwh=1e6",
                "--set=methane_store_start_gwh=9e5",
            ],
            "methane store ends",
        ),
        (["optimise", "--free", "rail_twh"], "only what has a cost"),
        (["optimise", "--free", "wave_gw=5:1"], "above its upper bound"),
        (["optimise", "--max-unmet-hours", "-1"], "must not be negative"),
        (["sweep", "--vary", "wave_gw=1:2"], "NAME=FROM:TO:COUNT"),
        (["sweep", "--vary", "wave_gw=1:nan:3"], "finite"),
        (["sweep", "--vary", "profiles=1:2:3"], "not a number"),
        (["sweep", "--vary", "profiles=flat,bumpy"], "profiles must be peaky or"),
        (["sweep", "--vary", "long_store_gwh=500,1,000"], "write 1000"),
        (
            ["optimise", "--max-unabated-fossil-pct", "x"],
            "max_unabated_fossil_pct must be a number",
        ),
        (["optimise", "--max-unmet-hours", 1, "--max-unmet-hours-per-year", 1], "only one of"),
        (["sweep", "--vary", "wave_gw=1:2:2", "--vary", "wave_gw=3:4:2"], "varied twice"),
        (["sweep", "--vary", "wave_gw=1:2:101", "--vary", "tidal_gw=1:2:100"], "limit is 10,000"),
    ],
)
def test_what_cannot_be_done_is_named(command, no_data, arguments, cause):
    assert cause in command.refusal(*arguments)


def test_a_sweep_gives_what_single_runs_give(command, real_data):
    runs = command.json(
        "sweep", "--vary", "offshore_wind_gw=100:140:2", "--vary", "backup_gw=0:45:2"
    )["runs"]
    assert runs[3]["parameters"] == {"offshore_wind_gw": 140, "backup_gw": 45}
    assert [run["summary"]["unmet_hours"] for run in runs[1::2]] == [7296, 103]
    assert hourly_energy.sweep({"offshore_wind_gw": (100, 140, 2)}).unmet_hours.tolist() == [
        7296,
        103,
    ]


def test_sweeps_keep_shares_whole_and_windows_odd(stand_in):
    axes = [
        read_axis(START, "heat_pump_share_pct=0:100:2"),
        read_axis(START, "store_window_h=1:49:6"),
    ]
    points = sweep(NATIONAL_MODEL, START, axes, stand_in)
    assert axes[1].values == [1, 11, 21, 29, 39, 49]
    assert points[0].scenario["resistance_share_pct"] == 75


def test_the_tornado_puts_the_largest_cost_first(stand_in):
    swings = tornado(NATIONAL_MODEL, START, "cost_bn_gbp", stand_in)
    assert swings[0].name == "offshore_wind_gw"
    assert "households" not in [swing.name for swing in swings]


def test_sizing_finds_the_least_that_works_or_says_that_none_does(stand_in):
    least = least_that_meets_demand(START, "backup_gw", stand_in)
    assert all_unmet_hours(summary_of(START.changed({"backup_gw": least}), stand_in)) == 0
    assert all_unmet_hours(summary_of(START.changed({"backup_gw": least * 0.99}), stand_in)) > 0
    with pytest.raises(InputError, match="no value up to 3,000 GW"):
        least_that_meets_demand(START.changed({"backup_gw": 0}), "solar_pv_gw", stand_in)


def test_sizing_is_not_misled_when_more_is_worse(real):
    scenario = START.changed({"backup_gw": 70})
    assert all_unmet_hours(summary_of(scenario.changed({"electricity_store_gw": 1000}), real)) > 0
    scenario = START.changed({"backup_gw": 76})
    assert least_that_meets_demand(scenario, "electricity_store_gw", real) == pytest.approx(
        7.9, abs=0.1
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("link", "most_bn_gbp"),
    [
        ("?offshore_wind_gw=100", 53.6),
        ("?preset=wind_alone", 67),
        ("?preset=zcb2019&air_miles=3000", 70),
    ],
)
def test_a_start_that_runs_out_of_fuel_still_leads_to_a_mix(real, link, most_bn_gbp):
    found = hourly_energy.optimise(hourly_energy.run(link=f"{link}&cost_set=zcb", dataset=real))
    # ZCB 2019 has hybrid boilers, which a cheap mix leans on.
    assert found.verdict.startswith("All demand is met in every hour of ten years")
    assert ("by switching heating to gas" in found.verdict) == ("zcb2019" in link)
    assert found.summary["cost_bn_gbp"] < most_bn_gbp


def test_the_fuel_limits_count_what_unmet_demand_would_take(real):
    for wind_gw in (120, 100):
        limits = pose(NATIONAL_MODEL, START.changed({"offshore_wind_gw": wind_gw}), real).limits
        assert limits.max_biomass_twh > summary_of(START, real)["biomass_twh"]
    grid = PRESETS["gb2024"].scenario()
    limits = pose(NATIONAL_MODEL, grid.changed({"backup_gw": 5}), real).limits
    assert limits.max_fossil_twh == pytest.approx(summary_of(grid, real)["fossil_twh"], rel=0.05)


@pytest.mark.slow
def test_the_optimiser_aims_at_a_gas_share_and_a_yearly_standard(command, real_data):
    aims = ("--max-unabated-fossil-pct", 4, "--max-unmet-hours-per-year", 3)
    free = ("--free", "backup_gw", "--free", "gas_ccs_gw", "--free", "solar_pv_gw")
    found = command.json("optimise", "--preset", "clean_power_2030", *aims, *free)
    assert found["limits"]["max_unmet_hours"] == 30
    assert 3.9 < found["summary"]["unabated_fossil_pct"] <= 4
    assert 0 < found["summary"]["unmet_hours"] <= 30


def test_a_sweep_takes_listed_values_and_choices(command, no_data, stand_in):
    vary = {
        "electricity_store_rule": ["planned", "greedy"],
        "backup_gw": [30, 40, 60],
        "wave_gw": (0, 10, 2),
    }
    table = hourly_energy.sweep(vary, dataset=stand_in)
    assert len(table) == 12
    one = START.changed({"electricity_store_rule": "planned", "backup_gw": 40})
    assert table.loc["planned", 40, 10].to_dict() == summary_of(one, stand_in)
    runs = command.json("sweep", "--vary", "hybrid_boilers=true,false", "wave_gw=3,1")["runs"]
    assert [run["parameters"]["wave_gw"] for run in runs] == [3, 1, 3, 1]
    assert runs[0]["summary"]["unmet_hours"] < runs[2]["summary"]["unmet_hours"]
    with pytest.warns(UserWarning, match="must be a tuple"):
        hourly_energy.sweep({"wave_gw": [0, 10, 2]}, dataset=stand_in)
