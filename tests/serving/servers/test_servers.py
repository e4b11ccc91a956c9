import mimetypes
import re
import sys
from urllib.request import urlopen

import psutil
import pytest

from hourly_energy.pages import page_modules
from hourly_energy.serving.build import build_app

from support.harness import serve
from support.material import CHECKOUT
from support.work import eventually, has_ended

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    "words",
    [
        ["app.py", "--port", "{port}"],
        ["-m", "gunicorn", "app:server", "-b", "127.0.0.1:{port}"],
    ],
    ids=["python app.py", "gunicorn app:server"],
)
def test_every_way_to_start_serves_the_longest_link_and_runs_a_job(words):
    with serve([sys.executable, *words], cwd=CHECKOUT) as server:
        page = urlopen(f"{server.url}/?utm_x={'x' * 7990}").read().decode()
        report = urlopen(f"{server.url}/download/report.html").read()  # a job makes it
        family = psutil.Process(server.process.pid).children(recursive=True)
        server.process.terminate()
        assert server.process.wait(60) == 0
        eventually(lambda: all(map(has_ended, family)))
        assert not re.search("Traceback|leaked", server.log())
    assert "Hourly Energy</title>" in page and b"</html>" in report


def test_scripts_and_styles_keep_their_types_whatever_the_registry_says(stand_in):
    for ending in (".js", ".css", ".svg"):
        mimetypes.add_type("text/plain", ending)
    client = build_app(stand_in, page_modules()).server.test_client()
    addresses = re.findall(r'(?:src|href)="(/[^"]+\.(?:js|css|svg)\b[^"]*)"', client.get("/").text)
    types = {client.get(address).mimetype for address in addresses}
    assert {"text/javascript", "text/css"} <= types and "text/plain" not in types


def test_an_oversized_scenario_is_refused_in_json(client):
    response = client.post("/api/run", data=bytes(3_000_000))
    assert response.status_code == 413
    assert response.json == {"error": "a scenario file may have at most 1 MB"}
