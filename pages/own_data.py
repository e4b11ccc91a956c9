"""The Data page: build a dataset from files, or open one."""

from dash import html

from ..components.own_data.looks import SERIES_LOOKS
from ..components.widgets import Widget
from ..model.datasets.recipes import ROLES
from ..model.importing.files import MAX_UPLOAD_BYTES, TOO_LARGE
from ..model.importing.timezones import timezone_names
from ..serving.page import Menu, Page
from ..serving.site import Site
from .parts.data import SECTION, heading

_LEAD = (
    "Run every page on your own country, town or home. Bring measurements or weather for any of "
    "the seven series; the rest are borrowed from the default data."
)
_OFF = (
    "The operator of this server has turned uploads off. To use your own data, "
    "run Hourly Energy on your own computer."
)


class DatasetBuilder(Widget):
    """Takes files and asks about each (`assets/own_data.js`)."""


def _layout(site: Site, path: str) -> html.Div:
    builder = DatasetBuilder(
        roles=[(role, SERIES_LOOKS[name].label) for role, name in ROLES.items()],
        timezones=[name for name in timezone_names().values() if "/" in name or name == "UTC"],
        limit={"bytes": MAX_UPLOAD_BYTES, "fault": TOO_LARGE},
    )
    content = builder if site.own_data.takes_uploads else html.P(_OFF, className="remark prose")
    return html.Div(
        [heading(site, path, "Bring your own data", _LEAD), content], className="data-page"
    )


PAGES = [Page("own_data", "/data", Menu(SECTION, 60, "Your own data"), _layout)]
