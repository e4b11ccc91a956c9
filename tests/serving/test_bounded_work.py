"""No request computes much, whatever it asks for, and identical ones share what is computed."""

import itertools
import re
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from hourly_energy.model.datasets.dataset import Origin
from hourly_energy.model.datasets.dataset_files import own_dataset
from hourly_energy.model.datasets.stored import keep_dataset, stored_datasets
from hourly_energy.model.home import simulate as home
from hourly_energy.model.household import simulate as household
from hourly_energy.model.islands import simulate as islands
from hourly_energy.model.national import simulate as national
from hourly_energy.model.units import MAX_HOURS
from hourly_energy.pages import page_modules
from hourly_energy.serving.bounded_work import MOST_YEARS
from hourly_energy.serving.jobs.client import Jobs
from hourly_energy.serving.jobs.queues import LocalQueue
from hourly_energy.serving.jobs.tasks import Status

from support.client import CALLBACK, callback_body, page_request

pytestmark = pytest.mark.slow

PAGES = [page for module in page_modules() for page in getattr(module, "PAGES", ())]
EDITS = [{"size": "backup_gw"}, {"size_store": None}, {"best_week": None}, {"zoom": "later"}]
TWELVE = "&".join(f"s{n}=wave_gw:{n}" for n in range(1, 13))


@pytest.fixture(scope="module")
def century(stand_in):
    series = {name: np.resize(one, MAX_HOURS // 24 * 24) for name, one in stand_in.series.items()}
    origins = [Origin(name, "repeated") for name in series]
    keep_dataset(
        dataset := own_dataset("Long", stand_in.start, "UTC", series, origins), stored_datasets()
    )
    return dataset.key


@pytest.fixture
def runs(monkeypatch):
    """The years of each run that a model's own loop makes in this process. No job is started."""
    years = []

    def count(module, name, years_in):
        loop = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *a: years.append(years_in(*a)) or loop(*a))

    count(national, "_dispatch", lambda _, dataset, __: dataset.years)
    count(household, "_run_home", lambda *given: len(given[-2]) / 8766 * 0.4)
    count(home, "_read_meter", lambda _, supply_kw, *__: len(supply_kw) / 8766 * 0.3)
    count(home, "follow_prices", lambda _, site: len(site.spare_kw) / 8766 * 0.3)
    count(islands, "dispatch", lambda *_: np.inf)
    monkeypatch.setattr(Jobs, "wait", lambda *_: Status("failed", "left to a job"))
    return years


def paths_of(page, client):
    if not page.path.endswith("*"):
        return [page.path]
    linked = client.get("/lessons").text + client.get("/sectors/land").text
    return sorted(set(re.findall(f'href="({page.path[:-1]}[^"]+)"', linked)))


def views_of(page, site, path):
    link, *_ = page.links.open(site, path, "")
    table = link.format.view if hasattr(link, "format") else {}
    choices = (f"{n}={c}" for n, p in table.items() if n != "currency" for c in p.choices)
    return ["", *choices] if table else [TWELVE, "s1=preset:islands_bau"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_page_does_much_in_a_request(client, century, runs, page):
    site, dependencies = (
        client.application.extensions["site"],
        client.get("/_dash-dependencies").json,
    )
    for path in paths_of(page, client) or [page.path]:
        runs.clear()
        assert client.get(f"{path}?data={century}").status_code == 200
        assert sum(runs) <= MOST_YEARS, path
        for view, channel in itertools.product(
            views_of(page, site, path) if page.parts else (), page.parts
        ):
            runs.clear()
            edits = EDITS if view == "" and channel == "live" else []
            request = page_request(f"?data={century}&{view}", edits, path)
            body = callback_body(dependencies, request, page.name, channel)
            assert (
                "link"
                in client.post(CALLBACK, json=body).json["response"][page.name][f"{channel}_answer"]
            )
            assert sum(runs) <= MOST_YEARS, (path, view)


def test_no_route_does_much_in_a_request(client, century, runs):
    room = client.post("/rooms/open", json={"link": f"?data={century}"}).json
    seat = {"code": room["code"], "token": "t" * 32}
    client.post("/rooms/attend", json=seat | {"name": "Ada"})
    client.post("/rooms/attend", json=seat | {"path": "/lessons/9", "guess": 5})
    mix = {"path": "/challenges/keep-the-lights-on", "link": "?backup_gw=70"}
    body = room | seat | mix | {"command": {"reveal": "/lessons/9"}}
    rules = sorted(client.application.url_map.iter_rules(), key=lambda rule: "delete" in rule.rule)
    for rule in (rule for rule in rules if not rule.rule.startswith("/_")):
        start, choices, end = re.fullmatch(
            r"([^<]*)(?:<any\((.*)\):\w+>|<.*>)?(.*)", rule.rule
        ).groups()
        for middle in (
            re.findall(r"[\w.-]+", choices) if choices else ["index" * ("<" in rule.rule)]
        ):
            runs.clear()
            method = "GET" if "GET" in rule.methods else "POST"
            answer = client.open(f"{start}{middle}{end}?data={century}", method=method, json=body)
            assert answer.status_code < 500 and sum(runs) <= MOST_YEARS, rule.rule


@pytest.mark.parametrize(
    "address", ["/lessons/9?step=explain&backup_gw=1&", "/download/report.html?"]
)
def test_identical_requests_share_one_job(client, century, monkeypatch, address):
    started, add = [], LocalQueue.add
    monkeypatch.setattr(
        LocalQueue, "add", lambda queue, task: started.append(task) or add(queue, task)
    )

    def answer(_):
        visitor = client.application.test_client()
        visitor.get("/lessons")
        while '"working":true' in (text := visitor.get(f"{address}data={century}").text).replace(
            " ", ""
        ):
            pass
        return text

    with ThreadPoolExecutor(4) as pool:
        (text,) = set(pool.map(answer, range(4)))
    assert len(started) == 1 and "Own data: Long" in text


def test_a_room_on_long_data_scores_a_mix_by_a_job(client, century):
    room = client.post("/rooms/open", json={"link": f"?data={century}"}).json
    seat, path = {"code": room["code"], "token": "t" * 32}, "/challenges/keep-the-lights-on"
    client.post("/rooms/attend", json=seat | {"name": "Ada"})
    client.post("/rooms/attend", json=seat | {"path": path, "link": "?backup_gw=110"})
    (entry,) = client.post("/rooms/lead", json=room | {"command": {"go": path}}).json["stage"][
        "entries"
    ]
    assert entry["score"] == "110 GW"
