"""Downloads come from a server that the test starts, with files that the test makes."""

import functools
import hashlib
import os
import socket
import ssl
import threading
import zipfile
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

from hourly_energy.model.datasets import default, zcb
from hourly_energy.model.datasets.default import download_folder, load_default
from hourly_energy.pages import page_modules
from hourly_energy.serving.build import build_app
from hourly_energy.serving.datasets import default as default_data
from hourly_energy.serving.datasets.default import DefaultData

from support.harness import free_port
from support.programs import certificate
from support.work import eventually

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
    hashes = (hashlib.sha256((folder / f.name).read_bytes()).hexdigest() for f in zcb.FILES)
    files = [file._replace(sha256=h) for file, h in zip(zcb.FILES, hashes, strict=True)]
    monkeypatch.setattr(zcb, "FILES", files)
    return folder


@pytest.fixture
def online(published, monkeypatch):
    handler = functools.partial(SimpleHTTPRequestHandler, directory=published)
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        monkeypatch.setenv("HOURLY_ENERGY_MIRROR", f"http://127.0.0.1:{server.server_port}/")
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
    monkeypatch.setenv("HOURLY_ENERGY_MIRROR", f"http://127.0.0.1:{free_port()}/")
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


def test_an_untrusted_certificate_is_named(online, monkeypatch, tmp_path):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate(tmp_path))
    with HTTPServer(("127.0.0.1", 0), SimpleHTTPRequestHandler) as server:
        server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.handle_request, daemon=True).start()
        monkeypatch.setenv("HOURLY_ENERGY_MIRROR", f"https://127.0.0.1:{server.server_port}/")
        monkeypatch.setattr(default, "_FIRST_TIMEOUT_S", 60)
        assert "certificate is not trusted" in load_default().note


def test_a_timeout_is_named(online, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        monkeypatch.setenv("HOURLY_ENERGY_MIRROR", f"http://127.0.0.1:{silent.getsockname()[1]}/")
        monkeypatch.setattr(default, "_FIRST_TIMEOUT_S", 0.05)
        assert "timed out after 0.05 s" in load_default().note


def test_a_proxy_is_named_without_its_password(online, monkeypatch):
    monkeypatch.setenv("http_proxy", f"http://me:secret@127.0.0.1:{free_port()}")
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.delenv(name, raising=False)
    note = load_default().note
    assert "the proxy cannot be reached" in note and "secret" not in note


def test_a_failed_name_lookup_is_named(online, monkeypatch):
    def unknown(*arguments):
        raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")

    monkeypatch.setattr(socket, "getaddrinfo", unknown)
    assert "name could not be looked up" in load_default().note


def test_a_folder_that_cannot_be_written_is_named(online):
    download_folder().write_text("in the way")
    assert "cannot write to the cache folder" in load_default().note


@pytest.fixture
def waiting(online, monkeypatch):
    """A server's data after a failed download, and a function that mends the source."""
    monkeypatch.setattr(default_data, "_LOOK_EVERY_S", 0.01)
    monkeypatch.setattr(default_data, "_FIRST_PAUSE_S", 0.01)
    monkeypatch.setattr(default_data, "_LONGEST_PAUSE_S", 0.05)
    file = online / "temperature.csv.zip"
    content = file.read_bytes()
    file.unlink()
    data = DefaultData(load_default())
    yield data, lambda: file.write_bytes(content)
    file.write_bytes(content)
    eventually(lambda: not data.current().is_stand_in, patience_s=60)  # which ends its thread


def test_a_server_retries_names_the_latest_cause_and_takes_up_the_data(waiting, online):
    data, mend = waiting
    assert "404" in data.current().note
    (online / "temperature.csv.zip").write_bytes(b"a login page")
    eventually(lambda: "wrong SHA-256" in data.current().note, patience_s=60)
    mend()
    eventually(lambda: data.current().hours == 8760, patience_s=60)


@pytest.mark.slow
def test_the_app_starts_trying_only_once_asked_and_then_serves_the_real_data(waiting):
    data, mend = waiting
    before = set(threading.enumerate())
    client = build_app(data.latest, page_modules()).server.test_client()
    assert set(threading.enumerate()) <= before  # the server has yet to fork
    assert client.get("/healthz").json["dataset"] == "stand-in"
    mend()
    eventually(lambda: client.get("/healthz").json["dataset"] == "zcb-2002-2011", patience_s=60)
    assert "Stand-in" not in client.get("/_dash-layout").text


def test_a_server_takes_up_data_that_was_installed_meanwhile(waiting, online, monkeypatch, command):
    data, mend = waiting
    monkeypatch.setattr(default_data, "_FIRST_PAUSE_S", 1e6)
    assert data.current().is_stand_in
    mend()
    command.json("data", "--install", online)
    eventually(lambda: data.current().hours == 8760, patience_s=60)


def test_each_worker_tries_for_itself(waiting, monkeypatch):
    data, _ = waiting
    before = set(threading.enumerate())
    for process in (1, 1, 2):
        with monkeypatch.context() as patch:
            patch.setattr(os, "getpid", lambda process=process: process)
            assert data.current().is_stand_in
    started = set(threading.enumerate()) - before
    waiting[1]()
    for thread in started:
        thread.join(60)
    assert len(started) == 2 and data.current().hours == 8760
    assert sorted(path.name for path in download_folder().iterdir()) == sorted(
        f.name for f in zcb.FILES
    )


def test_a_stand_in_that_was_chosen_is_left_alone(stand_in):
    before = set(threading.enumerate())
    for dataset in (stand_in, load_default()):  # the second because tests are offline
        assert DefaultData(dataset).current() is dataset
    assert set(threading.enumerate()) <= before
