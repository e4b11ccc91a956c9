"""The Data page: build a dataset from files, or open one."""

from dash import html

from hourly_energy.components.own_data.frame import SERIES_LOOKS, heading
from hourly_energy.components.widgets import Widget
from hourly_energy.model.datasets.recipes import ROLES
from hourly_energy.model.importing.files import MAX_UPLOAD_BYTES, TOO_LARGE
from hourly_energy.model.importing.zones import zone_names
from hourly_energy.serving.site import Site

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


def layout(site: Site, path: str) -> html.Div:
    builder = DatasetBuilder(
        roles=[(role, SERIES_LOOKS[name].label) for role, name in ROLES.items()],
        zones=[name for name in zone_names().values() if "/" in name or name == "UTC"],
        limit={"bytes": MAX_UPLOAD_BYTES, "fault": TOO_LARGE},
    )
    content = builder if site.own_data.takes_uploads else html.P(_OFF, className="remark prose")
    return html.Div(
        [heading(site, path, "Bring your own data", _LEAD), content], className="data-page"
    )
