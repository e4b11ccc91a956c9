import json
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from hourly_energy.commands.main import main
from hourly_energy.model.datasets import zcb
from hourly_energy.model.datasets.default import load_default
from hourly_energy.model.datasets.stand_in import stand_in as make_stand_in
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.simulate import simulate

from support.material import material

os.environ["HOURLY_ENERGY_OFFLINE"] = "1"  # no test may reach the internet

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def real_folder():
    named = os.environ.get("HOURLY_ENERGY_DATA")
    return Path(named).resolve() if named else material("zcb-dataset")


@pytest.fixture(scope="session")
def real(real_folder):
    return zcb.read(real_folder)


@pytest.fixture(scope="session")
def stand_in():
    return make_stand_in()


@pytest.fixture(scope="session")
def served():
    """The data that a server started by a test will use."""
    return load_default()


@pytest.fixture(scope="session")
def run_with(stand_in):
    """Run ZCB 2013 with some changes, on the stand-in unless told otherwise."""

    def run(dataset=stand_in, **changes):
        return simulate(DEFAULT_PRESET.scenario().changed(changes), dataset)

    return run


@pytest.fixture
def no_data(monkeypatch, tmp_path):
    """A machine that has never had the real data."""
    monkeypatch.delenv("HOURLY_ENERGY_DATA", raising=False)
    monkeypatch.setattr("hourly_energy.model.datasets.default.cache_folder", lambda: tmp_path)


@pytest.fixture
def real_data(monkeypatch, real_folder):
    monkeypatch.setenv("HOURLY_ENERGY_DATA", str(real_folder))


class Command:
    def __init__(self, capsys):
        self.capsys = capsys

    def __call__(self, *arguments):
        code = main([str(argument) for argument in arguments])
        self.out, self.err = self.capsys.readouterr()
        return code

    def json(self, *arguments):
        assert self(*arguments, "--json") == 0, self.err
        return json.loads(self.out)

    def refusal(self, *arguments):
        """The one line with which bad input is refused."""
        assert self(*arguments) == 2
        assert self.out == ""
        (line,) = [line for line in self.err.splitlines() if not line.startswith("Stand-in")]
        return line


@pytest.fixture
def command(capsys):
    return Command(capsys)
