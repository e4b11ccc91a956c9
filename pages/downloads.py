"""Files made from the link in the request."""

from flask import Blueprint, Response, request

from ..components.national.report import html_report
from ..model.datasets.dataset import is_own
from ..model.datasets.dataset_files import write_dataset_file
from ..model.errors import InputError
from ..model.national.simulate import simulate
from ..serving.link_requests import attachment, full_address, requested_link
from ..serving.site import Site
from ..sharing.islands.files import write_islands_file
from ..sharing.islands.link_format import ISLANDS
from ..sharing.national.hourly_csv import hourly_csv
from ..sharing.national.link_formats import NATIONAL
from ..sharing.national.workbook import workbook
from ..sharing.scenario_files import write_scenario_file

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_REFUSE_IN_JSON = ("downloads.excel", "downloads.report")  # as released; the others do in text


def routes(site: Site) -> Blueprint:
    downloads = Blueprint("downloads", __name__, url_prefix="/download")

    @downloads.get("/dataset.zip")
    def own_dataset() -> Response:
        dataset = site.dataset_for(request.args.get("data"))
        if not is_own(dataset.key):
            raise InputError("data must name a dataset of your own")
        headers = {"Content-Disposition": f'attachment; filename="dataset-{dataset.key}.zip"'}
        return Response(write_dataset_file(dataset), mimetype="application/zip", headers=headers)

    @downloads.get("/scenario.json")
    def scenario() -> Response:
        link, dataset = requested_link(site, NATIONAL)
        content = write_scenario_file(link.scenario, dataset)
        return attachment(content, "application/json", link, dataset, ".json")

    @downloads.get("/islands.json")
    def islands() -> Response:
        link, dataset = requested_link(site, ISLANDS)
        content = write_islands_file(link.scenario, dataset)
        return attachment(content, "application/json", link, dataset, ".json")

    @downloads.get("/hourly.csv")
    def hourly() -> Response:
        link, dataset = requested_link(site, NATIONAL)
        rows = hourly_csv(simulate(link.scenario, dataset))
        return attachment(rows, "text/csv", link, dataset, "-hourly.csv")

    @downloads.get("/workbook.xlsx")
    def excel() -> Response:
        link, dataset = requested_link(site, NATIONAL)
        content = workbook(simulate(link.scenario, dataset), full_address(site, link, dataset))
        return attachment(content, _XLSX, link, dataset, ".xlsx")

    @downloads.get("/report.html")
    def report() -> Response:
        link, dataset = requested_link(site, NATIONAL)
        run, address = simulate(link.scenario, dataset), full_address(site, link, dataset)
        return attachment(html_report(run, link, address), "text/html", link, dataset, ".html")

    @downloads.errorhandler(InputError)
    def refuse(error: InputError) -> Response | tuple[dict[str, str], int]:
        if request.endpoint in _REFUSE_IN_JSON:
            return {"error": str(error)}, 400
        return Response(f"{error}\n", 400, mimetype="text/plain")

    return downloads
