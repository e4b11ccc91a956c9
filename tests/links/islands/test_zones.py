"""Zones in links, files and edits."""

import base64
import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hourly_energy.links.edits import apply_edit
from hourly_energy.links.islands.files import write_islands_file
from hourly_energy.links.islands.link_format import ISLANDS, shown_window, shown_zone
from hourly_energy.links.national.link_formats import NATIONAL
from hourly_energy.links.rows import row_handles
from hourly_energy.links.scenario_files import read_scenario_file
from hourly_energy.model.errors import InputError
from hourly_energy.model.islands.presets import PRESETS, listed_zones
from hourly_energy.model.islands.simulate import simulate_islands
from hourly_energy.model.islands.summary import summarise_islands
from hourly_energy.model.islands.windows import month_window

from support.material import CHECKOUT
from support.networks import cell, islands, networks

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
        ("A_mainland_homes:-1", "zone 'A': homes must be from 0"),
        ("A_mainland_homes:1_homes:2", "'homes' is given twice"),
        ("A_mainland_4_line-mw:5", "'line_mw' is given twice"),
        ("A_mainland_whiskey-litres:1", "did you mean whisky_litres"),
        ("A_mainland_biogas-plant:stove", "biogas_plant must be boiler or chp or engine"),
        ("A_mainland_weather:../secret", "weather must be the hash of a dataset"),
    ],
    ids=range(22),
)
def test_bad_zones_are_named(zones, message):
    with pytest.raises(InputError, match=message):
        islands(zones)


NAMES = st.text("aß:_~%25&=+?#.)<é /", min_size=1, max_size=20).filter(str.strip)


@given(networks(extreme=True) | networks(most=3, detailed=True), NAMES)
def test_any_zones_survive_a_link_and_a_file(stand_in, zones, name):
    zones = [*zones, {"name": name}, {"name": "behind it", "parent": name}]
    keys = {"zones": zones, "zone": name, "mainland": "http://x.example/?v=2&wave_gw=1&view=years"}
    link = apply_edit(ISLANDS.start(), {"set": keys}, stand_in)
    opened = ISLANDS.read(f"http://x.example{link.address(stand_in)}).".replace("&", "&amp;"))
    saved = read_scenario_file(write_islands_file(link, stand_in).encode(), ISLANDS)
    assert opened.scenario == saved.scenario == link.scenario
    assert shown_zone(opened) == " ".join(name.split())
    assert opened.scenario["mainland"] == "preset=zcb2013&wave_gw=1"


def test_renaming_and_removing_keep_the_tree_whole(edited):
    assert tree(edited({"set": {cell("A", "name"): "D"}})) == {"D": "mainland", "B": "D", "C": "B"}
    assert tree(edited({"remove_zone": row_handles(["B"])[0]})) == {"A": "mainland", "C": "A"}
    assert list(tree(edited({"add_zone": None}, {"add_zone": None})))[3:] == ["Zone 4", "Zone 5"]
    assert tree(edited({"start_afresh": None})) == {"Zone 1": "mainland"}


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        ({"set": {cell("A", "parent"): "C"}}, "loop"),
        ({"set": {cell("C", "name"): "a"}}, "repeated"),
        ({"set": {cell("Z", "line_mw"): 1}}, "no longer here"),
        ({"set": {cell("A", "colour"): 1}}, "unknown field"),
        ({"set": {"month": "1999-01"}}, "month 1999-01 is outside the data"),
        ({"set": {"mainland-link": "/?backup_gw=-1"}}, "mainland: in the link, backup_gw must"),
        ({"set": {"mainland": "atlantis"}}, "mainland: unknown preset"),
        ({"set": {"month": "1999"}}, "year 1999 is outside the data"),
        ({"set": {cell("A", "whisky_litres"): "5 GWh"}}, "whisky_litres must be a number"),
        ({"detail_all": ["homes"]}, "unknown detail"),
        ({"remove_zone": ["A"]}, "no longer here"),
        ({"set": 3}, "set needs names"),
    ],
)
def test_a_bad_edit_is_refused_by_name(edited, edit, message):
    with pytest.raises(InputError, match=message):
        edited(edit)


def test_fifty_zones_fit_in_a_link_and_what_does_not_is_refused(edited, stand_in):
    shetland = listed_zones(PRESETS["islands_middle"].scenario())[0].record()
    link = edited({"set": {"zones": [shetland | {"name": f"Island {n}"} for n in range(50)]}})
    assert len(tree(ISLANDS.read(link.address(stand_in)))) == 50
    long = replace(link, scenario=islands([{"name": f"{n}" + "島" * 30} for n in range(50)]))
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


def test_the_released_presets_give_what_they_gave(real):
    released = json.loads((RELEASED / "island-results.json").read_bytes())
    for key, windows in released.items():
        for when, figures in windows.items():
            run = simulate_islands(PRESETS[key].scenario(), real, month_window(when, real))
            summary = summarise_islands(run)
            # That cost was left out, and hydrogen from the mainland's power was paid for.
            unpaid_mgbp = summary["hydrogen_unpaid_gwh"] * 0.188 * 8764.8 / run.window.length_h
            summary["yearly_cost_mgbp"] -= summary["levers_cost_mgbp"] + unpaid_mgbp
            assert {n: summary[n] for n in figures} == pytest.approx(figures, rel=1e-5, abs=1e-5)


def test_a_file_and_a_link_with_detail_still_give_their_results(command, real_data):
    link = (
        "/islands?v=1&preset=islands_middle&name=Coll&heat_pump_pct=90&month=2007"
        "&zones=Coll_mainland_1_2_0_0_3_0_1_0_0_4_0_0_demand-from-parts:true_homes:120_cars:90"
        "_biogas-from-waste:true_people:200_whisky-litres:250000_biogas-plant:chp"
    )
    from_file = command.json("islands", "--file", RELEASED / "islands-detail-v1.json")
    assert from_file["window"] == "2007"
    assert from_file["summary"]["demand_gwh"] == pytest.approx(1.202, abs=1e-3)
    assert from_file["summary"]["biogas_gwh"] == pytest.approx(0.863, abs=1e-3)
    assert command.json("islands", "--link", link) == from_file


def opening(content):
    return {"open_file": base64.b64encode(content.encode()).decode()}


@pytest.mark.parametrize("month", ["2007-03", "2004", "windy", "calm"])
def test_a_file_keeps_its_month(edited, stand_in, month):
    saved = write_islands_file(ISLANDS.read(f"?month={month}"), stand_in)
    opened = edited(opening(saved), start="?month=2009-09&from=2009-09-02&to=2009-09-03")
    assert (opened.view["month"], opened.period.as_link()) == (month, {})
    assert opened.notices(stand_in) == []


def test_a_file_without_a_month_says_which_is_shown(edited, stand_in):
    opened = edited(opening((RELEASED / "islands-v1.json").read_text()), start="?month=2009-09")
    assert opened.view["month"] == "2009-09"
    assert "names no month, so September 2009 is shown" in opened.notices(stand_in)[0]
    with pytest.raises(InputError, match="month must be a month"):
        edited(opening('{"version": 1, "month": "March"}'))


@pytest.mark.parametrize(
    "edit",
    [
        {"set": {"preset": "islands_export"}},
        {"reset": None},
        {"reset": "zones"},
        {"start_afresh": None},
        opening('{"version": 1}'),
    ],
)
def test_whatever_replaces_edited_zones_says_so(edited, edit):
    assert edited(edit).loss.startswith("Your 3 zones were replaced by")
    assert "zones" not in edited(edit, start="?cable_pct=5").loss
    assert edited({"reset": "cable_pct"}).loss == ""


@pytest.mark.parametrize(
    "pasted",
    [
        "https://example.org/",
        "https://example.org/news/story?utm_source=mail",
        "https://example.org/watch?v=1",
        "example.org/a",
        "/islands?v=1&preset=islands_bau",
        "/home?v=1",
        "http://x.example/lessons/9?v=1&backup_gw=3",
        "yes/no",
    ],
)
def test_a_mainland_that_is_no_dashboard_link_is_refused(edited, pasted):
    with pytest.raises(InputError, match=r"is no link from the dashboard|is not a link"):
        edited({"set": {"mainland-link": pasted}})


@pytest.mark.parametrize(
    "start", ["http://x.example", "http://x.example/energy/", "/sectors?preset=zcb2013&", ""]
)
def test_a_dashboard_link_is_a_mainland_wherever_it_is_served(edited, start):
    pasted = f"{start}{'?' * ('?' not in start)}backup_gw=3"
    link = edited({"set": {"mainland-link": pasted}})
    assert link.scenario["mainland"] == "preset=zcb2013&backup_gw=3"


def test_detail_starts_from_an_estimate_and_is_kept_while_it_is_off(edited):
    on, off = ({"set": {cell("A", "demand_from_parts"): value}} for value in (True, False))
    start = "?zones=A_mainland_5_0_0_0_11"
    (estimated,) = listed_zones(edited(on, start=start).scenario)
    assert (estimated.detail["homes"], estimated.detail["people"]) == (470, 0)
    link = edited(on, {"set": {cell("A", "homes"): "4,000"}}, off, on, off, start=start)
    (zone,) = listed_zones(link.scenario)
    assert (zone.detail["homes"], zone.demand_gwh) == (4000, 11)


def test_all_nine_zones_fit_in_a_link_with_all_their_detail(edited, stand_in):
    edits = [{"detail_all": switch} for switch in ("demand_from_parts", "biogas_from_waste")]
    zones = listed_zones(PRESETS["islands_middle"].scenario())
    edits += [{"set": {cell(zone.name, "weather"): "a" * 24}} for zone in zones]
    link = edited(*edits, start="?preset=islands_middle")
    assert ISLANDS.read(link.address(stand_in)).scenario == link.scenario
    assert sum(zone.detail["whisky_litres"] for zone in listed_zones(link.scenario)) == 37.2e6


def test_an_edit_reaches_the_zone_that_the_user_saw_or_none(edited):
    removal, renaming = {"remove_zone": row_handles(["A"])[0]}, {"set": {cell("B", "name"): "A"}}
    link = edited(removal, renaming, {"set": {cell("B", "wind_mw"): 7}})
    assert {zone.name: zone.wind_mw for zone in listed_zones(link.scenario)} == {"A": 7, "C": 0}
    for earlier in ([removal, renaming], [{"set": {"preset": "islands_export"}}]):
        with pytest.raises(InputError, match="no longer here"):
            edited(*earlier, {"set": {cell("A", "wind_mw"): 7}})


def test_the_zone_in_view_stays_in_view_when_it_is_renamed(edited):
    assert (
        shown_zone(edited({"add_zone": None}, {"set": {cell("Zone 4", "name"): " Tiree "}}))
        == "Tiree"
    )


def test_an_islands_file_on_another_page_says_where_it_opens():
    with pytest.raises(InputError, match="open it on the Islands page"):
        read_scenario_file((RELEASED / "islands-detail-v1.json").read_bytes(), NATIONAL)
