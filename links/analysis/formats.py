"""What the links of Sweep and Optimise share: a scenario of any model, and settings that suit it."""

from collections.abc import Callable, Iterable
from typing import Any

from ...model.datasets.dataset import Dataset
from ...model.parameters import Parameter, ParameterTable
from ..choosing import format_of_link
from ..link import PRESENTING, Link, LinkFormat
from ..units import CURRENCY_SETTINGS


def number(name: str, default: float, label: str, help: str, **more: Any) -> Parameter:
    return Parameter(name, float(default), label=label, help=help, **{"valid": (0, 1e9), **more})


def analysis_format(
    path: str,
    text: str,
    dataset: Dataset,
    settings: Callable[[Link], Iterable[Parameter]],
    **more: Any,
) -> LinkFormat:
    """The settings follow from the scenario, so that is read first."""
    kind = format_of_link(text, dataset)
    start, _ = kind.read_where_valid(text)
    conditions = (kind.view[key] for key in kind.conditions)
    view = ParameterTable([*settings(start), *conditions, *CURRENCY_SETTINGS, PRESENTING])
    return LinkFormat(
        path, kind.presets, view, model=kind.model, conditions=kind.conditions, **more
    )
