import shutil

import numpy as np
import pytest

import hourly_energy
from hourly_energy.model.datasets import recent
from hourly_energy.model.datasets.default import recent_folder
from hourly_energy.model.national.presets import PRESETS
from hourly_energy.model.national.results.summary import summary_of
from hourly_energy.reports.national.published import GasCheck

from support.mirror import mirror, unpack_recent

KEY, TEMPERATURE = "gb-2016-2025", "meantemp_daily_totals.txt"


@pytest.fixture(scope="module")
def built(tmp_path_factory, real):
    return recent.build(unpack_recent(tmp_path_factory.mktemp("recent")), real)


@pytest.fixture
def source(tmp_path, no_data, real_data):
    return unpack_recent(tmp_path / "source")


@pytest.fixture
def asked(source, monkeypatch):
    with mirror(source) as (environment, asked):
        for name, value in environment.items():
            monkeypatch.setenv(name, value)
        yield asked


def test_the_series_have_their_published_means(built):
    dataset, means = built.dataset, built.dataset.means
    assert (dataset.hours, list(dataset.calendar_years)) == (87_672, list(range(2016, 2026)))
    assert (means["demand_gw"], means["temperature_c"]) == pytest.approx((31.35, 10.79), abs=0.005)
    outputs = [means[name] for name in ("solar_pv", "onshore_wind", "offshore_wind")]
    assert outputs == pytest.approx([0.1002, 0.3235, 0.4798], abs=0.0001)
    assert [name for name in dataset.series if dataset.is_from_zcb(name)] == ["wave", "tidal"]
    assert all(name in dataset.note for name in ("Elexon", "NESO", "Met Office", "gb-grid-margin"))


def test_the_presets_give_their_figures(built):
    ours_gw, measured_gw = GasCheck.of(built)
    assert (ours_gw.mean(), measured_gw.mean()) == pytest.approx((7.75, 8.47), abs=0.01)
    assert np.corrcoef(ours_gw, measured_gw)[0, 1] == pytest.approx(0.91, abs=0.005)
    plan, zcb = (
        summary_of(PRESETS[k].scenario(), built.dataset) for k in ("clean_power_2030", "zcb2013")
    )
    assert (plan["backup_twh"], plan["unabated_fossil_pct"]) == pytest.approx(
        (19.8, 6.35), abs=0.01
    )
    assert zcb["unmet_hours"] == pytest.approx(131, abs=3)


def test_they_are_fetched_once_when_a_link_names_them(asked, command):
    report = command.json("run", "--link", f"/?v=2&data={KEY}&preset=gb2024&from=2021")
    assert (report["dataset"], len(asked), " of 21" in command.err) == (KEY, 21, True)
    assert hourly_energy.load_dataset(KEY).hours == 87_672 and len(asked) == 21


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("embedded_2020.csv", None, "embedded_2020.csv: the server answered 404"),
        ("fuelhh_2019.csv", b"<html>Log in</html>", "fuelhh_2019.csv has the wrong SHA-256"),
        (TEMPERATURE, b"Date Value\n2016-01-01 3.0\n", "should have 3,653 days"),
    ],
)
def test_a_failed_download_names_its_cause_and_keeps_what_came(
    asked, source, command, name, content, cause
):
    whole = (source / name).read_bytes()
    (source / name).unlink()
    if content:
        (source / name).write_bytes(content)
    assert command("data", "--dataset", KEY) == 2 and cause in command.err
    assert not (recent_folder() / name).exists()
    (source / name).write_bytes(whole)
    assert command.json("data", "--download", "--dataset", KEY)["hours"] == 87_672
    assert len(asked) == 22


def test_a_damaged_copy_is_fetched_again_and_the_temperatures_may_grow(asked, source, command):
    command.json("data", "--install", source)
    with (source / TEMPERATURE).open("a") as file:
        file.write("2031-01-01    4.0\n")
    for name in (TEMPERATURE, "fuelhh_2016.csv"):
        (recent_folder() / name).write_text("damaged")
    assert command.json("data", "--dataset", KEY)["hours"] == 87_672
    assert sorted(asked) == ["fuelhh_2016.csv", TEMPERATURE]


def test_offline_they_come_from_a_folder_or_not_at_all(source, real_folder, command, monkeypatch):
    assert "HOURLY_ENERGY_OFFLINE" in command.refusal("run", "--dataset", KEY)
    for file in real_folder.glob("*.zip"):
        shutil.copy(file, source)
    monkeypatch.setenv("HOURLY_ENERGY_DATA", str(source))
    assert command.json("run", "--dataset", KEY)["link"].endswith(f"data={KEY}&preset=zcb2013")
    (source / "embedded_2025.csv").write_text("damaged")
    assert "embedded_2025.csv is damaged" in command.refusal("run", "--dataset", KEY)


def test_they_are_never_built_on_invented_weather(source, command, monkeypatch):
    monkeypatch.delenv("HOURLY_ENERGY_DATA")
    assert "built on the real 2002 to 2011" in command.refusal("data", "--install", source)
