"""Fetch Britain's 2016 to 2025 for a page, which asks again until that has ended."""

from flask import Blueprint

from ..model.errors import InputError, Unavailable
from ..model.formatting import sentence_case
from ..serving.bodies import requested_json
from ..serving.datasets.recent import fetch_recent
from ..serving.jobs.tasks import DOWNLOADS, Status
from ..serving.site import Site


def routes(site: Site) -> Blueprint:
    years = Blueprint("years", __name__)

    @years.post("/data/recent-years")
    def recent_years() -> dict[str, object]:
        try:
            status = _status(site, is_first=requested_json() == {"action": "start"})
        except (InputError, Unavailable) as error:
            status = Status("failed", str(error))
        if status.stage == "failed":
            return {"error": f"{sentence_case(status.text)}."}
        return {"stage": status.stage, "text": status.text, "percent": round(status.done_pct)}

    return years


def _status(site: Site, is_first: bool) -> Status:
    if site.recent_years.find(site.dataset):
        return Status("done")
    task = site.task(DOWNLOADS, fetch_recent)
    return site.jobs.start(task) if is_first else site.jobs.want(task)
