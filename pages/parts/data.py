"""What the pages under Data share."""

from dash import html

from ...components.shell import page_tabs
from ...serving.site import Site

SECTION = "Data"


def heading(site: Site, path: str, title: str, lead: str) -> html.Div:
    tabs = page_tabs(site.url, site.tabs[SECTION], path, "Data pages", "subpages")
    return html.Div([tabs, html.H1(title), html.P(lead)], className="data-heading")
