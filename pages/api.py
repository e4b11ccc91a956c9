"""A run as JSON, for other programs."""

from functools import partial

from flask import Blueprint, request
from werkzeug.exceptions import RequestEntityTooLarge

from ..links.choosing import model_of, on_its_dataset, read_file
from ..links.scenario_files import MAX_FILE_BYTES
from ..model.errors import InputError
from ..reports.exports import EXPORTED
from ..reports.report import Report
from ..serving.session.link_requests import full_address, requested_link
from ..serving.site import Site


def routes(site: Site) -> Blueprint:
    api = Blueprint("api", __name__, url_prefix="/api")

    @api.route("/run", methods=["GET", "POST"])
    def run_scenario() -> dict[str, object]:
        if request.method == "POST":
            raw = request.stream.read(MAX_FILE_BYTES + 1)
            link, dataset = on_its_dataset(partial(read_file, raw, EXPORTED), site.dataset_for)
        else:
            link, dataset = requested_link(site, EXPORTED)
        report = Report.of(model_of(link), link.scenario, dataset, link.units)
        return report.as_json(full_address(site, link, dataset)) | {
            "notices": link.notices(dataset)
        }

    @api.errorhandler(InputError)
    def refuse(error: InputError) -> tuple[dict[str, str], int]:
        return {"error": str(error)}, 400

    @api.errorhandler(RequestEntityTooLarge)
    def refuse_size(error: RequestEntityTooLarge) -> tuple[dict[str, str], int]:
        return {"error": f"a scenario file may have at most {MAX_FILE_BYTES / 1e6:g} MB"}, 413

    return api
