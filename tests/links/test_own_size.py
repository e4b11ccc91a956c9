"""A town or a country at its own size, in its own units."""

import base64
import io
import json
import re

import pandas as pd
import pytest

from hourly_energy.components.trees import text_in
from hourly_energy.links.edits import apply_edit, reset, set_keys
from hourly_energy.links.home.link_format import home_format
from hourly_energy.links.national.link_formats import NATIONAL, SECTORS, VIEWS
from hourly_energy.links.own_size import next_steps, size_offer
from hourly_energy.links.scenario_files import write_scenario_file
from hourly_energy.model.datasets.building import build
from hourly_energy.model.datasets.own import series
from hourly_energy.model.datasets.stored import keep_dataset, stored_datasets
from hourly_energy.model.errors import InputError
from hourly_energy.model.national.results.summary import summary_of
from hourly_energy.reports.national.community import in_known_things

from support.client import page_request
from support.own_data import hours

NATIONAL_UNITS = re.compile(r"\d.?(TWh|GWh?\b|MtCO|Mt/y)|£|under 0\.001|almost 0(?!%)")


def measured(stand_in, mean_kw):
    return build([series("demand", hours(name="use") / 100 * mean_kw, unit="kW")], stand_in, "Ours")


@pytest.mark.parametrize("mean_kw", [12, 4321, 500_000, 900_000, 55e6, 1e9])
def test_a_town_or_country_starts_from_its_measured_demand(stand_in, mean_kw):
    dataset = measured(stand_in, mean_kw)
    link = NATIONAL.read(next_steps(dataset)[0].address)
    summary = summary_of(link.scenario, dataset)
    assert summary["demand_twh"] == pytest.approx(mean_kw * 8764.8 / 1e9, rel=1e-4)
    assert (summary["backup_twh"] > 0) == (summary["imports_twh"] == 0) == (mean_kw > 600_000)
    assert summary["unmet_hours"] == 0
    assert size_offer([link.scenario], dataset) is None


@pytest.mark.parametrize("mean_kw", [4321, 55e6])
def test_reset_all_keeps_the_size(stand_in, mean_kw):
    dataset = measured(stand_in, mean_kw)
    link = set_keys(NATIONAL.read(next_steps(dataset)[0].address), {"appliances_twh": 1}, dataset)
    summary = summary_of(reset(link, None, dataset).scenario, dataset)
    assert summary["demand_twh"] == pytest.approx(mean_kw * 8764.8 / 1e9, rel=1e-3)
    assert summary["unmet_hours"] == 0


def test_starting_from_new_data_keeps_nothing_of_the_last_town(stand_in):
    last = NATIONAL.read(next_steps(measured(stand_in, 300))[0].address).scenario.named("Last")
    dataset = measured(stand_in, 79_000)
    new = NATIONAL.read(size_offer([last], dataset).address).scenario
    assert (new.name, summary_of(new, dataset)["unmet_hours"]) == ("Ours", 0)
    assert new["households"] > 90_000


def test_a_page_that_uses_only_the_pattern_says_so_and_offers_the_size(stand_in):
    home = measured(stand_in, 0.4323)
    offer = size_offer([NATIONAL.start().scenario], home)
    assert offer.text == "Start from its 3,789 kWh a year"
    assert offer.address == f"/home?v=2&data={home.key}&preset=home"
    assert size_offer([home_format(home).start().scenario], home) is None
    assert size_offer([NATIONAL.start().scenario], stand_in) is None


def test_a_community_types_in_its_own_units(stand_in):
    link = NATIONAL.read("?homes=5200&currency=eur&currency_per_gbp=1.25")
    typed = {"solar_pv_gw": "3 MW", "backup_gw": "1,5", "import_price": "€100", "wave_gw": 7}
    scenario = set_keys(link, typed, stand_in).scenario
    assert [scenario[name] for name in typed] == [0.003, 0.0015, 80, 7]
    with pytest.raises(InputError, match="from 0 to 10,000,000 MW, not -2"):
        set_keys(link, {"solar_pv_gw": "-2"}, stand_in)
    with pytest.raises(InputError, match="must be a number"):
        set_keys(link, {"solar_pv_gw": "3 GW"}, stand_in)


def test_a_towns_own_counts_of_people_and_homes_are_taken_as_they_are(stand_in):
    town = NATIONAL.read("?preset=zcb2019&homes=5000")
    assert town.scenario["population"] == pytest.approx(11_773, abs=1)
    peopled = set_keys(town, {"population": "12,000"}, stand_in).scenario
    assert 1 < peopled["ev_twh"] / town.scenario["ev_twh"] < 1.02
    assert set_keys(town, {"households": "5,200"}, stand_in).scenario.changes == {
        "households": 5200
    }
    assert town.scenario.title.endswith("(5,000 homes)")
    assert "2.34 offshore turbines" in in_known_things(town.scenario)[0]


def test_a_chosen_size_outlasts_a_change_of_preset_and_can_be_put_back(stand_in):
    town = set_keys(NATIONAL.start(), {"preset": "town"}, stand_in)
    assert town.scenario["homes"] == 5000
    assert set_keys(town, {"preset": "gb2024"}, stand_in).scenario.size == 1
    village = set_keys(set_keys(town, {"homes": "800"}, stand_in), {"preset": "gb2024"}, stand_in)
    assert village.scenario.stated == {"homes": 800}
    assert reset(village, "homes", stand_in).scenario == NATIONAL.start("gb2024").scenario


def test_a_file_opens_at_its_own_size_and_a_new_currency_has_no_old_rate(stand_in):
    village = NATIONAL.read("?homes=800&currency=jpy&currency_per_gbp=190")
    euros = NATIONAL.read("?wave_gw=3&currency=eur")
    opened = apply_edit(village, opening(write_scenario_file(euros, stand_in)), stand_in)
    assert opened.scenario == euros.scenario
    for link in (opened, set_keys(village, {"currency": "eur"}, stand_in)):
        assert link.units.money.remarks == [
            "£1 is taken as €1. Set your rate under Size and units."
        ]


@pytest.mark.parametrize(
    ("query", "twh", "shown"),
    [
        ("unit=gw", 87.648, (10, "GW")),
        ("unit=household", 26 * 0.3652, (1, "kWh/home/day")),
        ("unit=person&people_per_home=2", 26 * 0.3652, (0.5, "kWh/person/day")),
        ("unit=household&homes=26", 26 * 0.3652e-6, (1, "kWh/home/day")),
        ("homes=26000", 0.1, (100, "GWh/y")),
    ],
)
def test_yearly_energy_is_shown_in_the_chosen_unit(query, twh, shown):
    factor, name = NATIONAL.read(f"?{query}").units.yearly
    assert (twh * factor, name) == (pytest.approx(shown[0]), shown[1])


VILLAGE = "?preset=zcb2019&homes=40&currency=eur&currency_per_gbp=1.2&offshore_wind_gw=8e-5"


@pytest.mark.parametrize(
    ("path", "view"),
    [*(("/", f"&view={view}") for view in VIEWS), *((f"/sectors/{name}", "") for name in SECTORS)],
)
def test_no_text_of_a_village_keeps_national_units(ask, path, view):
    request = page_request(VILLAGE + view, path=path)
    answer = ask(request, "national" if view else "sectors")
    answer |= ask(request, channel="settled") if view else {}
    answer.pop("sources", None)  # quotes the preset's own documents
    texts = [text_in(part.get("children")) for part in answer.values()]
    assert len("".join(texts)) > 300
    assert [match for text in texts for match in NATIONAL_UNITS.finditer(text)] == []


def test_every_export_holds_a_villages_own_amounts(client):
    query = "?v=2&preset=town&homes=800&solar_pv_gw=0.003&name=Ours"
    page = client.get(f"/download/report.html{query}").text.partition("<main")[2]
    assert "Ours (800 homes)" in page and "<td>3 MW</td>" in page and "TWh" not in page
    report = client.get(f"/api/run{query}").json
    assert report["summary"]["demand_twh"] == pytest.approx(0.0056)
    assert "GWh of electricity" in report["verdict"] and report["notices"][1:] == []
    hours = pd.read_csv(
        io.BytesIO(client.get(f"/download/hourly.csv{query}").data), low_memory=False
    )
    assert hours.imports_gw.mean() * 8.7648 == pytest.approx(
        report["summary"]["imports_twh"], rel=1e-6
    )
    assert "(800 homes)" in client.get(f"/{query}").text.partition("</title>")[0]


def opening(text):
    return {"open_file": base64.b64encode(text.encode()).decode()}


@pytest.mark.parametrize("is_held", [True, False])
def test_a_file_or_a_mainland_leads_to_the_dataset_that_it_names(ask, stand_in, is_held):
    dataset = measured(stand_in, 0.5 + is_held)
    if is_held:
        keep_dataset(dataset, stored_datasets())
    national = write_scenario_file(NATIONAL.read("?wave_gw=33"), dataset)
    home = write_scenario_file(home_format(dataset).read("?battery_kwh=33"), dataset)
    for page, path, edit in [
        ("national", "/", opening(national)),
        ("home", "/home", opening(home)),
        (
            "compare",
            "/compare",
            opening(json.dumps({"version": 1, "scenarios": [json.loads(national)]})),
        ),
        ("islands", "/islands", {"set": {"mainland-link": f"/?data={dataset.key}&wave_gw=33"}}),
    ]:
        address = ask(page_request("", [edit], path), page)[page]["live_answer"]["moves_to"]
        assert address.startswith(f"{path}?") and address.endswith(f"&data={dataset.key}")
        assert "33&" in address and address.count("data=") == 1
