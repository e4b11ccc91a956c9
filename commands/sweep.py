"""`hourly-energy sweep`"""

from argparse import Namespace

from ..links.national.link_formats import NATIONAL
from ..model.analysis.sweep import read_axis, sweep
from ..model.formatting import amount
from ..model.parameters import as_text
from .printing import print_json, print_table, progress_bar
from .reading import read_scenario

_SHOWN = ("unmet_hours", "unmet_twh", "backup_twh", "curtailed_twh", "cost_bn_gbp")


def execute(arguments: Namespace) -> None:
    link, dataset = read_scenario(arguments, NATIONAL)
    axes = [read_axis(link.scenario, text) for text in arguments.vary]
    with progress_bar() as progress:
        points = sweep(link.scenario, axes, dataset, progress)
    names = [axis.name for axis in axes]
    if arguments.json:
        runs = [
            {
                "parameters": p.scenario.changes | {n: p.scenario[n] for n in names},
                "summary": p.summary,
            }
            for p in points
        ]
        print_json({"preset": link.scenario.preset.key, "runs": runs, **dataset.credit()})
        return
    carbon = ("unabated_fossil_pct", "grid_intensity_g_per_kwh")
    shown = [*_SHOWN, *(key for key in carbon if any(p.summary[key] for p in points))]
    rows = [
        (*(as_text(p.scenario[n]) for n in names), *(amount(p.summary[k]) for k in shown))
        for p in points
    ]
    print_table([(*names, *shown), *rows])
