import os

import pytest
import requests
from playwright.sync_api import expect

from support.harness import SERVE, free_port, serve
from support.material import CHECKOUT
from support.programs import program

ONE_WORKER = [*SERVE, "--workers", "1"]


@pytest.fixture
def proxied(tmp_path):
    """The shipped nginx configuration, in front of a server with a prefix."""
    nginx, port = program("nginx"), free_port()
    with serve(ONE_WORKER, {"HOURLY_ENERGY_PREFIX": "/energy", "HOURLY_ENERGY_LOG": "info"}) as app:
        site = (CHECKOUT / "deploy" / "nginx.conf").read_text()
        site = site.replace("app:8050", f"127.0.0.1:{app.port}").replace(
            "8080", f"127.0.0.1:{port}"
        )
        temporary = "".join(
            f"{k}_temp_path {tmp_path};"
            for k in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        )
        user = "user root;" if os.geteuid() == 0 else ""
        config = f"{user} daemon off; pid {tmp_path}/pid; events {{}}"
        config += f" http {{ access_log off; {temporary}\n{site} }}"
        (tmp_path / "nginx.conf").write_text(config)
        with serve([nginx, "-e", "stderr", "-c", str(tmp_path / "nginx.conf")], port=port) as proxy:
            yield proxy, app


def test_everything_works_under_a_path_prefix(visit, proxied):
    proxy, app = proxied
    user = visit(f"{proxy.url}/")
    user.type("wave_gw", 33)
    assert user.page.url.startswith(f"{proxy.url}/energy/?v=1")
    user.page.get_by_text("More", exact=True).click()
    assert '"wave_gw": 33' in user.download("Save scenario file").read_text()
    user.click("Learn", "link")
    user.page.get_by_role("link", name="2. Flat demand").click()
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
