"""`hourly-energy sweep`"""

from argparse import Namespace

from ..links.choosing import MODELS, model_of
from ..links.units import Units
from ..model.analysis.sweep import Point, read_axis, sweep
from ..model.formatting import amount
from ..model.interface import Model
from ..reports.changes import heading, shown_value
from .printing import print_json, print_table, progress_bar
from .reading import read_scenario


def execute(arguments: Namespace) -> None:
    link, dataset = read_scenario(arguments, MODELS)
    model = model_of(link)
    axes = [read_axis(link.scenario, text) for text in arguments.vary]
    with progress_bar() as progress:
        points = sweep(model, link.scenario, axes, dataset, progress)
    names = [axis.name for axis in axes]
    if arguments.json:
        runs = [
            {
                "parameters": p.scenario.stated | {n: p.scenario[n] for n in names},
                "summary": p.summary,
            }
            for p in points
        ]
        print_json({"preset": link.scenario.preset.key, "runs": runs, **dataset.credit()})
        return
    _print_runs(model, names, points, link.units)


def _print_runs(model: Model, names: list[str], points: list[Point], units: Units) -> None:
    wanted = ("unmet_hours", "unabated_fossil_pct", "backup_twh", model.shortfall, model.cost)
    columns = {key: model.results[key] for key in model.results if key in wanted}
    varied = [model.table[name] for name in names]
    labels = [(p.label, p.unit) for p in varied] + [c[:2] for c in columns.values()]
    headings = [heading(label, units.total(unit).name) for label, unit in labels]
    rows = [
        (
            *(shown_value(p, scenario[p.name], units) for p in varied),
            *(amount(summary[k] * units.total(c.unit).factor) for k, c in columns.items()),
        )
        for scenario, summary in points
    ]
    print_table([headings, *rows])
