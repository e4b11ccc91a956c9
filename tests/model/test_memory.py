"""A server sizes itself by the memory that it really has."""

import psutil
import pytest

from hourly_energy.model.analysis.runs import usable_cores
from hourly_energy.model.memory import available_mb
from hourly_energy.serving.jobs.tasks import LONG, PAGES


@pytest.mark.parametrize(
    ("groups", "files", "expected_mb"),
    [
        ("0::/\n", {"memory.max": "512000000\n"}, 512),
        ("0::/a/b\n", {"a/b/memory.max": "max\n", "a/memory.max": "300000000\n"}, 300),
        ("5:cpu:/\n4:memory:/host/id\n", {"memory/memory.limit_in_bytes": "400000000"}, 400),
        ("0::/\n", {"memory.max": "max\n"}, psutil.virtual_memory().total / 1e6),
    ],
)
def test_a_containers_limit_is_found(tmp_path, groups, files, expected_mb):
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | {"proc/self/cgroup": groups}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert available_mb(tmp_path) == expected_mb


def test_a_small_host_gets_one_worker_and_one_job_of_a_kind(monkeypatch):
    monkeypatch.setenv("HOURLY_ENERGY_MEMORY_MB", "512")
    assert usable_cores() == PAGES.within(available_mb()).at_once == 1
    assert LONG.within(512).most_mb < 512 and LONG.within(16_000) == LONG
