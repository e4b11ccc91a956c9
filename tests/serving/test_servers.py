import sys
from urllib.request import urlopen

import pytest

from support.harness import serve
from support.material import CHECKOUT

pytestmark = pytest.mark.slow

WAITRESS = (
    "from hourly_energy.app import server; from hourly_energy.serving.servers import run_waitress;"
    "run_waitress(server, '127.0.0.1', {port}, 1)"
)


@pytest.mark.parametrize(
    "words",
    [
        ["app.py", "--port", "{port}"],
        ["-m", "gunicorn", "app:server", "-b", "127.0.0.1:{port}"],
        ["-c", WAITRESS],
    ],
    ids=["python app.py", "gunicorn app:server", "waitress"],
)
def test_every_way_to_start_serves_the_longest_link(words):
    with serve([sys.executable, *words], cwd=CHECKOUT) as server:
        page = urlopen(f"{server.url}/?utm_x={'x' * 7990}").read().decode()
    assert "<title>Hourly Energy</title>" in page
