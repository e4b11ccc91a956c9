"""What a link to My home holds. Its start is the dataset's own demand."""

from ...model.datasets.dataset import Dataset
from ...model.household.flows import best_week, hardest_week
from ...model.household.model import home_model
from ...model.household.simulate import simulate_home
from ...model.parameters import ParameterTable
from ..link import PRESENTING, Link, LinkFormat
from ..units import CURRENCY_SETTINGS

HOME_PATH = "/home"

_VIEW = ParameterTable([*CURRENCY_SETTINGS, PRESENTING])


def _show_best_week(link: Link, _: object, dataset: Dataset) -> Link:
    return link.showing(best_week(simulate_home(link.scenario, dataset)))


def home_format(dataset: Dataset | None) -> LinkFormat:
    model = home_model(dataset)
    return LinkFormat(
        HOME_PATH,
        model.presets,
        _VIEW,
        actions={"best_week": _show_best_week},
        opening=lambda scenario, data: hardest_week(simulate_home(scenario, data)),
        model=model,
    )
