"""Downloads come from a server that the test starts, with files that the test makes."""

import functools
import hashlib
import threading
import zipfile
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from hourly_energy.model.datasets import zcb
from hourly_energy.model.datasets.default import download_folder, load_default

from support.harness import free_port

pytestmark = pytest.mark.usefixtures("no_data")


@pytest.fixture
def published(tmp_path, monkeypatch):
    folder = tmp_path / "published"
    folder.mkdir()
    tables = {
        "tenyearsdata.csv": "0.3,0.5,0.2,0.1,0,40\n" * 8760,
        "temperature.csv": "01/01/2002,5\n" * 365,
    }
    for name, text in tables.items():
        path = folder / f"{name}.zip"
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr(name, text)
        monkeypatch.setitem(zcb.SHA256, path.name, hashlib.sha256(path.read_bytes()).hexdigest())
    return folder


@pytest.fixture
def online(published, monkeypatch):
    handler = functools.partial(SimpleHTTPRequestHandler, directory=published)
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        monkeypatch.setattr(zcb, "SOURCE_URL", f"http://127.0.0.1:{server.server_port}/")
        monkeypatch.delenv("HOURLY_ENERGY_OFFLINE")
        yield published
        server.shutdown()


def test_first_use_downloads_with_progress_and_keeps_the_files(online, command):
    assert command.json("data")["hours"] == 8760
    assert "100%" in command.err
    for file in online.iterdir():
        file.unlink()
    assert not load_default().is_stand_in


def test_a_damaged_copy_is_fetched_again(online):
    load_default()
    (download_folder() / "temperature.csv.zip").write_bytes(b"damaged")
    assert not load_default().is_stand_in


def test_a_download_with_the_wrong_hash_is_not_kept(online, command):
    (online / "tenyearsdata.csv.zip").write_bytes(b"something else")
    assert command("data", "--download") == 2
    assert "wrong SHA-256" in command.err
    assert not list(download_folder().iterdir())


def test_a_failed_download_gives_the_stand_in_and_says_why(online, monkeypatch):
    (online / "tenyearsdata.csv.zip").unlink()
    assert "the server answered 404" in load_default().note
    monkeypatch.setattr(zcb, "SOURCE_URL", f"http://127.0.0.1:{free_port()}/")
    assert "no connection" in load_default().note


def test_offline_forbids_downloads(online, command, monkeypatch):
    monkeypatch.setenv("HOURLY_ENERGY_OFFLINE", "1")
    assert command.json("data")["dataset"] == "stand-in"
    assert "hourly-energy data --download" in command.err
    assert "HOURLY_ENERGY_OFFLINE" in command.refusal("data", "--download")


def test_files_can_be_installed_from_a_folder(published, command):
    command.json("data", "--install", published)
    assert load_default().hours == 8760
    (download_folder() / "temperature.csv.zip").write_bytes(b"damaged")
    assert "temperature.csv.zip is damaged" in command.refusal("run")


def test_a_named_folder_that_is_broken_is_never_quietly_replaced(published, command, monkeypatch):
    monkeypatch.setenv("HOURLY_ENERGY_DATA", str(published))
    (published / "temperature.csv.zip").write_bytes(b"PK")
    assert "temperature.csv.zip is damaged" in command.refusal("run")
    (published / "tenyearsdata.csv.zip").unlink()
    assert "HOURLY_ENERGY_DATA: cannot read" in command.refusal("run")
