"""Put the pages, routes and cache together as one Dash app."""

from pathlib import Path

from dash import Dash
from flask import Flask

from hourly_energy.components.shell import index_page
from hourly_energy.model.datasets.dataset import Dataset
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.simulate import simulate
from hourly_energy.pages import router
from hourly_energy.serving import downloads
from hourly_energy.serving.cache import Answers
from hourly_energy.serving.site import Site

_MAX_REQUEST_BYTES = 2_000_000  # a scenario file, encoded


def build_app(dataset: Dataset) -> Dash:
    server = Flask("hourly_energy", static_folder=None)
    server.config["MAX_CONTENT_LENGTH"] = _MAX_REQUEST_BYTES
    app = Dash(
        "hourly_energy",
        server=server,  # type: ignore[arg-type]
        assets_folder=str(Path(__file__).parent.parent / "assets"),
        title="Hourly Energy",
        update_title=None,
        suppress_callback_exceptions=True,
        prevent_initial_callbacks=True,
        compress=True,
    )
    site = Site(dataset, Answers(server), app.get_relative_path)
    app.index_string = index_page(site.url)
    router.register(app, site)
    server.register_blueprint(downloads.routes(site))
    simulate(DEFAULT_PRESET.scenario(), dataset)  # compile now, so that no visitor waits for it
    return app
