"""`hourly-energy optimise`"""

from argparse import Namespace
from dataclasses import replace
from typing import Any

from ..links.analysis.optimise import SEED
from ..links.choosing import MODELS, model_of, on_own_page
from ..model.analysis.home_problem import MIN_MATCH, HomeProblem, matching_front
from ..model.analysis.limits import LIMITS
from ..model.analysis.national_problem import NationalProblem
from ..model.analysis.optimise import optimise
from ..model.analysis.posing import pose
from ..model.analysis.robustness import in_other_orders, reliability_front
from ..model.errors import InputError, quoted
from ..model.formatting import percent
from ..reports.changes import describe_value
from ..reports.limits import describe_limits
from ..reports.report import Report
from .printing import LOCAL_SITE, print_json, progress_bar
from .reading import read_scenario
from .run import print_report


def execute(arguments: Namespace) -> None:
    link, dataset = read_scenario(arguments, MODELS)
    model, units, seed = model_of(link), link.units, int(SEED.read(arguments.seed))
    free = dict(map(_read_free, arguments.free)) if arguments.free else None
    limits = {key: getattr(arguments, key) for key in (*LIMITS, MIN_MATCH.name)}
    problem = pose(model, link.scenario, dataset, free, **limits)
    extras: dict[str, Any] = {}
    with progress_bar() as progress:
        found = optimise(problem, dataset, seed, progress)
        if isinstance(problem, NationalProblem):
            front = (
                reliability_front(problem, found, dataset, seed, progress)
                if arguments.front
                else []
            )
            extras = {
                "short_hours_by_first_year": in_other_orders(found.scenario, dataset),
                "front": [{k: f.summary[k] for k in ("unmet_hours", model.cost)} for f in front],
                "limits": vars(problem.limits),
            }
        elif isinstance(problem, HomeProblem) and arguments.front:
            front = matching_front(problem, found, dataset, seed, progress)
            extras = {
                "front": [{k: f.summary[k] for k in ("demand_met_pct", model.cost)} for f in front]
            }
    report = Report.of(model, found.scenario, dataset, units)
    address = LOCAL_SITE + on_own_page(replace(link, scenario=found.scenario), dataset).address(
        dataset
    )
    if arguments.json:
        print_json(report.as_json(address) | {"notes": found.notes} | extras)
        return
    mix = [describe_value(model.table[n], found.scenario[n], units) for n in problem.bounds]
    print("Best found, which is not proven optimal:", "", *mix, sep="\n")
    print("", describe_limits(problem, units), *found.notes, sep="\n")
    if orders := extras.get("short_hours_by_first_year"):
        print(
            "Short hours if the years began in", ", ".join(f"{y}: {h:,}" for y, h in orders.items())
        )
    for point in extras.get("front", ()):
        cost = units.cost(point[model.cost], model.results[model.cost].unit)
        if "unmet_hours" in point:
            print(f"With {point['unmet_hours']:,} short hours: {cost} a year")
        else:
            print(f"Matched {percent(point['demand_met_pct'])} hour by hour: {cost} a year")
    print()
    print_report(report, address)


def _read_free(text: str) -> tuple[str, tuple[object, object] | None]:
    name, equals, ends = text.partition("=")
    low, colon, high = ends.partition(":")
    if equals and not colon:
        raise InputError(f"--free needs NAME or NAME=LOW:HIGH, not {quoted(text)}")
    return name.strip(), (low, high) if equals else None
