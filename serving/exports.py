"""A scenario as a workbook, a report or JSON."""

from flask import Blueprint, Response, request

from hourly_energy.components.national.report import html_report
from hourly_energy.model.datasets.dataset import Dataset
from hourly_energy.model.errors import InputError
from hourly_energy.model.links import Link
from hourly_energy.model.national.link_format import NATIONAL
from hourly_energy.model.national.results.report import run_report
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.results.workbook import workbook
from hourly_energy.model.national.simulate import Run, simulate
from hourly_energy.model.scenario_files import MAX_FILE_BYTES, read_scenario_file
from hourly_energy.serving.downloads import attachment, requested_link
from hourly_energy.serving.site import Site

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def routes(site: Site) -> Blueprint:
    exports = Blueprint("exports", __name__)

    def requested() -> tuple[Link, Dataset, Run, str]:
        if request.method == "POST":
            link = read_scenario_file(request.stream.read(MAX_FILE_BYTES + 1), NATIONAL)
        else:
            link = requested_link(NATIONAL)
        dataset = site.dataset_for(link.made_on)
        origin = f"{request.headers.get('X-Forwarded-Proto', request.scheme)}://{request.host}"
        address = (origin if origin.startswith(("http:", "https:")) else "") + site.url(
            link.address(dataset)
        )
        return link, dataset, simulate(link.scenario, dataset), address

    @exports.get("/download/workbook.xlsx")
    def excel() -> Response:
        link, dataset, run, address = requested()
        return attachment(workbook(run, address), _XLSX, link, dataset, ".xlsx")

    @exports.get("/download/report.html")
    def report() -> Response:
        link, dataset, run, address = requested()
        return attachment(html_report(run, link, address), "text/html", link, dataset, ".html")

    @exports.route("/api/run", methods=["GET", "POST"])
    def run_scenario() -> dict[str, object]:
        link, dataset, run, address = requested()
        return run_report(run, summarise(run), address) | {"notices": link.notices(dataset)}

    @exports.errorhandler(InputError)
    def refuse(error: InputError) -> tuple[dict[str, str], int]:
        return {"error": str(error)}, 400

    return exports
