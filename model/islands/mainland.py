"""The mainland: any national scenario, which the islands see as a price in every hour."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..datasets.dataset import Dataset
from ..errors import InputError, quoted
from ..national.link_format import NATIONAL
from ..national.results.summary import is_short
from ..national.simulate import simulate
from ..national.workspace import UNMET_THRESHOLD_GW
from ..parameters import Parameter, as_text
from ..query import write_query
from ..scenario import Scenario
from ..units import Series


class Market(NamedTuple):
    price_gbp_per_mwh: Series
    sells: np.ndarray  # false while the mainland is short itself
    is_curtailing: np.ndarray


@dataclass(frozen=True)
class MainlandParameter(Parameter):
    """Takes a national preset's name or a dashboard link, and holds the shortest spelling."""

    def read(self, raw: object) -> str:
        if not isinstance(raw, str):
            raise InputError(f"{self.name} must be {self.describe_range()}, not {quoted(raw)}")
        try:
            scenario = _national(raw.strip())
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None
        changes = {name: as_text(value) for name, value in scenario.changes.items()}
        key = scenario.preset.key
        return write_query({"preset": key, **changes})[1:] if changes else key

    def describe_range(self) -> str:
        return "a national preset or a link from the dashboard"


def mainland_market(scenario: Scenario, dataset: Dataset, hours: slice) -> Market:
    fuels = simulate(_national(scenario["mainland"]), dataset).fuels
    is_unmet = is_short(fuels.unmet_gw[hours])
    is_tight = is_unmet | (fuels.backup_gw[hours] > UNMET_THRESHOLD_GW)
    is_curtailing = fuels.curtailed_gw[hours] > UNMET_THRESHOLD_GW
    price = np.select(
        [is_tight, is_curtailing],
        [scenario["backup_price_gbp_per_mwh"], scenario["surplus_price_gbp_per_mwh"]],
        scenario["normal_price_gbp_per_mwh"],
    )
    return Market(price, ~is_unmet, is_curtailing)


def _national(text: str) -> Scenario:
    is_link = "=" in text or "/" in text
    return (NATIONAL.read(text) if is_link else NATIONAL.start(text)).scenario
