"""Starting from the size of a dataset's own demand, and saying so where only its pattern is used."""

import math
from dataclasses import replace
from typing import NamedTuple

from ..model.datasets.dataset import Dataset
from ..model.datasets.size import own_demand_kwh, size_of
from ..model.formatting import amount, rounded_up
from ..model.units import mean_gw
from .household.link_format import home_format
from .link import Link
from .national.link_formats import NATIONAL

_START = NATIONAL.start("town")
_PLANT = ("onshore_wind_gw", "solar_pv_gw", "electricity_store_gwh", "electricity_store_gw")
_USUAL_HOMES = 5000
_SPARE = 1.05  # of the grid link or the backup, over the peak of demand


class Step(NamedTuple):
    text: str
    address: str


class Offer(NamedTuple):
    fault: str
    text: str
    address: str
    values: dict[str, float]  # which give the size to the scenario in hand, if any can


def next_steps(dataset: Dataset) -> list[Step]:
    """The one that fits the dataset's size comes first."""
    size, kwh = size_of(dataset), own_demand_kwh(dataset)
    home = Step("Plan a home", home_format(dataset).start().address(dataset))
    if kwh and size == "country":
        return [Step("Plan this city or country", _country(dataset, kwh).address(dataset)), home]
    if kwh and size == "town":
        return [Step("Plan this town", _town(dataset, kwh).address(dataset)), home]
    usual_kwh = (
        _USUAL_HOMES * _START.scenario["appliances_twh"] * 1e9 / _START.scenario["households"]
    )
    town = Step("Plan a town", _town(dataset, usual_kwh).address(dataset))
    return [home._replace(text="Plan this home") if kwh else home, town]


def size_offer(link: Link | None, dataset: Dataset) -> Offer | None:
    """`None` stands for a page with several scenarios."""
    kwh = own_demand_kwh(dataset)
    if not kwh:
        return None
    values: dict[str, float] = {}
    if link and "zones" not in link.scenario.values:
        name, kwh_each = _demand_parameter(link)
        if not name or math.isclose(link.scenario[name] * kwh_each, kwh, rel_tol=0.002):
            return None
        is_home, is_country = link.scenario.preset.key == "home", kwh_each == 1e9
        fits = "home" if is_home else "country" if is_country else "town"
        if size_of(dataset) == fits and (is_home or link.scenario.preset is _START.scenario.preset):
            values = {name: _tidy(kwh / kwh_each)}
    fault = "Only the pattern of its demand is used here."
    return Offer(fault, f"Start from its {_yearly(kwh)}", next_steps(dataset)[0].address, values)


def _demand_parameter(link: Link) -> tuple[str, float]:
    """Its name, if there is one, and the kWh that one of its units stands for."""
    values = link.scenario.values
    if "appliances_twh" not in values:
        return "appliances_kwh" if "appliances_kwh" in values else "", 1
    share = float(link.view.get("community", 0)) / float(values["households"]) or 1
    return "appliances_twh", 1e9 * share


def _town(dataset: Dataset, kwh: float) -> Link:
    """The model runs at the preset's size, and the page shows the town's share of that."""
    households, usual_twh = _START.scenario["households"], _START.scenario["appliances_twh"]
    homes = round(kwh / (usual_twh * 1e9 / households))
    twh = _tidy(kwh / 1e9 * households / homes)
    link = _starting(dataset, appliances_twh=twh, interconnector_gw=_firm_gw(dataset, twh))
    return replace(link, view={**link.view, "community": float(homes)})


def _country(dataset: Dataset, kwh: float) -> Link:
    start, twh = _START.scenario, _tidy(kwh / 1e9)
    ratio = twh / start["appliances_twh"]
    sizes = {name: rounded_up(start[name] * ratio, 2) for name in _PLANT}
    homes = min(rounded_up(start["households"] * ratio, 2), 1e9)
    firm = {"interconnector_gw": 0.0, "backup_gw": _firm_gw(dataset, twh)}
    return _starting(dataset, appliances_twh=twh, households=homes, **sizes, **firm)


def _starting(dataset: Dataset, **values: float) -> Link:
    """A dataset may hold more demand than the settings allow."""
    table = _START.scenario.preset.table
    valid = {name: min(value, table[name].valid[1]) for name, value in values.items()}
    return replace(_START, scenario=_START.scenario.changed(valid).named(dataset.title))


def _firm_gw(dataset: Dataset, twh: float) -> float:
    return rounded_up(_SPARE * mean_gw(twh) * dataset.demand_shape.max(), 2)


def _tidy(value: float) -> float:
    return float(f"{value:.6g}")


def _yearly(kwh: float) -> str:
    for least, each, unit in ((1e9, 1e9, "TWh"), (1e6, 1e6, "GWh"), (1e5, 1e3, "MWh")):
        if kwh >= least:
            return f"{amount(kwh / each)} {unit} a year"
    return f"{amount(kwh)} kWh a year"
