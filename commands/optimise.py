"""`hourly-energy optimise`"""

from argparse import Namespace

from ..links.analysis.link_formats import OPTIMISE, describe_limits
from ..links.national.link_formats import NATIONAL, dashboard_address
from ..model.analysis.limits import DEFAULT_BOUNDS, LIMITS, pose, read_bounds
from ..model.analysis.optimise import in_other_orders, optimise, reliability_front
from ..model.errors import InputError, quoted
from ..model.national.simulate import simulate
from ..reports.national.report import run_report
from .printing import LOCAL_SITE, print_json, print_table, progress_bar
from .reading import read_scenario
from .run import print_run


def execute(arguments: Namespace) -> None:
    link, dataset = read_scenario(arguments, NATIONAL)
    bounds = (
        read_bounds(link.scenario, dict(map(_read_free, arguments.free)))
        if arguments.free
        else DEFAULT_BOUNDS
    )
    problem = pose(
        link.scenario, dataset, bounds, **{key: getattr(arguments, key) for key in LIMITS}
    )
    seed = int(OPTIMISE.view["seed"].read(arguments.seed))
    with progress_bar() as progress:
        found = optimise(problem, dataset, seed, progress)
        front = (
            reliability_front(problem, found, dataset, seed, progress) if arguments.front else []
        )
    run, orders = simulate(found.scenario, dataset), in_other_orders(found.scenario, dataset)
    address = LOCAL_SITE + dashboard_address(found.scenario, dataset)
    points = [{key: f.summary[key] for key in ("unmet_hours", "cost_bn_gbp")} for f in front]
    if arguments.json:
        extras = {
            "notes": found.notes,
            "short_hours_by_first_year": orders,
            "front": points,
            "limits": vars(problem.limits),
        }
        print_json(run_report(run, found.summary, address) | extras)
        return
    print("Best found, which is not proven optimal:\n")
    print_table([(name, f"{found.scenario[name]:g}") for name in bounds])
    print("", describe_limits(problem.limits), *found.notes, sep="\n")
    print("Short hours if the years began in", ", ".join(f"{y}: {h:,}" for y, h in orders.items()))
    for point in points:
        print(f"With {point['unmet_hours']:,} short hours: £{point['cost_bn_gbp']:.2f} bn a year")
    print()
    print_run(run, found.summary, address)


def _read_free(text: str) -> tuple[str, tuple[object, object] | None]:
    name, equals, ends = text.partition("=")
    low, colon, high = ends.partition(":")
    if equals and not colon:
        raise InputError(f"--free needs NAME or NAME=LOW:HIGH, not {quoted(text)}")
    return name.strip(), (low, high) if equals else None
