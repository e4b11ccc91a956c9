"""A national run as JSON, for other programs."""

from flask import Blueprint, request
from werkzeug.exceptions import RequestEntityTooLarge

from ..links.national.link_formats import NATIONAL
from ..links.scenario_files import MAX_FILE_BYTES, read_scenario_file
from ..model.errors import InputError
from ..model.national.results.summary import summarise
from ..model.national.simulate import simulate
from ..reports.national.report import run_report
from ..reports.national.scale import Scale
from ..serving.session.link_requests import full_address, requested_link
from ..serving.site import Site


def routes(site: Site) -> Blueprint:
    api = Blueprint("api", __name__, url_prefix="/api")

    @api.route("/run", methods=["GET", "POST"])
    def run_scenario() -> dict[str, object]:
        if request.method == "POST":
            link = read_scenario_file(request.stream.read(MAX_FILE_BYTES + 1), NATIONAL)
            dataset = site.dataset_for(link.made_on)
        else:
            link, dataset = requested_link(site, NATIONAL)
        run = simulate(link.scenario, dataset)
        report = run_report(run, summarise(run), full_address(site, link, dataset))
        unscaled = Scale.of(link.scenario, link.view).unscaled_note
        return report | {"notices": [*link.notices(dataset), *filter(None, [unscaled])]}

    @api.errorhandler(InputError)
    def refuse(error: InputError) -> tuple[dict[str, str], int]:
        return {"error": str(error)}, 400

    @api.errorhandler(RequestEntityTooLarge)
    def refuse_size(error: RequestEntityTooLarge) -> tuple[dict[str, str], int]:
        return {"error": f"a scenario file may have at most {MAX_FILE_BYTES / 1e6:g} MB"}, 413

    return api
