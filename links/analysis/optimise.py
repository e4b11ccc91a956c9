"""What a link to Optimise holds besides its scenario."""

from collections.abc import Iterator
from dataclasses import replace

from ...model.analysis.aims import AIMS
from ...model.analysis.home_problem import MIN_MATCH
from ...model.analysis.posing import pose
from ...model.analysis.problem import Problem
from ...model.datasets.dataset import Dataset
from ...model.formatting import rounded_up
from ...model.national.model import NATIONAL_MODEL
from ...model.national.presets import TABLE
from ...model.parameters import Parameter, Value
from ..choosing import model_of
from ..link import Link, LinkFormat
from .formats import analysis_format, number

OPTIMISE_PATH = "/optimise"

SEED = number(
    "seed",
    1,
    "Seed",
    "The same seed gives the same answer; another starts the search differently.",
    kind="whole",
)
_MEET_STANDARD = Parameter(
    "meet_standard",
    False,
    "boolean",
    "Meet the standard, with breakdowns",
    help="In place of a total of short hours. Backup is raised until the odds are within the standard.",
)
# For each aim, the switch that makes it a limit.
AIM_SWITCHES = {
    "unabated_fossil_pct": Parameter(
        "meet_fossil_aim",
        False,
        "boolean",
        "Limit unabated fossil",
        help="The answer must keep within this aim.",
    ),
    "consumed_intensity_g_per_kwh": Parameter(
        "meet_intensity_aim",
        False,
        "boolean",
        "Limit carbon intensity",
        help="The answer must keep within this aim.",
    ),
}


def optimise_format(text: str, dataset: Dataset) -> LinkFormat:
    aliases = {f"max_{key}": TABLE[name] for key, name in AIMS.items()}
    return analysis_format(OPTIMISE_PATH, text, dataset, _settings, aliases=aliases)


def _settings(start: Link) -> Iterator[Parameter]:
    model = model_of(start)
    if model is NATIONAL_MODEL:
        yield from _national_limits(start.scenario.size)
    elif model.key == "home":
        is_company = start.scenario.preset.key == "company"
        yield replace(MIN_MATCH, default=90.0 if is_company else 0.0)
        about = "Repeats the search for other matches, which takes several times as long."
        yield Parameter("front", is_company, "boolean", "Draw cost against the match", help=about)
    yield SEED
    for name, (low, high, is_free) in model.variables(start.scenario).items():
        p = start.scenario.preset.table[name]
        yield Parameter(f"free_{name}", is_free, "boolean", p.label, help=p.help)
        yield number(
            f"least_{name}", low, "at least", "The lower bound.", unit=p.unit, valid=p.valid
        )
        yield number(
            f"most_{name}", high, "at most", "The upper bound.", unit=p.unit, valid=p.valid
        )


def _national_limits(size: float) -> list[Parameter]:
    return [
        number(
            "max_unmet_hours",
            0,
            "Short hours allowed",
            "Of electricity, in all the years, from weather alone. Other carriers must always be met.",
            unit="h",
            kind="whole",
        ),
        _MEET_STANDARD,
        *AIM_SWITCHES.values(),
        number(
            "min_stock_twh",
            0,
            "Least gas in stock",
            "The lowest levels of the methane and hydrogen stores, added up: a margin against worse years.",
            unit="TWh",
        ),
        Parameter(
            "own_limits",
            False,
            "boolean",
            "Set my own fuel limits",
            help="Otherwise both are held to what the scenario would use with all its demand met.",
        ),
        number(
            "max_biomass_twh",
            rounded_up(250 * size, 2),
            "Biomass at most",
            "All biomass together.",
            unit="TWh/y",
        ),
        number(
            "max_fossil_twh",
            0,
            "Fossil fuel at most",
            "Gas, oil and coal together.",
            unit="TWh/y",
        ),
        Parameter(
            "front",
            True,
            "boolean",
            "Draw cost against reliability",
            help="Repeats the search with more short hours allowed, which takes about twice as long.",
        ),
    ]


def _limits(link: Link) -> dict[str, Value]:
    view = link.view
    if link.format.model is not NATIONAL_MODEL:
        return {MIN_MATCH.name: view[MIN_MATCH.name]} if MIN_MATCH.name in view else {}
    keys = [
        "min_stock_twh",
        "meet_standard" if view["meet_standard"] else "max_unmet_hours",
        *(("max_biomass_twh", "max_fossil_twh") if view["own_limits"] else ()),
    ]
    aims = {
        f"max_{key}": link.scenario[AIMS[key]] for key, p in AIM_SWITCHES.items() if view[p.name]
    }
    return {key: view[key] for key in keys} | aims


def optimise_problem(link: Link, dataset: Dataset) -> Problem:
    view, model = link.view, model_of(link)
    names = [name for name in model.variables(link.scenario) if view[f"free_{name}"]]
    free = {name: (view[f"least_{name}"], view[f"most_{name}"]) for name in names}
    return pose(model, link.scenario, dataset, free, **_limits(link))
