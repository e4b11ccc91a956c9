"""Put the pages, routes and cache together as one Dash app."""

import logging
import os
from pathlib import Path

from dash import Dash
from flask import Flask

from hourly_energy.components.shell import index_page
from hourly_energy.model.datasets.dataset import Dataset
from hourly_energy.model.household.simulate import simulate_home
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.simulate import simulate
from hourly_energy.model.teaching.course import load_course
from hourly_energy.pages import router
from hourly_energy.serving import (
    downloads,
    exports,
    island_downloads,
    operations,
    room,
    scripts,
    uploads,
)
from hourly_energy.serving.cache import Answers
from hourly_energy.serving.jobs import job_runner
from hourly_energy.serving.site import Site

_MAX_REQUEST_BYTES = 2_000_000  # a scenario file, encoded


def build_app(dataset: Dataset) -> Dash:
    prefix = operations.path_prefix()
    server = Flask("hourly_energy", static_folder=None)
    server.config["MAX_CONTENT_LENGTH"] = _MAX_REQUEST_BYTES
    server.config["COMPRESS_LEVEL"] = 4
    jobs = server.extensions["jobs"] = job_runner()
    server.secret_key = jobs.secret  # Dash signs job ids with it
    app = Dash(
        "hourly_energy",
        server=server,  # type: ignore[arg-type]
        assets_folder=str(Path(__file__).parent.parent / "assets"),
        title="Hourly Energy",
        update_title=None,
        suppress_callback_exceptions=True,
        prevent_initial_callbacks=True,
        compress=True,
        background_callback_manager=jobs.manager,
        add_log_handler=False,
        routes_pathname_prefix="/",
        requests_pathname_prefix=prefix,
    )
    course = load_course()
    for fault in course.faults:
        logging.getLogger(__name__).warning("left out: %s", fault)
    site = Site(dataset, course, Answers(server, course.version), app.get_relative_path)
    app.index_string = index_page(site.url, os.environ.get("HOURLY_ENERGY_PUBLIC_URL", ""))
    router.register(app, site)
    for routes in (
        downloads.routes(site),
        exports.routes(site),
        island_downloads.routes(site),
        uploads.routes(site),
        room.routes(),
        scripts.routes(),
    ):
        server.register_blueprint(routes)
    operations.accept_prefix(app, prefix)
    operations.watch(app, site)
    # Compile now, so that no visitor waits for it.
    simulate(DEFAULT_PRESET.scenario().changed({"demand_elasticity": -0.1}), dataset)
    simulate_home(course.lesson("1").preset.scenario(), dataset)
    server.test_client().get("/")  # nor for Dash to set itself up
    return app
