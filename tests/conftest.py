import itertools
import json
import os
import shutil
import time
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from hourly_energy.commands.main import main
from hourly_energy.model.datasets import zcb
from hourly_energy.model.datasets.default import load_default
from hourly_energy.model.datasets.stand_in import stand_in as make_stand_in
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.simulate import simulate
from hourly_energy.pages import page_modules
from hourly_energy.serving.build import build_app

from support.client import CALLBACK, callback_body
from support.material import CHECKOUT, downloaded_decade, material
from support.open_meteo import open_meteo

os.environ["HOURLY_ENERGY_OFFLINE"] = "1"  # no test may reach the internet
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # else each server and job compiles the source

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_configure(config):
    """Each process gets a cache folder of its own, since jobs and uploads are counted in there."""
    if hasattr(config, "workerinput") or not config.getoption("numprocesses", None):
        if downloaded := downloaded_decade():
            os.environ.setdefault("HOURLY_ENERGY_DATA", str(downloaded))
        name = os.environ.get("PYTEST_XDIST_WORKER", "gw0")
        folder = CHECKOUT / ".pytest_cache" / "product" / name
        os.environ["HOURLY_ENERGY_CACHE"] = str(folder)
        os.environ["HOURLY_ENERGY_STORE"] = str(folder / "store")
        os.environ.pop("HOURLY_ENERGY_REDIS", None)  # the user's own rooms are kept there
        # Earlier runs' rooms would count towards the limit, and their jobs would not run again.
        for name in ("store", "datasets", "jobs"):
            shutil.rmtree(folder / name, ignore_errors=True)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        is_random = getattr(item.function, "is_hypothesis_test", False)
        if is_random or {"browser", "assert_as_in_pypsa"} & {*item.fixturenames}:
            item.add_marker(pytest.mark.slow)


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


@pytest.fixture
def service(monkeypatch, tmp_path):
    """A local Open-Meteo, from which nothing has been fetched yet."""
    with open_meteo() as service:
        for name, value in service.environment.items():
            monkeypatch.setenv(name, value)
        for module in ("datasets.stored", "places.allowance"):
            monkeypatch.setattr(f"hourly_energy.model.{module}.cache_folder", lambda: tmp_path)
        monkeypatch.setenv("HOURLY_ENERGY_STORE", str(tmp_path))
        yield service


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


@pytest.fixture(scope="session")
def client(stand_in):
    return build_app(stand_in, page_modules()).server.test_client()


@pytest.fixture(scope="session")
def run_job(client):
    """Press a job's button, and return what the page then shows."""
    dependencies = client.get("/_dash-dependencies").json

    def run_job(panel, request):
        for action in itertools.chain(["start"], itertools.repeat("watch")):
            body = callback_body(dependencies, request | {"action": action}, panel, "")
            shown = client.post(CALLBACK, json=body).json["response"][panel]
            if shown["answer"]["stage"] in ("done", "failed"):
                break
            time.sleep(0.1)
        return shown["children"]

    return run_job


@pytest.fixture(scope="session")
def ask(client):
    """Send a page's request, and return its new properties by component id."""
    dependencies = client.get("/_dash-dependencies").json

    def ask(request, session="national", channel="live"):
        while True:  # a job ends by its own time limit
            body = callback_body(dependencies, request, session, channel)
            response = client.post(CALLBACK, json=body)
            assert response.status_code == 200
            if not response.json["response"][session][f"{channel}_answer"].get("working"):
                return response.json["response"]

    return ask
