"""Zones in links, files and edits."""

import base64
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hourly_energy.model.errors import InputError
from hourly_energy.model.islands.presets import PRESETS, listed_zones
from hourly_energy.sharing.edits import apply_edit
from hourly_energy.sharing.islands.files import write_islands_file
from hourly_energy.sharing.islands.link_format import ISLANDS, shown_window, shown_zone
from hourly_energy.sharing.scenario_files import read_scenario_file

from support.material import CHECKOUT
from support.networks import islands, networks

RELEASED = CHECKOUT / "tests" / "released"


@pytest.fixture
def edited(stand_in):
    def edit(*edits, start="?zones=A_mainland_5~B_A_2~C_B"):
        link = ISLANDS.read(start)
        for one in edits:
            link = apply_edit(link, one, stand_in)
        return link

    return edit


def tree(link):
    return {zone.name: zone.parent for zone in listed_zones(link.scenario)}


@pytest.mark.parametrize(
    ("zones", "message"),
    [
        ("A_B~B_C~C_B", "loop.*'B' to 'C' to 'B'"),
        ("A_A", "loop.*'A' to 'A'"),
        ("Eigg_Rum", "zone 'Eigg': unknown parent 'Rum'"),
        ("Eigg~ EIGG", "'EIGG' is repeated"),
        ("Mainland", "no zone may be called 'Mainland'"),
        ([{"name": str(n)} for n in range(51)], "1 to 50 zones, not 51"),
        ([], "1 to 50 zones, not 0"),
        ("A_mainland_-1", "zone 'A': line_mw must be from 0"),
        ("A_mainland_nan", "zone 'A': line_mw must be a finite"),
        ("A_mainland" + "_1" * 13, "zone 'A' has 15 values"),
        ([{"name": "A", "wind_gw": 1}], "unknown field 'wind_gw'; did you mean wind_mw"),
        ([{"name": "A", "wind_mw": True}], "wind_mw must be a number"),
        ([{"name": "A"}, {"wind_mw": 1}], "zone 2 must have a name"),
        ([{"name": " "}], "name of zone 1 must have 1 to 40"),
        ([{"name": 7}], "name of zone 1 must be text"),
        ({"A": {}}, "zones must be a list"),
    ],
    ids=range(16),
)
def test_bad_zones_are_named(zones, message):
    with pytest.raises(InputError, match=message):
        islands(zones)


NAMES = st.text("aß_~%25&=+?#.)<é /", min_size=1, max_size=20).filter(str.strip)


@given(networks(extreme=True), NAMES)
def test_any_zones_survive_a_link_and_a_file(stand_in, zones, name):
    zones = [*zones, {"name": name}, {"name": "behind it", "parent": name}]
    keys = {"zones": zones, "zone": name, "mainland": "http://x.example/?v=1&wave_gw=1&view=years"}
    link = apply_edit(ISLANDS.start(), {"set": keys}, stand_in)
    opened = ISLANDS.read(f"http://x.example{link.address(stand_in)}).".replace("&", "&amp;"))
    saved = read_scenario_file(write_islands_file(link.scenario, stand_in).encode(), ISLANDS)
    assert opened.scenario == saved.scenario == link.scenario
    assert shown_zone(opened) == " ".join(name.split())
    assert opened.scenario["mainland"] == "preset=zcb2013&wave_gw=1"


def test_renaming_and_removing_keep_the_tree_whole(edited):
    assert tree(edited({"set": {"zone-0-name": "D"}})) == {"D": "mainland", "B": "D", "C": "B"}
    assert tree(edited({"remove_zone": "B"})) == {"A": "mainland", "C": "A"}
    assert list(tree(edited({"add_zone": None}, {"add_zone": None})))[3:] == ["Zone 4", "Zone 5"]
    assert tree(edited({"start_afresh": None})) == {"Zone 1": "mainland"}


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        ({"set": {"zone-0-parent": "C"}}, "loop"),
        ({"set": {"zone-2-name": "a"}}, "repeated"),
        ({"set": {"zone-9-line_mw": 1}}, "no zone 10"),
        ({"set": {"zone-0-colour": 1}}, "unknown field"),
        ({"set": {"month": "1999-01"}}, "month 1999-01 is outside the data"),
        ({"set": {"mainland-link": "/?backup_gw=-1"}}, "mainland: in the link, backup_gw must"),
        ({"set": {"mainland": "atlantis"}}, "mainland: unknown preset"),
        ({"remove_zone": ["A"]}, "there is no zone"),
        ({"set": 3}, "set needs names"),
    ],
)
def test_a_bad_edit_is_refused_by_name(edited, edit, message):
    with pytest.raises(InputError, match=message):
        edited(edit)


def test_fifty_zones_fit_in_a_link_and_what_does_not_is_refused(edited, stand_in):
    shetland = listed_zones(PRESETS["islands_middle"].scenario())[0]._asdict()
    link = edited({"set": {"zones": [shetland | {"name": f"Island {n}"} for n in range(50)]}})
    assert len(tree(ISLANDS.read(link.address(stand_in)))) == 50
    long = islands([{"name": f"{n}" + "島" * 30} for n in range(50)])
    with pytest.raises(InputError, match="longer than 8 kB"):
        edited(
            {"open_file": base64.b64encode(write_islands_file(long, stand_in).encode()).decode()}
        )


def test_zooming_stays_in_the_month(edited, stand_in):
    link = edited({"zoom": "week"}, *[{"zoom": "later"}] * 5, start="?month=2003-02")
    assert link.period.as_link() == {"from": "2003-02-22", "to": "2003-02-28"}
    assert apply_edit(link, {"zoom": "month"}, stand_in).period.as_link() == {}


def test_a_month_that_the_data_lacks_is_named(stand_in):
    window, notice = shown_window(ISLANDS.read("?month=2030-01"), stand_in)
    assert "2030-01 is outside the data" in notice and window.title in notice


def test_released_presets_never_change():
    released = json.loads((RELEASED / "island-presets.json").read_bytes())
    defaults = released.pop("defaults")
    assert released.keys() == PRESETS.keys()
    for key, zones in released.items():
        assert PRESETS[key].values.items() >= (defaults | {"zones": zones}).items(), key


def test_a_version_1_file_and_link_still_give_their_results(command, real_data):
    link = (
        "/islands?v=1&preset=islands_bau&name=Small+isles&cable_pct=50&month=2005-04"
        "&mainland=preset%3Dzcb2013%26backup_gw%3D30&zone=Rum&view=zones"
        "&zones=Eigg_mainland_4_12_1_2_9_3_2_1_8_2_1.5_20~Rum_Eigg_1_3_0_0_4"
    )
    from_file = command.json(
        "islands", "--file", RELEASED / "islands-v1.json", "--month", "2005-04"
    )
    assert from_file["summary"]["curtailed_gwh"] == pytest.approx(1.241, abs=1e-3)
    assert command.json("islands", "--link", link)["zones"] == from_file["zones"]
