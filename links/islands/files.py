"""An island scenario as a file. It is read like any other scenario file."""

from ...model.datasets.dataset import Dataset
from ...model.islands.presets import listed_zones
from ..link import Link
from ..scenario_files import write_scenario_file


def write_islands_file(link: Link, dataset: Dataset) -> str:
    """The zones are always spelled out, so that the file is a start for one's own."""
    return write_scenario_file(
        link, dataset, zones=[z.record() for z in listed_zones(link.scenario)]
    )
