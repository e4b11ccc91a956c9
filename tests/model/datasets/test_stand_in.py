import pandas as pd
import pytest

from hourly_energy.model.analysis.single_sources import matching_table
from hourly_energy.model.datasets.stand_in import stand_in as make_stand_in
from hourly_energy.model.national.results.summary import summarise


@pytest.fixture(scope="module")
def frame(stand_in):
    return pd.DataFrame(stand_in.weather._asdict())


def test_it_is_the_same_every_time(frame):
    assert frame.equals(pd.DataFrame(make_stand_in().weather._asdict()))


def test_its_levels_resemble_the_real_decade(frame):
    assert list(frame.mean()[:5]) == pytest.approx(
        [0.3233, 0.4796, 0.2832, 0.2387, 0.0943], abs=0.002
    )
    assert list(frame.mean()[5:]) == pytest.approx([37.77, 10.03], abs=0.1)
    assert list(frame.std().iloc[[0, 1, 2, 4]]) == pytest.approx(
        [0.266, 0.266, 0.179, 0.142], abs=0.005
    )


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("onshore_wind", (0.53, 0.29)),
        ("offshore_wind", (0.58, 0.34)),
        ("wave", (0.71, 0.42)),
        ("temperature_c", (0.91, 0.81)),
    ],
)
def test_its_spells_last_as_long(frame, name, expected):
    assert (frame[name].autocorr(24), frame[name].autocorr(72)) == pytest.approx(expected, abs=0.06)


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        ("onshore_wind", "offshore_wind", 0.89),
        ("offshore_wind", "solar_pv", -0.21),
        ("offshore_wind", "temperature_c", -0.26),
        ("wave", "temperature_c", -0.41),
        ("demand_gw", "temperature_c", -0.46),
    ],
)
def test_its_series_move_together(frame, one, other, expected):
    assert frame[one].corr(frame[other]) == pytest.approx(expected, abs=0.04)


def test_it_teaches_the_same_lessons(run_with):
    run = run_with()
    met_pct = [sized.demand_met_pct for sized in matching_table(run).values()]
    assert met_pct[:5] == pytest.approx([65.9, 76.4, 73.9, 57.7, 40.6], abs=1.5)
    assert summarise(run)["backup_twh"] == pytest.approx(13.35, rel=0.25)
