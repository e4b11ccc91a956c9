"""Which of a model's results to show, and in what words."""

from collections.abc import Iterable

from ..links.units import Units
from ..model.analysis.aims import AIMS
from ..model.formatting import amount
from ..model.interface import Model, Summary


def key_results(model: Model) -> list[str]:
    return [key for key, measure in model.results.items() if measure.is_key]


def worth_showing(keys: Iterable[str], *summaries: Summary) -> list[str]:
    """Leaves out what is 0 or absent in all, unless that 0 is the answer."""
    return [
        key
        for key in keys
        if key in ("unmet_hours", "unmet_hours_per_year", *AIMS)
        or any(s.get(key) for s in summaries)
    ]


def figure_rows(
    model: Model, keys: Iterable[str], summary: Summary, units: Units
) -> list[tuple[str, str, str]]:
    """The label, number and unit of each that is worth showing."""
    return [
        (model.results[key].label, amount(summary[key] * factor), unit)
        for key in worth_showing(keys, summary)
        for factor, unit in [units.result(model.results[key].unit)]
    ]
