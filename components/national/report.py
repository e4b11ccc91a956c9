"""A run as one HTML file that needs no server and no network."""

import pkgutil

from jinja2 import Environment

from hourly_energy.components.national.costs import CAVEATS, cost_chart
from hourly_energy.components.national.failures import day_map
from hourly_energy.components.national.main_chart import main_chart
from hourly_energy.components.national.sankey import sankey
from hourly_energy.components.time_chart import bins_for, describe_zoom
from hourly_energy.model.analysis.runs import RESULTS
from hourly_energy.model.folders import DATA
from hourly_energy.model.links import Link
from hourly_energy.model.national.accounts.cautions import cautions
from hourly_energy.model.national.results.cost_report import cost_report
from hourly_energy.model.national.results.flows import energy_flows
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.results.timeline import timeline
from hourly_energy.model.national.results.verdict import judge
from hourly_energy.model.national.scale import Scale
from hourly_energy.model.national.simulate import Run
from hourly_energy.model.parameters import as_text
from hourly_energy.model.wording import amount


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
        ("Energy flows, TWh a year", sankey(energy_flows(run, summary))),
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
            (DATA.parent / "assets" / n).read_text(encoding="utf-8")
            for n in ("base.css", "results.css")
        ),
        plotly=(pkgutil.get_data("plotly", "package_data/plotly.min.js") or b"").decode(),
    )
