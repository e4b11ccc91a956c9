"""What breaks around the product must cost no user a wrong answer."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode

import psutil
import pytest
import redis
import requests

from hourly_energy.model.islands.presets import PRESETS
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.results.summary import summary_of

from support.client import PageClient, page_request, shows
from support.harness import ONE_WORKER, SERVE, serve
from support.large_networks import large_network
from support.programs import redis_server, sharing
from support.work import eventually, runners_of

pytestmark = pytest.mark.slow

SLIDER = "offshore_wind_gw"


@pytest.fixture
def is_right(served):
    def is_right(answer, value):
        return shows(
            answer,
            SLIDER,
            value,
            summary_of(DEFAULT_PRESET.scenario().changed({SLIDER: value}), served),
        )

    return is_right


def health(server):
    return requests.get(f"{server.url}/healthz", timeout=10).json()


def test_killing_a_worker_under_load(is_right):
    with serve([*SERVE, "--workers", "2"]) as server:
        clients = [PageClient(server.url) for _ in range(6)]
        victim = psutil.Process(server.process.pid).children()[0]

        def user(number):
            answers = {}
            for value in range(40 + 15 * number, 55 + 15 * number):
                if (number, len(answers)) == (0, 5):
                    victim.kill()
                for _ in range(3):  # as the page does
                    try:
                        answers[value] = clients[number].move(SLIDER, value)
                        break
                    except requests.RequestException:
                        time.sleep(0.2)
            return answers

        with ThreadPoolExecutor(6) as pool:
            answers = {v: a for found in pool.map(user, range(6)) for v, a in found.items()}
        assert eventually(lambda: f"worker {victim.pid} ended with -9" in server.log())
    assert len(answers) == 90
    assert all(is_right(answer, value) for value, answer in answers.items())
    assert not is_right(answers[60], 100)


def test_two_servers_share_redis_and_outlive_it(is_right):
    with (
        redis_server() as store,
        serve(ONE_WORKER, sharing(store)) as one,
        serve(ONE_WORKER, sharing(store)) as two,
    ):
        first, second, direct = (
            PageClient(one.url),
            PageClient(two.url),
            redis.Redis("127.0.0.1", store.port),
        )
        answer = first.move(SLIDER, 111)
        hits, keys = direct.info()["keyspace_hits"], direct.dbsize()
        assert second.move(SLIDER, 111) == answer
        assert (direct.info()["keyspace_hits"], direct.dbsize()) == (hits + 1, keys)
        assert health(two)["cache"] == "redis"

        for key in direct.scan_iter():
            direct.set(key, b"!damaged")
        assert is_right(second.move(SLIDER, 111), 111)

        store.process.send_signal(signal.SIGSTOP)  # it hangs
        assert is_right(first.move(SLIDER, 112), 112)
        store.process.kill()  # it is gone
        assert is_right(second.move(SLIDER, 113), 113)
        assert health(two)["status"] == "ok"
        assert health(two)["cache"] == "unreachable"
        assert "working without Redis" in one.log()


def run_lesson(cache, before=None):
    """The household model has one kernel, and so compiles quickly."""
    done = subprocess.run(
        [sys.executable, "-m", "hourly_energy", "lesson", "7", "--json"],
        env={**os.environ, "HOURLY_ENERGY_CACHE": str(cache), "PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=before,
        capture_output=True,
        check=True,
    )
    return json.loads(done.stdout)


@pytest.fixture(scope="module")
def sound_cache(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cache")
    return folder, run_lesson(folder)


def test_a_sound_cache_is_used_and_not_written_again(sound_cache):
    folder, expected = sound_cache
    (code,) = folder.rglob("*.nbc")
    written = code.stat().st_mtime_ns
    assert run_lesson(folder) == expected
    assert code.stat().st_mtime_ns == written


@pytest.mark.parametrize(
    "damage",
    [lambda b: b[:100], lambda b: b[:3000] + bytes(500) + b[3500:]],
    ids=["cut", "overwritten"],
)
def test_a_corrupt_cache_folder_is_mended(sound_cache, tmp_path, damage):
    shutil.copytree(sound_cache[0], tmp_path, dirs_exist_ok=True)
    (code,) = tmp_path.rglob("*.nbc")
    code.write_bytes(damaged := damage(code.read_bytes()))
    assert run_lesson(tmp_path) == sound_cache[1]
    assert code.read_bytes() != damaged


def test_a_full_cache_folder(sound_cache, tmp_path):
    import resource

    assert (
        run_lesson(tmp_path, lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10)))
        == sound_cache[1]
    )
    assert not list(tmp_path.rglob("*.nbc"))


def test_a_cache_folder_that_cannot_be_written(sound_cache, tmp_path):
    (tmp_path / "compiled").touch()  # permissions alone would not stop root
    tmp_path.chmod(0o555)
    assert run_lesson(tmp_path) == sound_cache[1]


def test_sliders_and_the_health_check_answer_while_many_wait_for_a_slow_network(is_right):
    zones = PRESETS["islands_bau"].scenario().changed({"zones": large_network(50, "chain")})
    request = page_request("?" + urlencode(zones.changes), path="/islands")
    with serve(ONE_WORKER) as server, ThreadPoolExecutor(40) as pool:
        clients = [PageClient(server.url) for _ in range(41)]
        clients[0].ask(request, "islands")
        held = eventually(lambda: runners_of(server))
        for runner in held:
            runner.suspend()
        waiting = [pool.submit(client.ask, request, "islands") for client in clients[1:]]
        assert is_right(clients[0].move(SLIDER, 77), 77)
        assert health(server)["status"] == "ok"
        assert all(answer.result()["islands"]["live_answer"]["working"] for answer in waiting)
        assert runners_of(server) == held
