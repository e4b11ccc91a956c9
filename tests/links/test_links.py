import base64
import json
from dataclasses import replace

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from hourly_energy.links.edits import apply_edit
from hourly_energy.links.national.link_formats import NATIONAL
from hourly_energy.links.scenario_files import read_scenario_file, write_scenario_file
from hourly_energy.model.errors import InputError
from hourly_energy.model.national.presets import DEFAULT_PRESET

from support.strategies import scenarios

QUERY = "?v=2&preset=zcb2013&offshore_wind_gw=120&from=2010-12-01&to=2010-12-31"
LINK = f"https://example.org/{QUERY}"


@pytest.fixture(scope="module")
def as_if_real(stand_in):
    return replace(stand_in, key="zcb-2002-2011")


@settings(max_examples=60)
@given(scenarios(DEFAULT_PRESET), st.text(max_size=40))
def test_links_and_files_hold_any_scenario_exactly(stand_in, scenario, name):
    link = replace(NATIONAL.start(), scenario=scenario.named(name))
    assume(len(link.address(stand_in)) <= 8000)
    assert NATIONAL.read(link.address(stand_in)).scenario == link.scenario
    saved = write_scenario_file(link, stand_in).encode()
    assert read_scenario_file(saved, NATIONAL).scenario == link.scenario


@pytest.mark.parametrize(
    "name", ["Plan B.", "(mine)", 'say "hi"', "a&amp;b", "why?", "#1", "it’s…"]
)
def test_a_name_is_not_mistaken_for_damage(as_if_real, name):
    link, _ = NATIONAL.start().changed_where_valid({"name": name})
    assert NATIONAL.read(link.address(as_if_real)).scenario.name == name
    assert NATIONAL.read(link.address(as_if_real) + ").").scenario.name == name


@pytest.mark.parametrize(
    "damaged",
    [
        LINK,
        QUERY[1:],
        LINK.replace("&", "&amp;"),
        LINK.replace("&", "&amp;amp;"),
        LINK.replace("&", "&amp%3B"),
        LINK + ".",
        f"({LINK}),",
        f"<{LINK}>",
        LINK + "%3E",
        LINK + "&utm_source=mail&fbclid=abc&_hsenc=1",
        LINK + ".&utm_source=mail",
        LINK + "?utm_source=mail",
        LINK + "#top",
        LINK.replace("wind", "wi\r\n nd"),
    ],
)
def test_a_damaged_link_still_opens(as_if_real, damaged):
    assert NATIONAL.read(damaged).query(as_if_real) == QUERY


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("?v=3", "v is '3'"),
        ("?preset=utopia", "unknown preset 'utopia'"),
        ("?wave_gw=1&wave_gw=2", "'wave_gw' is given twice"),
        ("?from=2010-02-30", "from must be a date"),
        ("?to=9999-12-31", "to must be a date"),
        ("?from=2011&to=2010", "must not be later"),
        ("?view=other", "view must be"),
        ("?name=" + "x" * 200, "name must be at most"),
        ("?" + "x" * 9000, "limit is 8,000"),
        ("zcb2013", "is not a link"),
    ],
)
def test_a_broken_link_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        NATIONAL.read(text)


def test_a_bad_value_is_named_while_the_rest_is_applied():
    link, faults = NATIONAL.read_where_valid("?backup_gw=nan&wave_gw=5&heat_pump_share_pct=1")
    assert link.scenario.changes == {"wave_gw": 5}
    assert [fault.split()[0] for fault in faults] == ["backup_gw", "the"]


@given(st.text(alphabet="?&=%;.#+-vfromtname1209é\ud800", max_size=40))
def test_no_text_crashes_the_reader(stand_in, text):
    link, _ = NATIONAL.read_where_valid(text)
    assert NATIONAL.read(link.address(stand_in)).scenario == link.scenario


def test_a_link_made_on_other_data_says_so(stand_in, as_if_real):
    made_on_stand_in = NATIONAL.read(NATIONAL.start().address(stand_in))
    assert "made on stand-in data" in made_on_stand_in.other_data_notice(as_if_real)
    assert "made on 2002 to 2011" in NATIONAL.read(LINK).other_data_notice(stand_in)
    assert made_on_stand_in.other_data_notice(stand_in) is None
    assert NATIONAL.read("/").other_data_notice(stand_in) is None


@pytest.mark.parametrize(
    ("raw", "cause"),
    [
        (b"", "empty"),
        (b'{"version": 1,\n "name": }', "line 2"),
        (b"[1]", "one JSON object"),
        (b"[" * 100_000, "nested"),
        (b'{"version": 1, "name": "\xe9"}', "UTF-8"),
        (b" " * 1_000_001, "1 MB"),
        (b'{"name": "x"}', 'no "version"'),
        (b'{"version": 3}', "version is 3"),
        (b'{"version": true}', "version is True"),
        (b'{"version": 1, "preset": []}', "unknown preset"),
        (b'{"version": 1, "name": 5}', "name must be text"),
        (b'{"version": 1, "paramters": {}}', "unknown key 'paramters'"),
        (b'{"version": 1, "parameters": []}', "parameters must be"),
        (b'{"version": 1, "parameters": {"wave_gw": NaN}}', "wave_gw must be a finite"),
        (b'{"version": 1, "parameters": {"wave_gw": 1, "wave_gw": 2}}', "given twice"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_file_is_refused_with_its_cause(raw, cause):
    with pytest.raises(InputError, match=cause):
        read_scenario_file(raw, NATIONAL)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_windows_opens(encoding):
    text = json.dumps({"version": 2, "name": "Café", "parameters": {"wave_gw": "5"}})
    scenario = read_scenario_file(text.encode(encoding), NATIONAL).scenario
    assert (scenario.name, scenario.changes) == ("Café", {"wave_gw": 5})


@pytest.mark.parametrize(
    ("edit", "ending"),
    [
        ({"zoom": "all"}, "=120&from=2002-01-01"),
        ({"zoom": "hardest"}, "=120"),
        ({"zoom": "week"}, "from=2010-12-13&to=2010-12-19"),
        ({"zoom": "earlier"}, "from=2010-10-31&to=2010-11-30"),
        (
            {"zoom": ["2010-12-21 03:20:11.5", "2010-12-21 20:01"]},
            "=2010-12-21T03&to=2010-12-21T20",
        ),
        ({"zoom": ["2011-12-30", "2012-01-09"]}, "from=2011-12-22&to=2011-12-31"),
        ({"reset": "offshore_wind_gw"}, "zcb2013&from=2010-12-01&to=2010-12-31"),
        ({"set": {"preset": "no_stores"}}, "no_stores&from=2010-12-01&to=2010-12-31"),
        (
            {"open_file": base64.b64encode(b'{"version": 2, "name": "Mine"}').decode()},
            "name=Mine&from=2010-12-01&to=2010-12-31",
        ),
    ],
)
def test_edits_lead_to_readable_links(as_if_real, edit, ending):
    assert apply_edit(NATIONAL.read(LINK), edit, as_if_real).query(as_if_real).endswith(ending)


def test_resetting_a_share_restores_its_whole_set(stand_in):
    moved = apply_edit(NATIONAL.start(), {"set": {"gas_boiler_share_pct": 100}}, stand_in)
    assert len(moved.scenario.changes) == 4
    assert apply_edit(moved, {"reset": "gas_boiler_share_pct"}, stand_in).scenario.changes == {}


def test_an_edit_that_no_link_could_hold_is_refused(stand_in):
    keys = {
        name: 1 / 3
        for name in DEFAULT_PRESET.values
        if name.endswith(("_twh", "pex", "_gw", "_mt", "_kha"))
    }
    keys |= {
        name: 100 / 3
        for name in DEFAULT_PRESET.values
        if name.endswith(("efficiency_pct", "_years"))
    }
    with pytest.raises(InputError, match="more changes than a link"):
        apply_edit(NATIONAL.start(), {"set": keys}, stand_in)
