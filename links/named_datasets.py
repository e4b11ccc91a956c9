"""The users' datasets that a link names, and the same link without some of them."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from ..model.datasets.dataset import Dataset, is_own
from ..model.home.presets import home_presets, without_meter
from ..model.islands.presets import listed_zones
from ..model.periods import Period
from ..model.scenario import Scenario
from .link import Link


def dataset_keys(scenarios: Iterable[Scenario], dataset: Dataset) -> list[str]:
    zones = (zone for one in scenarios if "zones" in one.values for zone in listed_zones(one))
    keys = (dataset.key, *(zone.detail["weather"] for zone in zones))
    return list(dict.fromkeys(filter(is_own, keys)))


def without_datasets(keys: Collection[str], dataset: Dataset, link: Link) -> Link:
    """Of the same size. If its own `dataset` is among them, it is then for the default one."""
    scenario, kind = link.scenario, link.format
    if "zones" in scenario.values:
        zones = [zone.record() for zone in listed_zones(scenario)]
        zones = [{k: v for k, v in z.items() if k != "weather" or v not in keys} for z in zones]
        scenario = scenario.changed({"zones": zones})
    if dataset.key not in keys:
        return replace(link, scenario=scenario)
    if scenario.preset.key in home_presets(None):
        scenario = without_meter(scenario, dataset)
    view = {**link.view, **{key: kind.view.defaults[key] for key in kind.conditions}}
    return replace(link, scenario=scenario, view=view, period=Period())
