"""What has been released keeps working, and the layers stay apart."""

import itertools
import json
import re
import runpy
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement

from hourly_energy.links.national.link_formats import NATIONAL
from hourly_energy.links.pathways.link_format import PATHWAYS
from hourly_energy.links.pathways.view import overlays
from hourly_energy.links.scenario_files import read_scenario_file
from hourly_energy.model.home.presets import home_presets
from hourly_energy.model.national.presets import PRESETS
from hourly_energy.teaching.challenge import read_challenge

from support.material import CHECKOUT

RELEASED = CHECKOUT / "tests" / "released"


def test_released_presets_never_change():
    released = json.loads((RELEASED / "presets.json").read_bytes())
    grids = json.loads((RELEASED / "grid-presets.json").read_bytes())
    defaults = released.pop("defaults") | grids.pop("defaults")
    released |= grids | json.loads((RELEASED / "town-presets.json").read_bytes())
    for key, changes in released.items():
        expected, values = defaults | changes, NATIONAL.read(f"?v=1&preset={key}").scenario.values
        assert {name: values[name] for name in expected} == pytest.approx(expected), key
    sized = json.loads((RELEASED / "presets-v2.json").read_bytes())
    assert released.keys() | sized.keys() == PRESETS.keys()
    for key, values in sized.items():
        assert PRESETS[key].values.items() >= values.items(), key
    for key, values in json.loads((RELEASED / "site-presets.json").read_bytes()).items():
        assert home_presets(None)[key].values.items() >= values.items(), key


def test_released_pathways_never_change():
    released = json.loads((RELEASED / "pathway-presets.json").read_bytes())
    settings = released.pop("settings")
    assert released.keys() == PATHWAYS.presets.keys()
    for key, stored in released.items():
        pathway = PATHWAYS.start(key).scenario
        assert {str(year): one for year, one in pathway.key_years.items()} == stored["key_years"]
        assert pathway.values.items() >= {**PRESETS[stored["start"]].values, **settings}.items()


def test_a_pathways_file_and_link_open_whole():
    pathway = read_scenario_file((RELEASED / "pathway-v2.json").read_bytes(), PATHWAYS).scenario
    assert list(pathway.key_years) == [2030, 2040] and pathway.scenarios[-1]["nuclear_gw"] == 12
    link = PATHWAYS.read(
        "/pathways?v=2&preset=neso_electric_engagement&2030=none&2035=2037&2037.tidal_gw=none"
        "&2041.wave_gw=3&year=2041&beside1=preset:more_gas,2050.backup_gw:110"
    )
    assert link.scenario.key_years[2037]["nuclear_gw"] == 5.5 and len(link.scenario.key_years) == 3
    assert overlays(link)["beside1"].scenarios[-1]["backup_gw"] == 110


def test_a_version_1_file_and_link_still_give_their_results(command, real_data):
    link = (
        "/?v=1&preset=zcb2013&name=Less+wind&offshore_wind_gw=100&fossil_fallback=true&from=2010-12"
    )
    from_file = command.json("run", "--file", RELEASED / "scenario-v1.json")
    assert from_file["summary"]["unmet_hours"] == 186
    assert from_file["parameters"]["offshore_wind_capex"] == 1905.76
    assert command.json("run", "--link", link)["summary"] == from_file["summary"]


def test_a_version_1_home_opens_whole(command, real_data):
    report = command.json("home", "--file", RELEASED / "home-v1.json")
    stored = json.loads((RELEASED / "home-v1.json").read_bytes())["parameters"]
    assert report["parameters"].items() >= stored.items()
    assert [round(report["summary"][key]) for key in ("import_kwh", "bill_gbp")] == [1467, 286]
    assert command.json("home", "--link", report["link"])["summary"] == report["summary"]


@pytest.mark.parametrize("file", ["town-v1.json", "town-v2.json"])
def test_a_town_opens_in_its_own_amounts(command, real_data, file):
    """Version 1 gave a country's imports, and said to multiply them by 0.0002."""
    report = command.json("run", "--file", RELEASED / file)
    prices = "&cost_set=zcb" * (file == "town-v1.json")
    assert report["link"].endswith(
        f"homes=5200&solar_pv_gw=0.003{prices}&currency=eur&currency_per_gbp=1.2"
    )
    assert report["summary"]["imports_twh"] == pytest.approx(104.01448 * 0.0002, rel=1e-6)
    old = "/?v=1&preset=town&solar_pv_gw=15&community=5200"
    for link in (old if prices else old.replace("v=1&", ""), report["link"]):
        assert command.json("run", "--link", link)["summary"] == report["summary"]


def test_version_1_with_no_community_stays_a_country():
    challenge = (RELEASED / "teaching-v1/challenges/4-no-wind.toml").read_text()
    town = read_challenge("t", 'preset = "town"\n' + re.sub(r"(?m)^preset.*", "", challenge))
    assert (town.preset.values["appliances_twh"], town.preset.values["cost_set"]) == (182, "zcb")
    for link in ("?v=1&preset=town", "?preset=town&solar_pv_gw=15"):
        assert NATIONAL.read(link).scenario["appliances_twh"] == 182


def test_a_bad_value_in_a_version_1_community_is_named_and_the_rest_applied():
    link, faults = NATIONAL.read_where_valid("?v=1&community=2600&wave_gw=x&tidal_gw=10")
    assert link.scenario.stated == {"homes": 2600, "tidal_gw": 0.001, "cost_set": "zcb"}
    assert faults == ["wave_gw must be a number, not 'x'"]
    link, faults = NATIONAL.read_where_valid("?v=1&preset=town&community=many&tidal_gw=10")
    assert link.scenario.stated == {"homes": 26e6, "tidal_gw": 10, "cost_set": "zcb"}
    assert faults == ["community must be a number, not 'many'"]


def source_files():
    folders = (
        "commands",
        "components",
        "model",
        "pages",
        "serving",
        "links",
        "reports",
        "teaching",
    )
    return [*CHECKOUT.glob("*.py"), *(p for f in folders for p in (CHECKOUT / f).rglob("*.py"))]


def test_the_library_loads_nothing_of_the_web():
    check = "import sys, hourly_energy.library; sys.exit('dash' in sys.modules or 'flask' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0


def test_the_source_imports_itself_by_relative_paths_alone():
    for path in source_files():
        assert not re.search(r"^\s*(from|import) hourly_energy", path.read_text(), re.M), path


def test_every_package_is_in_the_wheel():
    listed = (CHECKOUT / "pyproject.toml").read_text()
    for path in source_files():
        assert (
            f'"{".".join(("hourly_energy", *path.parent.relative_to(CHECKOUT).parts))}"' in listed
        )


def test_the_lock_pins_every_dependency_within_its_range():
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]
    pins = re.findall(r"^([\w-]+)==(\S+)", (CHECKOUT / "constraints.txt").read_text(), re.M)
    for line in itertools.chain(
        project["dependencies"], *project["optional-dependencies"].values()
    ):
        wanted = Requirement(line)
        versions = [version for name, version in pins if name == wanted.name]
        if wanted.name != project["name"]:
            assert versions and all(v in wanted.specifier for v in versions), f"{line}: make lock"


def test_the_parameter_reference_is_up_to_date():
    script = runpy.run_path(str(CHECKOUT / "docs" / "write_parameters.py"))
    assert script["TARGET"].read_text(encoding="utf-8") == script["reference"](), "run: make docs"
