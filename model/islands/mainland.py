"""The mainland: any national scenario, which the islands see as a price in every hour."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..datasets.dataset import Dataset
from ..errors import InputError, quoted, unknown
from ..national.ledger.reading import FIRM
from ..national.ledger.table import FLOWS
from ..national.presets import PRESETS
from ..national.simulate import simulate
from ..parameters import Parameter, as_text
from ..scenario import Scenario
from ..units import Series


class Market(NamedTuple):
    price_gbp_per_mwh: Series
    sells: np.ndarray  # false while the mainland is short itself
    is_curtailing: np.ndarray


@dataclass(frozen=True)
class MainlandParameter(Parameter):
    """A national scenario as one value: `zcb2013`, or `preset=zcb2013&backup_gw=60`."""

    def read(self, raw: object) -> str:
        if not isinstance(raw, str):
            raise InputError(f"{self.name} must be {self.describe_range()}, not {quoted(raw)}")
        try:
            scenario = self.scenario(raw.strip())
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None
        key, changes = scenario.preset.key, scenario.stated
        pairs = (f"{name}={as_text(value)}" for name, value in {"preset": key, **changes}.items())
        return "&".join(pairs) if changes else key

    def scenario(self, text: str) -> Scenario:
        changes = dict(pair.partition("=")[::2] for pair in text.split("&") if "=" in pair)
        key = changes.pop("preset", text)
        if key not in PRESETS:
            raise unknown("preset", key, PRESETS)
        return PRESETS[key].scenario().changed(changes)

    def describe_range(self) -> str:
        return "a national preset"


MAINLAND_SCENARIO = MainlandParameter(
    "mainland",
    "zcb2013",
    "choice",
    "Mainland",
    group="Network",
    help="The national scenario that sets the price at the far end of the cables.",
)


def mainland_market(scenario: Scenario, dataset: Dataset, hours: slice) -> Market:
    run = simulate(MAINLAND_SCENARIO.scenario(scenario["mainland"]), dataset)
    fuels = run.fuels
    called_gw = np.asarray(sum(FLOWS[name].power_gw(run) for name in FIRM))[hours]
    is_unmet = run.is_short(fuels.unmet_gw[hours])
    is_tight = is_unmet | (called_gw > run.negligible_gw)
    is_curtailing = fuels.curtailed_gw[hours] > run.negligible_gw
    price = np.select(
        [is_tight, is_curtailing],
        [scenario["backup_price_gbp_per_mwh"], scenario["surplus_price_gbp_per_mwh"]],
        scenario["normal_price_gbp_per_mwh"],
    )
    return Market(price, ~is_unmet, is_curtailing)
