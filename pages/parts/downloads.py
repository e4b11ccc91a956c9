"""The files that the dashboard and Payback both offer."""

from ...serving.site import Site


def scenario_downloads(site: Site) -> list[tuple[str, str]]:
    return [
        ("Save scenario file", site.url("/download/scenario.json")),
        ("Download every hour (CSV)", site.url("/download/hourly.csv")),
        ("Download a workbook (Excel)", site.url("/download/workbook.xlsx")),
        ("Download a report (HTML)", site.url("/download/report.html")),
    ]
