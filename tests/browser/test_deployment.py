import contextlib
import json
import os
import re
import socketserver
import subprocess
import sys
import threading
import time
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
import requests
from playwright.sync_api import expect

from support.harness import ONE_WORKER, free_port, serve
from support.material import CHECKOUT
from support.programs import program


@contextlib.contextmanager
def running(server):
    with server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            yield server
        finally:
            server.shutdown()


class Names(socketserver.BaseRequestHandler):
    """Stands for Docker's DNS: every name is at the server's `address`."""

    def handle(self):
        query, sock = self.request
        head = query[:2] + bytes.fromhex("8180 0001 0001 0000 0000")
        record = bytes.fromhex("c00c 0001 0001 00000001 0004") + bytes(self.server.address)
        sock.sendto(head + query[12:] + record, self.client_address)


class Replica(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(getattr(self.server, "status", 200))
        self.end_headers()
        self.wfile.write(f"{self.server.server_address[0]} {self.path}".encode())


@contextlib.contextmanager
def shipped_nginx(folder, app_port):
    nginx, port = program("nginx"), free_port()
    with running(socketserver.UDPServer(("127.0.0.1", 0), Names)) as names:
        names.address = [127, 0, 0, 1]
        ours = {
            "app:8050": f"app:{app_port}",
            "8080": f"127.0.0.1:{port}",
            "127.0.0.11 valid=5s": f"127.0.0.1:{names.server_address[1]} valid=1s",
        }
        shipped = (CHECKOUT / "deploy" / "nginx.conf").read_text()
        site, changes = re.subn("|".join(ours), lambda match: ours[match[0]], shipped)
        assert changes == len(ours)
        temporary = "".join(
            f"{k}_temp_path {folder};" for k in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        )
        user = "user root;" if os.geteuid() == 0 else ""
        config = f"{user} daemon off; pid {folder}/pid; events {{}}"
        config += f" http {{ access_log off; {temporary}\n{site} }}"
        (folder / "nginx.conf").write_text(config)
        with serve([nginx, "-e", "stderr", "-c", str(folder / "nginx.conf")], port=port) as proxy:
            yield proxy, names


@pytest.fixture
def proxied(tmp_path):
    """The shipped nginx configuration, in front of a server with a prefix."""
    with (
        serve(ONE_WORKER, {"HOURLY_ENERGY_PREFIX": "/energy", "HOURLY_ENERGY_LOG": "info"}) as app,
        shipped_nginx(tmp_path, app.port) as (proxy, _),
    ):
        yield proxy, app


@pytest.mark.skipif(sys.platform != "linux", reason="needs a second loopback address")
def test_nginx_follows_replicas_as_they_change(tmp_path):
    port, path = free_port(), "/energy/a%20b?name=x%26y"
    with (
        running(HTTPServer(("127.0.0.1", port), Replica)),
        running(HTTPServer(("127.0.0.2", port), Replica)),
        shipped_nginx(tmp_path, port) as (proxy, names),
    ):
        assert requests.get(proxy.url + path, timeout=60).text == f"127.0.0.1 {path}"
        names.address, deadline = [127, 0, 0, 2], time.monotonic() + 60
        while requests.get(proxy.url + path, timeout=60).text != f"127.0.0.2 {path}":
            assert time.monotonic() < deadline
            time.sleep(0.1)
        refused = requests.post(f"{proxy.url}/energy/api/run", bytes(3_000_000), timeout=60)
        assert (refused.status_code, set(refused.json())) == (413, {"error"})


def test_the_health_check_asks_the_server_and_not_a_proxy():
    line = re.search(r"HEALTHCHECK.*\n\s*CMD (.*)", (CHECKOUT / "Dockerfile").read_text())[1]
    with (
        running(HTTPServer(("127.0.0.1", 0), Replica)) as app,
        running(HTTPServer(("127.0.0.1", 0), Replica)) as proxy,
    ):
        _, *words = json.loads(line)
        env = dict.fromkeys(("HTTP_PROXY", "http_proxy"), f"http://127.0.0.1:{proxy.server_port}")
        env["PORT"] = str(app.server_port)
        for app.status, proxy.status, code in ((200, 502, 0), (500, 200, 1)):
            check = subprocess.run([sys.executable, *words], env=env, capture_output=True)
            assert check.returncode == code


def test_everything_works_under_a_path_prefix(visit, proxied):
    proxy, app = proxied
    user = visit(f"{proxy.url}/")
    user.type("wave_gw", 33)
    assert user.page.url.startswith(f"{proxy.url}/energy/?v=2")
    user.page.get_by_text("More", exact=True).click()
    assert '"wave_gw": 33' in user.download("Save scenario file").read_text()
    user.click("Class", "link")
    user.page.get_by_role("link", name="2. Flat demand").click()
    user.box("guess").fill("50")
    user.click("Lock in my guess")
    expect(user.page.locator("#verdict")).to_contain_text("Offshore wind meets")
    assert user.page.url.startswith(f"{proxy.url}/energy/lessons/2?")

    page = requests.get(f"{proxy.url}/energy/?utm_x={'x' * 7990}", timeout=10)
    assert page.headers["Content-Encoding"] in ("gzip", "br", "zstd")
    assert "default-src 'self'" in page.headers["Content-Security-Policy"]
    for url in (f"{proxy.url}/energy", f"{app.url}/energy", app.url):
        assert requests.get(f"{url}/healthz", timeout=10).json()["status"] == "ok"
    assert "GET '/download/scenario.json' 200" in app.log()
    assert "wave_gw" not in app.log()


@pytest.mark.skipif(sys.platform != "linux", reason="needs a second loopback address")
def test_nginx_passes_on_who_is_asking_and_how(proxied):
    proxy, _ = proxied

    def ask(path, body=None, source="127.0.0.1", **headers):
        line = HTTPConnection("127.0.0.1", proxy.port, 60, (source, 0))
        line.request(
            "POST" if body else "GET",
            f"/energy{path}",
            body,
            {"Content-Type": "application/json", **headers},
        )
        return line.getresponse()

    claims = ({"X-Forwarded-For": f"192.0.2.{n}"} for n in range(61))
    assert [ask("/rooms/open", "{}", **claim).status for claim in claims][-2:] == [200, 429]
    assert ask("/rooms/open", "{}", "127.0.0.2").status == 200

    page = ask("/", **{"X-Forwarded-Proto": "https"})
    assert b'content="https://127.0.0.1' in page.read() and "Secure" in page.getheader("Set-Cookie")
    long = "/energy/?v=2&name=" + "x" * 7900
    short = json.load(ask("/qr", proxy.url + long))["url"]
    assert ask(short.partition("/energy")[2]).getheader("Location") == long


def test_a_change_made_while_the_server_is_down_is_not_lost(visit):
    with serve(ONE_WORKER) as first:
        user = visit(f"{first.url}/?wave_gw=33")
    user.box("backup_gw").fill("100")
    user.box("backup_gw").press("Enter")
    expect(user.page.locator(".notices")).to_contain_text("not answering")
    with serve(ONE_WORKER, port=first.port):
        user.wait()
    assert (user.keys["wave_gw"], user.keys["backup_gw"]) == ("33", "100")
    assert "All demand is met" in user.text("#verdict")
    expect(user.page.locator(".notices")).to_be_empty()
    user.faults[:] = [fault for fault in user.faults if "the server did not respond" not in fault]
