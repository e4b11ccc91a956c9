"""A run as JSON, for other programs."""

from functools import partial

from flask import Blueprint, request
from werkzeug.exceptions import RequestEntityTooLarge

from ..links.choosing import model_of, on_its_dataset, read_file
from ..links.link import Link
from ..links.scenario_files import MAX_FILE_BYTES
from ..model.datasets.dataset import Dataset
from ..model.errors import InputError
from ..model.progress import Progress
from ..reports.exports import EXPORTED
from ..reports.report import Report
from ..serving.datasets.recent import NotFetched, fetch_recent
from ..serving.jobs.tasks import DOWNLOADS
from ..serving.routes.jobs import as_job, computed
from ..serving.session.link_requests import full_address, linked, requested_query
from ..serving.site import Site


def routes(site: Site) -> Blueprint:
    api = Blueprint("api", __name__, url_prefix="/api")

    @api.route("/run", methods=["GET", "POST"])
    def run_scenario() -> dict[str, object]:
        is_file = request.method == "POST"
        given = request.stream.read(MAX_FILE_BYTES + 1) if is_file else requested_query()
        try:
            link, dataset = _read(site, given)
        except NotFetched:
            as_job(site, DOWNLOADS, fetch_recent)
            link, dataset = _read(site, given)
        address = full_address(site, link, dataset)
        return computed(site, _report, given, address, datasets=[dataset.key])

    @api.errorhandler(InputError)
    def refuse(error: InputError) -> tuple[dict[str, str], int]:
        return {"error": str(error)}, 400

    @api.errorhandler(RequestEntityTooLarge)
    def refuse_size(error: RequestEntityTooLarge) -> tuple[dict[str, str], int]:
        return {"error": f"a scenario file may have at most {MAX_FILE_BYTES / 1e6:g} MB"}, 413

    return api


def _read(site: Site, given: bytes | str) -> tuple[Link, Dataset]:
    """A scenario file, or a link's query."""
    if isinstance(given, str):
        return linked(site, given, EXPORTED)
    return on_its_dataset(partial(read_file, given, EXPORTED), site.dataset_for)


def _report(site: Site, _: Progress, given: bytes | str, address: str) -> dict[str, object]:
    link, dataset = _read(site, given)
    report = Report.of(model_of(link), link.scenario, dataset, link.units)
    return report.as_json(address) | {"notices": link.notices(dataset)}
