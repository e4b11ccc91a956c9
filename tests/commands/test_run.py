import socket

import pandas as pd
import pytest

import hourly_energy
from hourly_energy.commands.main import main


def test_zcb_2013_has_103_unmet_hours(command, real_data):
    assert command("run", "--preset", "zcb2013") == 0
    assert "103 short hours" in command.out
    result = command.json("run")
    assert (result["summary"]["unmet_hours"], result["dataset"]) == (103, "zcb-2002-2011")
    assert command.err == ""


def test_the_printed_link_gives_the_same_run(command, no_data):
    first = command.json("run", "--set", "backup_gw=60", "--set", "fossil_fallback=true")
    assert first["parameters"]["backup_gw"] == 60
    assert "Stand-in" in command.err
    assert command.json("run", "--link", first["link"]) == first


def test_a_file_goes_in_and_every_hour_comes_out(command, no_data, tmp_path):
    (tmp_path / "in.json").write_text('{"version": 1, "parameters": {"backup_gw": 10}}')
    summary = command.json("run", "--file", tmp_path / "in.json", "--hourly", tmp_path / "out.csv")[
        "summary"
    ]
    assert "made on 2002 to 2011" in command.err
    hours = pd.read_csv(tmp_path / "out.csv", usecols=["backup_gw"])
    assert len(hours) == 87_648
    assert hours.backup_gw.sum() / 10_000 == pytest.approx(summary["backup_twh"])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["run", "--set", "backup_gw=-1"], "backup_gw must be from 0"),
        (["run", "--set", "backup_gw=a\nb"], "backup_gw must be a number"),
        (["run", "--set", "backup_gw"], "NAME=VALUE"),
        (["run", "--preset", "utopia"], "unknown preset"),
        (["run", "--link", "/?wave_gw=inf"], "wave_gw must be a finite"),
        (["run", "--file", "absent.json"], "cannot read absent.json"),
        (["run", "--preset", "zcb2013", "--link", "/"], "not allowed with"),
        (["run", "--hourly", "absent/out.csv"], "cannot write"),
        (["serve", "--port", "70000"], "--port"),
        (["serve", "--workers", "0"], "--workers"),
        (["lesson", "99"], "unknown lesson"),
        (["lesson", "2", "--set", "cop=0"], "cop must be"),
        (["fly"], "invalid choice"),
        ([], "COMMAND"),
    ],
)
def test_bad_input_exits_with_2_and_one_line(command, no_data, arguments, cause):
    assert cause in command.refusal(*arguments)


def test_a_port_in_use_is_named(command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "in use" in command.refusal("serve", "--port", taken.getsockname()[1])


@pytest.mark.parametrize("name", ["serve", "run", "data", "lesson", "sweep", "optimise"])
def test_help_has_an_example(name, capsys):
    with pytest.raises(SystemExit):
        main([name, "--help"])
    assert f"example:\n  hourly-energy {name} " in capsys.readouterr().out


def test_python_gets_pandas_objects(real_data):
    result = hourly_energy.run("zcb2013", offshore_wind_gw=100)
    assert result.summary["unmet_hours"] == result.years.unmet_hours.sum() == 7296
    assert result.events.query("carrier == 'electricity'").hours.sum() == 7296
    assert result.hourly.loc["2010-12"].shape[0] == 744
    assert hourly_energy.run(link=result.link).parameters.equals(result.parameters)
    assert hourly_energy.parameters().loc["backup_gw", "unit"] == "GW"
    assert "wind_alone" in hourly_energy.presets().index


def test_python_is_warned_of_the_stand_in_and_told_of_bad_input(no_data):
    with pytest.warns(UserWarning, match="Stand-in"):
        assert "Stand-in" in hourly_energy.run(backup_gw=100).verdict
    with pytest.raises(hourly_energy.InputError, match="backup_gw"):
        hourly_energy.run(backup_gw=-1)
