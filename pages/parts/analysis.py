"""What the pages under Analyse share."""

from typing import Any

from dash import html

from ...components.analysis.charts import Address
from ...components.analysis.frame import starting_point
from ...components.shell import page_tabs
from ...links.national.link_formats import dashboard_address
from ...model.datasets.dataset import Dataset
from ...serving.session.exchange import Part, Visit
from ...serving.site import Site

SECTION = "Analyse"


def analysis_tabs(site: Site, path: str) -> html.Nav:
    return page_tabs(site.url, site.tabs[SECTION], path, "Analyses")


def on_dashboard(site: Site, dataset: Dataset) -> Address:
    return lambda scenario: site.url(dashboard_address(scenario, dataset))


def _starting_point(site: Site, visit: Visit) -> dict[str, Any]:
    scenario = visit.link.scenario
    return {"start.children": starting_point(scenario, on_dashboard(site, visit.dataset)(scenario))}


STARTING_POINT = Part(("start.children",), _starting_point)
