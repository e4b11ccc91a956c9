"""What has been released keeps working, and the layers stay apart."""

import json
import re
import runpy
import subprocess
import sys

from hourly_energy.model.national.presets import PRESETS

from support.material import CHECKOUT

RELEASED = CHECKOUT / "tests" / "released"


def test_released_presets_never_change():
    released = json.loads((RELEASED / "presets.json").read_bytes())
    defaults = released.pop("defaults")
    assert released.keys() == PRESETS.keys()
    for key, changes in released.items():
        assert PRESETS[key].values.items() >= (defaults | changes).items(), key


def test_a_version_1_file_and_link_still_give_their_results(command, real_data):
    link = (
        "/?v=1&preset=zcb2013&name=Less+wind&offshore_wind_gw=100&fossil_fallback=true&from=2010-12"
    )
    from_file = command.json("run", "--file", RELEASED / "scenario-v1.json")
    assert from_file["summary"]["unmet_hours"] == 186
    assert command.json("run", "--link", link)["summary"] == from_file["summary"]


def test_the_model_knows_nothing_of_the_web():
    check = "import sys, hourly_energy.library; sys.exit('dash' in sys.modules or 'flask' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0
    for path in (CHECKOUT / "model").rglob("*.py"):
        assert not re.search(
            r"^\s*(from|import) (dash|flask|hourly_energy)", path.read_text(), re.M
        ), path


def test_every_package_is_in_the_wheel():
    listed = (CHECKOUT / "pyproject.toml").read_text()
    for top in ("commands", "components", "model", "pages", "serving"):
        for path in (CHECKOUT / top).rglob("*.py"):
            assert (
                f'"{".".join(("hourly_energy", *path.parent.relative_to(CHECKOUT).parts))}"'
                in listed
            )


def test_the_parameter_reference_is_up_to_date():
    script = runpy.run_path(str(CHECKOUT / "docs" / "write_parameters.py"))
    assert script["TARGET"].read_text(encoding="utf-8") == script["reference"](), "run: make docs"
