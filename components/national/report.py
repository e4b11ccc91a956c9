"""A run as one HTML file that needs no server and no network."""

from jinja2 import Environment

from ...model.folders import DATA
from ...model.formatting import amount
from ...model.national.dispatch import Run
from ...model.national.results.cost_report import cost_report
from ...model.national.results.flows import energy_flows
from ...model.national.results.summary import summarise
from ...model.national.results.timeline import timeline
from ...model.parameters import as_text
from ...sharing.links import Link
from ...sharing.national.cautions import cautions
from ...sharing.national.key_figures import RESULTS
from ...sharing.national.scale import Scale
from ...sharing.national.verdict import judge
from ..static_files import ASSETS, plotly_js
from ..time_chart import bins_for, describe_zoom
from .costs import CAVEATS, cost_chart
from .failures import day_map
from .main_chart import main_chart
from .sankey import sankey


def html_report(run: Run, link: Link, address: str) -> str:
    summary, dataset, table = summarise(run), run.dataset, run.scenario.preset.table
    bins = bins_for(link.period, dataset)
    period = describe_zoom(link.period, dataset, bins)
    figures = [
        (f"{f['layout']['meta']['title']}, {period}", f)
        for f in main_chart(timeline(run, bins), dataset, False, Scale())
    ]
    figures += [
        ("Every day; dots mark short hours", day_map(run, False, Scale())),
        ("Energy flows, TWh a year", sankey(energy_flows(run))),
        ("Yearly cost", cost_chart(cost_report(run, summary).parts_bn_gbp)),
    ]
    template = Environment(autoescape=True).from_string(
        (DATA / "report.html").read_text(encoding="utf-8")
    )
    return template.render(
        scenario=run.scenario,
        dataset=dataset,
        address=address,
        verdict=judge(run, summary),
        tiles=[
            (label, amount(summary[key]), unit)
            for key, (label, unit) in RESULTS.items()
            if key in summary
        ],
        changes=[
            (table[n].label, as_text(v), table[n].unit) for n, v in run.scenario.changes.items()
        ],
        figures=figures,
        caveats=" ".join([*(remark.text for remark in cautions(run.scenario, summary)), CAVEATS]),
        styles="".join(
            (ASSETS / n).read_text(encoding="utf-8") for n in ("base.css", "results.css")
        ),
        plotly=plotly_js().decode(),
    )
