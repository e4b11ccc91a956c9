"""A town or a country at its own size, in its own units."""

import base64
import json
import re

import pytest

from hourly_energy.components.national.report import html_report
from hourly_energy.components.trees import text_in
from hourly_energy.links.edits import set_keys
from hourly_energy.links.household.link_format import home_format
from hourly_energy.links.national.link_formats import NATIONAL, SECTORS, VIEWS
from hourly_energy.links.own_size import next_steps, size_offer
from hourly_energy.links.scenario_files import write_scenario_file
from hourly_energy.model.datasets.building import build
from hourly_energy.model.datasets.own import series
from hourly_energy.model.datasets.stored import keep_dataset, stored_datasets
from hourly_energy.model.errors import InputError
from hourly_energy.model.national.results.summary import summary_of
from hourly_energy.model.national.simulate import simulate
from hourly_energy.reports.national.hourly_csv import hourly_csv
from hourly_energy.reports.national.scale import Scale

from support.client import page_request
from support.own_data import hours

NATIONAL_UNITS = re.compile(r"\d.?(TWh|GWh?\b|MtCO|Mt/y)|£|under 0\.001|almost 0(?!%)")


def measured(stand_in, mean_kw):
    return build([series("demand", hours(name="use") / 100 * mean_kw, unit="kW")], stand_in, "Ours")


@pytest.mark.parametrize("mean_kw", [12, 4321, 500_000, 900_000, 55e6, 1e9])
def test_a_town_or_country_starts_from_its_measured_demand(stand_in, mean_kw):
    dataset = measured(stand_in, mean_kw)
    link = NATIONAL.read(next_steps(dataset)[0].address)
    summary, scale = summary_of(link.scenario, dataset), Scale.of(link.scenario, link.view)
    assert summary["demand_twh"] * scale.share == pytest.approx(mean_kw * 8764.8 / 1e9, rel=1e-4)
    assert (scale.share == 1) == (mean_kw > 600_000)
    assert summary["unmet_hours"] == 0
    assert size_offer(link, dataset) is None
    changed = set_keys(link, {"appliances_twh": 1}, dataset)
    assert (
        size_offer(set_keys(changed, size_offer(changed, dataset).values, dataset), dataset) is None
    )


def test_a_page_that_uses_only_the_pattern_says_so_and_offers_the_size(stand_in):
    home = measured(stand_in, 0.4323)
    offer = size_offer(NATIONAL.start(), home)
    assert offer.text == "Start from its 3,789 kWh a year"
    assert offer.address == f"/home?v=1&data={home.key}"
    assert size_offer(home_format(home).start(), home) is None
    assert size_offer(NATIONAL.start(), stand_in) is None


def test_a_community_types_in_its_own_units(stand_in):
    link = NATIONAL.read("?community=5200&currency=eur&currency_per_gbp=1.25")
    typed = {"solar_pv_gw": "3 MW", "backup_gw": "1,5", "import_price": "€100", "wave_gw": 7}
    scenario = set_keys(link, typed, stand_in).scenario
    assert [scenario[name] for name in typed] == [15, 7.5, 80, 7]
    with pytest.raises(InputError, match="from 0 to 2,000 MW, not 2500"):
        set_keys(link, {"solar_pv_gw": "2500"}, stand_in)
    with pytest.raises(InputError, match="must be a number"):
        set_keys(link, {"solar_pv_gw": "3 GW"}, stand_in)


def test_a_person_has_a_share_of_a_household():
    home, person = (
        Scale.of(link.scenario, link.view)
        for link in map(NATIONAL.read, ("?unit=household", "?unit=person&people_per_home=2"))
    )
    assert home.per_twh == pytest.approx(1e9 / 26e6 / 365.2)
    assert person.shown(2, "TWh/y") == (pytest.approx(home.per_twh), "kWh/person/day")


VILLAGE = "?preset=zcb2019&community=40&currency=eur&currency_per_gbp=1.2&offshore_wind_gw=60"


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
    texts = [re.sub(r"1 TWh is a billion.*?homes", "", text) for text in texts]
    assert len("".join(texts)) > 300
    assert [match for text in texts for match in NATIONAL_UNITS.finditer(text)] == []


def test_a_report_follows_the_scale_and_a_table_says_that_it_does_not(stand_in):
    link = NATIONAL.read("?preset=town&community=5200&solar_pv_gw=15")
    run = simulate(link.scenario, stand_in)
    report = html_report(run, link, "").partition("<main")[2]
    assert "<td>3 MW</td>" in report and "GWh of electricity" in report and "TWh" not in report
    rows = hourly_csv(run, Scale.of(link.scenario, link.view))
    assert "multiply energy, power and cost by 0.0002." in next(rows) + next(rows)


def opening(text):
    return {"open_file": base64.b64encode(text.encode()).decode()}


@pytest.mark.parametrize("is_held", [True, False])
def test_a_file_or_a_mainland_leads_to_the_dataset_that_it_names(ask, stand_in, is_held):
    dataset = measured(stand_in, 0.5 + is_held)
    if is_held:
        keep_dataset(dataset, stored_datasets())
    national = write_scenario_file(NATIONAL.read("?wave_gw=33").scenario, dataset)
    home = write_scenario_file(home_format(dataset).read("?battery_kwh=33").scenario, dataset)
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
