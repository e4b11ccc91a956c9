"""Files made from the link in the request."""

import re
import unicodedata
from collections.abc import Iterable

from flask import Blueprint, Response, request

from hourly_energy.model.datasets.dataset import Dataset, is_own
from hourly_energy.model.datasets.dataset_files import write_dataset_file
from hourly_energy.model.errors import InputError
from hourly_energy.model.links import Link, LinkFormat
from hourly_energy.model.national.link_format import NATIONAL
from hourly_energy.model.national.results.hourly import hourly_csv
from hourly_energy.model.national.simulate import simulate
from hourly_energy.model.scenario_files import write_scenario_file
from hourly_energy.serving.site import Site


def routes(site: Site) -> Blueprint:
    downloads = Blueprint("downloads", __name__)

    def requested() -> tuple[Link, Dataset]:
        link = requested_link(NATIONAL)
        return link, site.dataset_for(link.made_on)

    @downloads.get("/download/dataset.zip")
    def own_dataset() -> Response:
        dataset = site.dataset_for(request.args.get("data"))
        if not is_own(dataset.key):
            raise InputError("data must name a dataset of your own")
        disposition = f'attachment; filename="dataset-{dataset.key}.zip"'
        headers = {"Content-Disposition": disposition}
        return Response(write_dataset_file(dataset), mimetype="application/zip", headers=headers)

    @downloads.get("/download/scenario.json")
    def scenario() -> Response:
        link, dataset = requested()
        content = write_scenario_file(link.scenario, dataset)
        return attachment(content, "application/json", link, dataset, ".json")

    @downloads.get("/download/hourly.csv")
    def hourly() -> Response:
        link, dataset = requested()
        rows = hourly_csv(simulate(link.scenario, dataset))
        return attachment(rows, "text/csv", link, dataset, "-hourly.csv")

    @downloads.errorhandler(InputError)
    def refuse(error: InputError) -> Response:
        return Response(f"{error}\n", 400, mimetype="text/plain")

    return downloads


def requested_link(kind: LinkFormat) -> Link:
    return kind.read("?" + request.query_string.decode(errors="replace"))


def attachment(
    content: str | bytes | Iterable[str], mimetype: str, link: Link, dataset: Dataset, ending: str
) -> Response:
    plain = unicodedata.normalize("NFKD", link.scenario.name).encode("ascii", "ignore").decode()
    stem = "-".join(re.findall(r"[a-z0-9]+", plain.lower()))[:60] or link.scenario.preset.key
    label = "-stand-in" if dataset.is_stand_in else ""
    disposition = f'attachment; filename="{stem}{label}{ending}"'
    return Response(content, mimetype=mimetype, headers={"Content-Disposition": disposition})
