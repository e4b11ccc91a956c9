"""The Data page: build a dataset from a place or from files, or open one."""

import math
from typing import Any

from dash import html

from ..components.own_data.looks import SERIES_LOOKS
from ..components.own_data.place import place_form
from ..components.widgets import Widget
from ..model.datasets.dataset import Weather
from ..model.datasets.recipes import ROLES
from ..model.formatting import with_unit
from ..model.importing.files import MAX_UPLOAD_BYTES, TOO_LARGE
from ..model.importing.timezones import timezone_names
from ..model.places.service import Service, why_forbidden
from ..model.settings import DATASET_DAYS
from ..serving.page import Menu, Page
from ..serving.site import Site
from .parts.data import SECTION, heading

_LEAD = (
    "Run every page on your own country, town or home. Choose a place, bring files such as "
    "your meter's, or both."
)
_OFF = (
    "The operator of this server has turned uploads off. To use your own data, "
    "run Hourly Energy on your own computer."
)


class DatasetBuilder(Widget):
    """Takes a place and files, and asks about each (`assets/own_data/builder.js`)."""


class MyData(Widget):
    """Lists what this browser keeps on the server (`assets/own_data/my_data.js`)."""


def _kept_for() -> str:
    days = DATASET_DAYS.read()
    return (
        f"for {with_unit(days, 'day' if days == 1 else 'days')}"
        if days < math.inf
        else "until you delete it"
    )


def _place_form() -> dict[str, Any]:
    if why := why_forbidden():
        return {"fault": f"Not on this server: {why}. You can still bring weather files."}
    return place_form(Service.configured())


def _layout(site: Site, path: str) -> html.Div:
    builder = DatasetBuilder(
        roles=[(role, SERIES_LOOKS[name].label) for role, name in ROLES.items()],
        lent=[role for role, name in ROLES.items() if name in Weather._fields],
        timezones=[name for name in timezone_names().values() if "/" in name or name == "UTC"],
        limit={"bytes": MAX_UPLOAD_BYTES, "fault": TOO_LARGE},
        placeForm=_place_form(),
        keptFor=_kept_for(),
    )
    off = [html.P(_OFF, className="remark prose"), MyData()]
    content = [builder] if site.own_data.takes_uploads else off
    return html.Div(
        [heading(site, path, "Bring your own data", _LEAD), *content], className="data-page"
    )


PAGES = [Page("own_data", "/data", Menu(SECTION, 60, "Your own data"), _layout)]
