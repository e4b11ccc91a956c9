import re

import pytest

from hourly_energy.model import settings
from hourly_energy.model.errors import InputError
from hourly_energy.serving.build import build_app

from support.material import CHECKOUT


def test_the_manual_lists_each_setting_with_its_default_and_help():
    manual = (CHECKOUT / "docs" / "commands.md").read_text()
    rows = re.findall(r"^\| `(HOURLY_ENERGY_\w+)` \|(.*?)\| (.*)", manual, re.M)
    assert len(rows) == len(settings.SETTINGS)
    for (name, default, effect), setting in zip(rows, settings.SETTINGS, strict=True):
        assert (name, default.strip(" `")) == (setting.name, setting.default)
        assert effect.startswith(setting.help)


def test_only_the_table_reads_the_environment():
    folders = {path.parent for path in CHECKOUT.glob("*/__init__.py")} - {CHECKOUT / "benchmarks"}
    files = [*CHECKOUT.glob("*.py"), *(path for one in folders for path in one.rglob("*.py"))]
    readers = [path for path in files if re.search(r"os\.environ[.\[]|getenv", path.read_text())]
    assert readers == [CHECKOUT / "model" / "settings.py"]


@pytest.mark.parametrize(
    ("setting", "text", "value"),
    [
        (settings.OFFLINE, "", False),
        (settings.OFFLINE, "Yes", True),
        (settings.UPLOADS_MB, "2.5", 2.5),
        (settings.PREFIX, "energy", "/energy/"),
        (settings.PUBLIC_URL, "http://[::1]:80/", "http://[::1]:80"),
        (settings.LOG, "INFO", "info"),
    ],
)
def test_a_setting_is_read_when_it_is_used(monkeypatch, setting, text, value):
    monkeypatch.setenv(setting.name, text)
    assert setting.read() == value


@pytest.mark.parametrize(
    "name",
    ["ROOMS", "UPLOADS_MB", "PREFIX", "EMBED", "JOBS", "LOG", "PUBLIC_URL", "OPEN_METEO_URL"],
)
def test_a_bad_setting_stops_the_server_and_is_named(monkeypatch, stand_in, name):
    monkeypatch.setenv(f"HOURLY_ENERGY_{name}", "who knows?")
    with pytest.raises(InputError, match=f"^HOURLY_ENERGY_{name} must (be|list) "):
        build_app(stand_in, [])
