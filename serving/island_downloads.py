"""Files made from an Islands link in the request."""

from flask import Blueprint, Response

from hourly_energy.model.errors import InputError
from hourly_energy.model.islands.files import write_islands_file
from hourly_energy.model.islands.link_format import ISLANDS
from hourly_energy.serving.downloads import attachment, requested_link
from hourly_energy.serving.site import Site


def routes(site: Site) -> Blueprint:
    downloads = Blueprint("island_downloads", __name__)

    @downloads.get("/download/islands.json")
    def scenario() -> Response:
        try:
            link = requested_link(ISLANDS)
            dataset = site.dataset_for(link.made_on)
        except InputError as error:
            return Response(f"{error}\n", 400, mimetype="text/plain")
        content = write_islands_file(link.scenario, dataset)
        return attachment(content, "application/json", link, dataset, ".json")

    return downloads
