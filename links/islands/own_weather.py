"""Datasets given to zones by name, on the command line and in Python."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ...model.datasets.dataset import Dataset, is_own
from ...model.datasets.stored import named_dataset
from ...model.errors import InputError, quoted, unknown
from ...model.islands.presets import listed_zones
from ...model.islands.weather import Finder, on_this_machine
from ...model.islands.zones import Zone
from ..link import Link


def with_weather(link: Link, given: Mapping[str, Dataset | str | Path]) -> tuple[Link, Finder]:
    """Each is a dataset, its file or its hash. The finder knows these, and all on this machine."""
    zones, found = listed_zones(link.scenario), {}
    records = {zone.name.casefold(): zone.record() for zone in zones}
    for name, source in given.items():
        if not (record := records.get(str(name).strip().casefold())):
            raise unknown("zone", name, [zone.name for zone in zones])
        dataset = source if isinstance(source, Dataset) else named_dataset(source)
        if not (dataset and is_own(dataset.key)):
            raise InputError(f"the weather of {quoted(name)} must be a dataset of your own")
        record["weather"], found[dataset.key] = dataset.key, dataset
    scenario = link.scenario.changed({"zones": list(records.values())})

    def find(zone: Zone) -> Dataset:
        return found.get(zone.detail["weather"]) or on_this_machine(zone)

    return replace(link, scenario=scenario), find
