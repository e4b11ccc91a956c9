"""What the pages under Analyse share."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from dash import html

from ...components.analysis.frame import starting_point
from ...components.analysis.showing import Showing
from ...components.shell import page_tabs
from ...links.choosing import model_of, on_own_page
from ...links.link import Link, LinkFormat
from ...model.datasets.dataset import Dataset
from ...model.national.model import NATIONAL_MODEL
from ...model.scenario import Scenario
from ...reports.national.prices import prices_name
from ...reports.report import Report
from ...reports.verdict import Verdict
from ...serving.exchange import ScenarioLinks, Visit
from ...serving.islands.runs import weather_finder
from ...serving.site import Site

SECTION = "Analyse"


class AnalysisLinks(ScenarioLinks):
    """Their format follows from the scenario that they hold."""

    def __init__(self, format_for: Callable[[str, Dataset], LinkFormat]) -> None:
        self._format_for = format_for

    def format(self, site: Site, path: str, text: str, dataset: Dataset) -> LinkFormat:
        return self._format_for(text, dataset)


def analysis_tabs(site: Site, path: str) -> html.Nav:
    return page_tabs(site.url, site.tabs[SECTION], path, "Analyses")


def showing_of(site: Site, link: Link, dataset: Dataset) -> Showing:
    own = on_own_page(link, dataset)
    return Showing(
        model_of(link, weather_finder(site)),
        link.units,
        lambda scenario: site.url(replace(own, scenario=scenario).address(dataset)),
    )


def verdict_on(scenario: Scenario, dataset: Dataset, showing: Showing) -> Verdict:
    """So that an analysis says of its winner all that the scenario's own page would."""
    return Report.of(showing.model, scenario, dataset, showing.units).verdict


def start_text(site: Site, visit: Visit) -> list[Any]:
    link = visit.link
    address = showing_of(site, link, visit.dataset).address(link.scenario)
    remarks = link.units.money.remarks
    if link.format.model is NATIONAL_MODEL:
        remarks = [f"Costs are at {prices_name(link.scenario)}.", *remarks]
    return [*starting_point(link.scenario, address), ". ", " ".join(remarks)]
