"""Put pages, routes and the cache together as one Dash app."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from types import ModuleType

from dash import Dash
from flask import Flask

from ..components.first_visit.static_files import ASSETS
from ..components.shell import shell
from ..model.datasets.dataset import Dataset
from ..model.memory import give_back_freed_memory
from ..model.settings import SETTINGS
from ..teaching.course import load_course
from .bounded_work import bound_requests
from .datasets.default import DefaultData
from .first_visit.first_view import add_first_views
from .kernels import load_kernels
from .page import section_tabs
from .routes import operations
from .servers.turns import take_turns
from .session.router import add_pages
from .site import Site
from .visitors import recognise_visitors

_MAX_REQUEST_BYTES = 2_000_000  # a scenario file, encoded


def build_app(dataset: Dataset, modules: Sequence[ModuleType]) -> Dash:
    """Each of `modules` holds `PAGES`, or a function `routes` that gives a blueprint."""
    for setting in SETTINGS:
        setting.read()  # a bad one stops the server, and not a request
    for module in modules:
        if not hasattr(module, "PAGES") and not hasattr(module, "routes"):
            raise TypeError(f"{module.__name__} declares neither PAGES nor routes")
    pages = [
        replace(page, module=module.__name__)
        for module in modules
        for page in getattr(module, "PAGES", ())
    ]

    server = Flask("hourly_energy", static_folder=None)
    server.config["MAX_CONTENT_LENGTH"] = _MAX_REQUEST_BYTES
    server.config["COMPRESS_LEVEL"] = 4
    bound_requests(server)
    default = DefaultData(dataset)
    course = load_course(default.latest)
    site = Site.open(default.current, course, section_tabs(pages), [m.__name__ for m in modules])
    server.extensions["site"] = site
    take_turns(server, site.thrift.tidy)
    for fault in site.course.faults:
        logging.getLogger(__name__).warning("%s", fault)

    for module in modules:
        if hasattr(module, "routes"):
            server.register_blueprint(module.routes(site))
    app = Dash(
        "hourly_energy",
        server=server,  # type: ignore[arg-type]
        assets_folder=str(ASSETS),
        suppress_callback_exceptions=True,
        prevent_initial_callbacks=True,
        compress=True,
        add_log_handler=False,
        routes_pathname_prefix="/",
        requests_pathname_prefix=site.prefix,
    )
    app.layout = lambda: shell(site.url, default.latest)
    add_pages(app, site, pages)
    add_first_views(app, site, pages)
    operations.accept_prefix(app, site.prefix)
    operations.watch(app, site)
    recognise_visitors(server, site.prefix)

    load_kernels(dataset)
    server.test_client().get("/_dash-dependencies")  # so that Dash sets itself up now
    give_back_freed_memory()
    return app
