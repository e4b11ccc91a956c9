import pytest

from hourly_energy.model.analysis.single_sources import matching_table
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.reports.national.published import compare_with_paper

from support.material import case_names, read_json

REFERENCE = "reference/national.json"


def test_the_preset_is_the_reference_scenario():
    assert DEFAULT_PRESET.values.items() >= read_json(REFERENCE)["zcb2013_parameters"].items()


@pytest.mark.parametrize("name", case_names(REFERENCE, "cases"))
def test_matches_the_independent_implementation(name, real, run_with):
    case = read_json(REFERENCE)["cases"][name]
    summary = summarise(run_with(real, **case["changes"]))
    ours = {key: summary[key] for key in case["expected"]}
    assert ours == pytest.approx(case["expected"], abs=0.001)  # its last printed digit


def test_agrees_with_the_paper(real):
    figures = {figure.published: figure.ours for figure in compare_with_paper(real)}
    assert 100 < figures.pop("over 100") < 110
    assert figures.pop("50") == pytest.approx(50, rel=0.07)  # heat pumps, whose share we corrected
    assert len(figures) == 7
    for published, ours in figures.items():
        assert ours == pytest.approx(float(published), rel=0.03)


def test_more_smoothing_store_power_can_mean_more_unmet_hours(real, run_with):
    runs = [run_with(real, electricity_store_gw=gw) for gw in (5, 10, 20, 50)]
    assert [summarise(run)["unmet_hours"] for run in runs] == [102, 103, 114, 121]


def test_single_technologies_match_demand_as_published(real, run_with):
    *single, mix = matching_table(run_with(real)).values()
    capacity_kw, demand_pct, time_pct = zip(*single, strict=True)
    assert capacity_kw == pytest.approx([1.164, 0.785, 1.330, 1.578, 3.993], abs=0.001)
    assert demand_pct == pytest.approx([65.9, 76.4, 73.9, 57.7, 40.6], abs=0.15)
    assert time_pct == pytest.approx([40.1, 46.2, 45.3, 38.6, 32.1], abs=0.15)
    assert mix.demand_met_pct > max(demand_pct)
