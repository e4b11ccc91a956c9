"""Files made from the link in the request."""

from collections.abc import Callable, Iterable

from flask import Blueprint, Response, request
from werkzeug.wsgi import wrap_file

from ..components.pathways.briefing import briefing
from ..components.report import html_report
from ..links.islands.files import write_islands_file
from ..links.islands.link_format import shown_window
from ..links.named_datasets import dataset_keys
from ..links.pathways.files import write_pathway_file
from ..links.scenario_files import write_scenario_file
from ..model.datasets.dataset import is_own
from ..model.datasets.dataset_files import write_dataset_file
from ..model.errors import InputError, Unavailable
from ..model.islands.windows import year_around
from ..model.islands.year import totals_of
from ..model.pathways.model import PATHWAY_MODEL
from ..model.progress import Progress
from ..reports.exports import EXPORTED, hourly_csv, pathway_workbook, report_for_export, workbook
from ..reports.islands import exports
from ..reports.pathways.exports import years_csv
from ..reports.report import Report
from ..serving.islands.runs import lane_for_a_year, shared_run
from ..serving.jobs.tasks import EXPORTS, LARGE_EXPORTS, Lane
from ..serving.routes.jobs import FileJobs, opened_by_job
from ..serving.session.link_requests import (
    attachment,
    full_address,
    linked,
    requested_link,
    requested_query,
)
from ..serving.site import Site

_MANY_YEARS = 20  # whose hours take seconds to write
_TYPES = {
    "-hourly.csv": "text/csv",
    "-zones.csv": "text/csv",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".html": "text/html",
    "-years.csv": "text/csv",
    "-briefing.html": "text/html",
}
_ENDINGS = {"hourly.csv": "-hourly.csv", "workbook.xlsx": ".xlsx", "report.html": ".html"}
_OF_A_PATHWAY = {
    "pathway-years.csv": "-years.csv",
    "pathway.xlsx": ".xlsx",
    "briefing.html": "-briefing.html",
}


def routes(site: Site) -> Blueprint:
    downloads = Blueprint("downloads", __name__, url_prefix="/download")
    files = FileJobs(site)

    def made_by_job(
        lane: Lane, keys: list[str], write: Callable[..., None], *arguments: str
    ) -> Iterable[bytes]:
        task = site.task(lane, write, *arguments, datasets=keys)
        return wrap_file(request.environ, files.made_by(task))

    @downloads.get("/dataset.zip")
    def own_dataset() -> Response:
        dataset = site.dataset_for(request.args.get("data"))
        if not is_own(dataset.key):
            raise InputError("data must name a dataset of your own")
        headers = {"Content-Disposition": f'attachment; filename="dataset-{dataset.key}.zip"'}
        content = made_by_job(EXPORTS, [dataset.key], _write_dataset, dataset.key)
        return Response(
            content, mimetype="application/zip", headers=headers, direct_passthrough=True
        )

    @downloads.get("/<any(scenario, home):name>.json")
    def scenario(name: str) -> Response:
        link, dataset = requested_link(site, ("home",) if name == "home" else EXPORTED)
        content = write_scenario_file(link, dataset)
        return attachment(content, "application/json", link, dataset, ".json")

    @downloads.get("/islands.json")
    def islands() -> Response:
        link, dataset = requested_link(site, ("islands",))
        content = write_islands_file(link, dataset)
        return attachment(content, "application/json", link, dataset, ".json")

    @downloads.get("/islands<any('-hourly.csv', '-zones.csv', '.xlsx'):ending>")
    def island_results(ending: str) -> Response:
        link, dataset = requested_link(site, ("islands",))
        address, window = full_address(site, link, dataset), shown_window(link, dataset)[0]
        lane, keys = lane_for_a_year(link.scenario, EXPORTS), dataset_keys([link.scenario], dataset)
        content = made_by_job(lane, keys, _write_islands, ending, requested_query(), address)
        return attachment(content, _TYPES[ending], link, dataset, f"-{window.key}{ending}")

    @downloads.get("/pathway.json")
    def pathway() -> Response:
        link, dataset = requested_link(site, ("pathway",))
        content = write_pathway_file(link, dataset)
        return attachment(content, "application/json", link, dataset, ".json")

    @downloads.get(f"/<any{tuple(_OF_A_PATHWAY)}:name>")
    def pathway_results(name: str) -> Response:
        link, dataset = requested_link(site, ("pathway",))
        ending, address = _OF_A_PATHWAY[name], full_address(site, link, dataset)
        arguments = ending, requested_query(), address
        content = made_by_job(EXPORTS, [dataset.key], _write_pathway, *arguments)
        return attachment(content, _TYPES[ending], link, dataset, ending)

    @downloads.get(f"/<any{tuple(_ENDINGS)}:name>")
    def export(name: str) -> Response:
        ending = _ENDINGS[name]
        link, dataset = requested_link(site, EXPORTED)
        address = full_address(site, link, dataset)
        lane = LARGE_EXPORTS if ending != ".html" and dataset.years > _MANY_YEARS else EXPORTS
        content = made_by_job(lane, [dataset.key], _write_run, ending, requested_query(), address)
        return attachment(content, _TYPES[ending], link, dataset, ending)

    @downloads.errorhandler(InputError)
    @downloads.errorhandler(Unavailable)
    def refuse(error: InputError | Unavailable) -> Response:
        status = 503 if isinstance(error, Unavailable) else 400
        return Response(f"{error}\n", status, mimetype="text/plain")

    return downloads


def _write_dataset(site: Site, _: Progress, name: str, key: str) -> None:
    with opened_by_job(name, "wb") as file:
        file.write(write_dataset_file(site.dataset_for(key)))


def _write_run(
    site: Site, progress: Progress, name: str, ending: str, query: str, address: str
) -> None:
    link, dataset = linked(site, query, EXPORTED)
    report = report_for_export(link, dataset)
    with opened_by_job(name, "wb") as file:
        if ending == ".xlsx":
            file.writelines(workbook(report, address, progress))
        elif ending == ".html":
            file.write(html_report(report, link.period, address).encode())
        else:
            file.writelines(rows.encode() for rows in hourly_csv(report))


def _write_pathway(
    site: Site, _: Progress, name: str, ending: str, query: str, address: str
) -> None:
    link, dataset = linked(site, query, ("pathway",))
    report = Report.of(PATHWAY_MODEL, link.scenario, dataset, link.units)
    with opened_by_job(name, "wb") as file:
        if ending == ".xlsx":
            file.write(pathway_workbook(report, address))
        elif ending == "-years.csv":
            file.write(years_csv(report.run, address).encode())
        else:
            file.write(briefing(report, link, address).encode())


def _write_islands(
    site: Site, _: Progress, name: str, ending: str, query: str, address: str
) -> None:
    link, dataset = linked(site, query, ("islands",))
    run = shared_run(site, link.scenario, dataset, shown_window(link, dataset)[0])
    with opened_by_job(name, "wb") as file:
        if ending == ".xlsx":
            year = shared_run(site, link.scenario, dataset, year_around(run.window, dataset))
            file.writelines(exports.islands_workbook(run, year, address))
        elif ending == "-zones.csv":
            file.write(exports.totals_csv([totals_of(run)], dataset).encode())
        else:
            file.writelines(rows.encode() for rows in exports.hourly_csv(run))
