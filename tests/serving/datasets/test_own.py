import contextlib
import resource
import shutil
from datetime import datetime
from pathlib import Path

import numpy as np
import pytest

from hourly_energy.model.datasets.dataset import Origin, Weather
from hourly_energy.model.datasets.dataset_files import own_dataset
from hourly_energy.model.datasets.stored import named_dataset, stored_datasets
from hourly_energy.model.errors import InputError
from hourly_energy.serving.datasets.own import OwnData

from support.programs import redis_server, sharing


def made_up(title):
    origins = [Origin(name, "made up") for name in Weather._fields]
    return own_dataset(
        title, datetime(2021, 1, 1), "UTC", dict.fromkeys(Weather._fields, np.ones(8760)), origins
    )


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


def is_stored(dataset):
    with contextlib.suppress(InputError):
        return bool(OwnData().dataset(dataset.key))
    return False


def test_the_dataset_in_most_use_is_never_evicted(own):
    used, *others = (made_up(str(n)) for n in range(15))
    own.keep(used)
    own.dataset(used.key)
    own.keep = lambda dataset, keep=own.keep: dataset.key == used.key or keep(dataset)
    for other in others:
        own.keep(other)
        own.dataset(used.key)
    assert is_stored(used) and not is_stored(others[0])


def test_an_evicted_dataset_that_is_used_again_is_put_back(own):
    used, *others = (made_up(str(n)) for n in range(15))
    own.keep(used)
    own.dataset(used.key)
    for other in others:
        own.keep(other)
    assert not is_stored(used)
    own.dataset(used.key)
    assert is_stored(used)


def test_a_dataset_in_memory_outlives_redis(monkeypatch):
    with redis_server() as redis:
        for name, value in sharing(redis).items():
            monkeypatch.setenv(name, value)
        own, dataset = OwnData(), made_up("a")
        own.keep(dataset)
        own.dataset(dataset.key)
    assert own.dataset(dataset.key).title == "a"


def test_datasets_in_the_cache_folder_are_moved_at_the_start(monkeypatch, tmp_path):
    OwnData().keep(dataset := made_up("earlier"))
    (tmp_path / "cache" / "datasets" / "thesis.csv").touch()
    monkeypatch.setenv("HOURLY_ENERGY_STORE", str(tmp_path / "data"))
    OwnData()
    assert [path.name for path in (tmp_path / "cache" / "datasets").iterdir()] == ["thesis.csv"]
    shutil.rmtree(tmp_path / "cache")
    assert named_dataset(dataset.key).title == "earlier"


@pytest.mark.parametrize("make", [Path.touch, lambda path: path.symlink_to("cache")])
def test_no_dataset_is_lost_if_the_store_is_useless_or_is_the_cache(monkeypatch, tmp_path, make):
    OwnData().keep(dataset := made_up("earlier"))
    make(tmp_path / "data")
    monkeypatch.setenv("HOURLY_ENERGY_STORE", str(tmp_path / "data"))
    OwnData()
    assert (tmp_path / "cache" / "datasets" / dataset.key).exists()


def test_a_named_store_keeps_files_that_are_not_ours(monkeypatch, tmp_path):
    monkeypatch.setenv("HOURLY_ENERGY_STORE", str(tmp_path))
    (tmp_path / "datasets").mkdir()
    (tmp_path / "datasets" / "thesis.csv").write_bytes(bytes(600_000))
    OwnData().keep(dataset := made_up("a"))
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
