import io

import pytest

from hourly_energy.model.errors import InputError


def test_a_job_is_stopped_at_its_time_limit(client, monkeypatch):
    job = client.application.extensions["job sweep"]
    monkeypatch.setattr("hourly_energy.serving.page_jobs.MOST_SECONDS", 0)
    monkeypatch.setattr(job.runner, "place", io.StringIO)
    assert "was stopped" in job.run({"path": "/sweep", "link": ""}, print).children


def test_jobs_are_bounded_in_number(client, monkeypatch):
    runner = client.application.extensions["jobs"]
    monkeypatch.setattr("psutil.Process.nice", lambda *_: None)
    try:
        with runner.place(), runner.place(), pytest.raises(InputError, match="busy"):
            runner.check_room()
    finally:
        runner._store.delete("running")
