import contextlib
import resource
import shutil
import sqlite3
import time
from datetime import datetime
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import numpy as np
import pytest
from flask import Flask

from hourly_energy.model.datasets.dataset import Origin, Weather
from hourly_energy.model.datasets.dataset_files import own_dataset
from hourly_energy.model.datasets.stored import keep_dataset, named_dataset, stored_datasets
from hourly_energy.model.errors import InputError
from hourly_energy.serving.datasets.own import OwnData
from hourly_energy.serving.visitors import Visitor

from support.material import CHECKOUT
from support.programs import redis_server, sharing

RELEASED = CHECKOUT / "tests" / "released"
ANN, BO = Visitor("a" * 32, "home"), Visitor("b" * 32, "home")


def made_up(title):
    origins = [Origin(name, "from 1 file") for name in Weather._fields]
    return own_dataset(
        title, datetime(2021, 1, 1), "UTC", dict.fromkeys(Weather._fields, np.ones(8760)), origins
    )


def opens(own, dataset, who):
    as_them = mock.patch("hourly_energy.serving.datasets.own.visitor", lambda: who)
    with as_them, Flask("").app_context(), contextlib.suppress(InputError):
        return own.dataset(dataset.key).title == dataset.title
    return False


@pytest.fixture(autouse=True)
def folders(monkeypatch, tmp_path):
    monkeypatch.setenv("HOURLY_ENERGY_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv("HOURLY_ENERGY_STORE")
    monkeypatch.setenv("HOURLY_ENERGY_UPLOADS_MB", "1")  # room for ten small datasets


@pytest.fixture(params=["folder", "redis"])
def own(request, monkeypatch):
    with contextlib.ExitStack() as stack:
        if request.param == "redis":
            for name, value in sharing(stack.enter_context(redis_server())).items():
                monkeypatch.setenv(name, value)
        yield OwnData()


def test_a_full_store_refuses_what_is_new_and_loses_nothing(own):
    datasets = [made_up(str(n)) for n in range(11)]
    visitors = [Visitor(f"{n:032}", str(n)) for n in range(11)]
    for dataset, who in zip(datasets[:10], visitors, strict=False):
        own.keep(dataset, who, {})
    with pytest.raises(InputError, match="store of datasets is full"):
        own.keep(datasets[10], visitors[10], {})
    own.keep(datasets[0], visitors[0], {})  # it takes no more room
    assert list(map(partial(opens, OwnData()), datasets, visitors)) == [True] * 10 + [False]
    assert own.datasets.held_by(visitors[10].browser) == {}
    own.datasets.delete(datasets[3].key, visitors[3].browser)
    own.keep(datasets[10], visitors[10], {})


def test_a_browser_and_a_network_have_a_share_each(own):
    for title in "12":
        own.keep(made_up(title), ANN, {})
    with pytest.raises(InputError, match=r"one browser may keep 0\.125 MB of datasets"):
        own.keep(made_up("3"), ANN, {})
    for n in range(3):
        own.keep(made_up("3"), Visitor(f"{n:032}", ANN.network), {})
    with pytest.raises(InputError, match="one network"):
        own.keep(made_up("3"), BO, {})
    own.keep(made_up("3"), BO._replace(network="elsewhere"), {})


def test_each_holder_shares_and_deletes_their_own_copy_alone(own):
    dataset, stranger = made_up("a"), Visitor("c" * 32, "")

    def readers():
        return [opens(own, dataset, who) for who in (ANN, BO, stranger)]

    own.keep(dataset, ANN, {})
    own.datasets.share(dataset.key, BO.browser, True)
    own.datasets.delete(dataset.key, BO.browser)
    assert readers() == [True, False, False]
    own.datasets.share(dataset.key, ANN.browser, True)
    own.keep(dataset, ANN, {})
    assert readers() == [True, True, True]
    own.keep(dataset, BO, {})
    own.datasets.delete(dataset.key, ANN.browser)
    assert readers() == [False, True, False]
    own.datasets.delete(dataset.key, BO.browser)
    assert own.datasets.files.listing() == {}


@pytest.mark.parametrize(("days", "left"), [(0.9, (2, 2)), (1.1, (2, 0)), (31, (1, 0))])
def test_uploads_go_after_a_day_and_datasets_after_their_lifetime(own, monkeypatch, days, left):
    monkeypatch.setenv("HOURLY_ENERGY_DATASET_DAYS", "30")
    own, unheld = OwnData(), made_up("stored by a command")
    own.keep(made_up("a"), ANN, {})
    keep_dataset(unheld, own.datasets.files)
    own.keep_upload(b"time,kWh", ANN)
    own.uploads.files.put("f" * 24, b"left by an earlier release")
    later = SimpleNamespace(time=lambda: time.time() + days * 86_400)
    for module in ("own", "holdings"):
        monkeypatch.setattr(f"hourly_energy.serving.datasets.{module}.time", later)
    assert opens(own, made_up("a"), ANN) == (days < 30)
    own.sweep()
    assert (len(own.datasets.files.listing()), len(own.uploads.files.listing())) == left
    assert opens(own, unheld, BO)


def test_a_private_dataset_stays_shut_if_its_record_is_lost(tmp_path):
    OwnData().keep(dataset := made_up("a"), ANN, {})
    for path in (tmp_path / "cache").glob("holdings.sqlite*"):
        path.unlink()
    assert not opens(OwnData(), dataset, BO)
    assert named_dataset(dataset.key).title == "a"  # the operator can still get it back


def test_version_1_holdings_still_hold(tmp_path):
    dataset = named_dataset(RELEASED / "dataset-v1.zip")
    own = OwnData()
    own.datasets.files.put(
        f"{dataset.key}.{ANN.browser}", (RELEASED / "dataset-v1.zip").read_bytes()
    )
    with contextlib.closing(sqlite3.connect(tmp_path / "cache" / "holdings.sqlite")) as file:
        file.executescript((RELEASED / "holdings-v1.sql").read_text())
    assert (opens(own, dataset, ANN), opens(own, dataset, BO)) == (True, False)
    assert own.listed(own.datasets.held_by(ANN.browser))[0]["title"] == "Home"


def test_a_dataset_in_memory_outlives_redis_and_stays_private(monkeypatch):
    with redis_server() as redis:
        for name, value in sharing(redis).items():
            monkeypatch.setenv(name, value)
        own, dataset = OwnData(), made_up("a")
        own.keep(dataset, ANN, {})
        assert opens(own, dataset, ANN)
    assert (opens(own, dataset, ANN), opens(own, dataset, BO)) == (True, False)


def test_fetched_weather_makes_room_for_itself_and_for_nothing_else(own):
    key = own.keep_upload(b"time,kWh", ANN)
    for letter in "abc":
        own.weather.put(letter * 24, bytes(60_000))
    assert len(own.weather.listing()) == 2 and own.weather.has("c" * 24) and own.upload(key)


def test_datasets_in_the_cache_folder_are_moved_at_the_start(monkeypatch, tmp_path):
    keep_dataset(dataset := made_up("earlier"), stored_datasets())
    (tmp_path / "cache" / "datasets" / "thesis.csv").touch()
    monkeypatch.setenv("HOURLY_ENERGY_STORE", str(tmp_path / "data"))
    OwnData()
    assert [path.name for path in (tmp_path / "cache" / "datasets").iterdir()] == ["thesis.csv"]
    shutil.rmtree(tmp_path / "cache")
    assert named_dataset(dataset.key).title == "earlier"


@pytest.mark.parametrize("make", [Path.touch, lambda path: path.symlink_to("cache")])
def test_no_dataset_is_lost_if_the_store_is_useless_or_is_the_cache(monkeypatch, tmp_path, make):
    keep_dataset(dataset := made_up("earlier"), stored_datasets())
    make(tmp_path / "data")
    monkeypatch.setenv("HOURLY_ENERGY_STORE", str(tmp_path / "data"))
    OwnData()
    assert (tmp_path / "cache" / "datasets" / dataset.key).exists()


def test_a_named_store_keeps_files_that_are_not_ours(monkeypatch, tmp_path):
    monkeypatch.setenv("HOURLY_ENERGY_STORE", str(tmp_path))
    (tmp_path / "datasets").mkdir()
    (tmp_path / "datasets" / "thesis.csv").write_bytes(bytes(600_000))
    keep_dataset(dataset := made_up("a"), stored_datasets())
    assert {p.name for p in (tmp_path / "datasets").iterdir()} == {"thesis.csv", dataset.key}


def test_a_full_disk_is_named_and_leaves_no_part(tmp_path):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    with pytest.raises(InputError, match="cannot write to the store of datasets: File too large"):
        try:
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
            stored_datasets().put("a" * 24, bytes(2000))
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert list((tmp_path / "cache" / "datasets").iterdir()) == []
