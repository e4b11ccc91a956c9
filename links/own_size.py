"""Starting from the size of a dataset's own demand, and saying so where only its pattern is used."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ..model.datasets.dataset import Dataset
from ..model.datasets.size import own_demand_kwh, size_of
from ..model.formatting import amount, rounded_up
from ..model.home.meter import metered
from ..model.home.tariff import PRICES, is_foreign, price_unit
from ..model.parameters import Value, Values
from ..model.scenario import HOMES, Scenario
from ..model.units import mean_gw
from .home.link_format import home_format, is_asking
from .national.link_formats import NATIONAL

_TOWN = NATIONAL.start("town").scenario
_KWH_PER_HOME = _TOWN["appliances_twh"] * 1e9 / _TOWN[HOMES]
_SPARE = 1.05  # of the grid link or the backup, over the peak of demand


class Step(NamedTuple):
    text: str
    address: str


class Offer(NamedTuple):
    fault: str
    text: str
    address: str


def next_steps(dataset: Dataset) -> list[Step]:
    """The one that fits the dataset's size comes first."""
    size, kwh = size_of(dataset), own_demand_kwh(dataset)
    has_prices = any(name in dataset.optional for name in PRICES)
    text = "See what pays on these prices" if has_prices else "Plan a home"
    home = Step(text, _behind_meter(dataset, "home"))
    if kwh and size == "country":
        return [Step("Plan this city or country", _start(dataset, "country", kwh)), home]
    if kwh and size == "town":
        site = Step("See what pays behind this meter", _behind_meter(dataset, "community"))
        return [Step("Plan this town", _start(dataset, "town", kwh)), site]
    town = Step("Plan a town", _start(dataset, "town", _TOWN[HOMES] * _KWH_PER_HOME))
    return [home._replace(text="Plan this home") if kwh else home, town]


def size_offer(scenarios: Iterable[Scenario], dataset: Dataset) -> Offer | None:
    """If any of them has another demand than the dataset's own."""
    kwh = own_demand_kwh(dataset)
    meter = metered(dataset)
    if not (kwh and meter) or all(_fits(one.values, kwh, meter.yearly_kwh) for one in scenarios):
        return None
    fault = "Only the pattern of its demand is used here."
    kwh = meter.yearly_kwh if meter.is_a_home else kwh
    return Offer(fault, f"Start from its {_yearly(kwh)}", next_steps(dataset)[0].address)


def _behind_meter(dataset: Dataset, preset: str) -> str:
    """At its questions, and in the currency of any price file."""
    link = home_format(dataset).start(preset)
    view: dict[str, Value] = {"asking": not is_asking(link)}
    if foreign := next((name for name in PRICES if is_foreign(dataset, name)), None):
        view["currency"] = "eur" if price_unit(dataset, foreign)[0] == "€" else "other"
    return link.changed_where_valid(view)[0].address(dataset)


def _fits(values: Values, kwh: float, by_season_kwh: float) -> bool:
    for name, own in (("appliances_twh", kwh / 1e9), ("appliances_kwh", by_season_kwh)):
        if name in values:
            return math.isclose(float(values[name]), own, rel_tol=0.002)
    return "zones" not in values  # else the page has no demand at all


def _start(dataset: Dataset, preset: str, kwh: float) -> str:
    """The preset at the size of this demand, with enough firm supply for its peak."""
    link, table = NATIONAL.start(preset), _TOWN.preset.table
    homes = min(round(kwh / _KWH_PER_HOME), table[HOMES].valid[1])
    scenario, twh = link.scenario.changed({HOMES: homes}), float(f"{kwh / 1e9:.6g}")
    firm = "interconnector_gw" if preset == "town" else "backup_gw"
    peak_gw = rounded_up(_SPARE * mean_gw(twh) * dataset.demand_shape.max(), 2)
    wanted = {firm: max(peak_gw, scenario[firm])}
    if not math.isclose(scenario["appliances_twh"], twh, rel_tol=1e-4):
        wanted["appliances_twh"] = twh
    # A dataset may hold more demand than the settings allow.
    scenario = scenario.changed({name: min(v, table[name].valid[1]) for name, v in wanted.items()})
    return replace(link, scenario=scenario.named(dataset.title)).address(dataset)


def _yearly(kwh: float) -> str:
    for least, each, unit in ((1e9, 1e9, "TWh"), (1e6, 1e6, "GWh"), (1e5, 1e3, "MWh")):
        if kwh >= least:
            return f"{amount(kwh / each)} {unit} a year"
    return f"{amount(kwh)} kWh a year"
