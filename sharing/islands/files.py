"""An island scenario as a file. It is read like any other scenario file."""

import json

from ...model.datasets.dataset import Dataset
from ...model.islands.presets import listed_zones
from ...model.scenario import Scenario
from ..scenario_files import write_scenario_file


def write_islands_file(scenario: Scenario, dataset: Dataset) -> str:
    """The zones are always spelled out, so that the file is a start for one's own."""
    content = json.loads(write_scenario_file(scenario, dataset))
    content["parameters"]["zones"] = [
        {
            k: int(v) if isinstance(v, float) and v.is_integer() else v
            for k, v in z._asdict().items()
        }
        for z in listed_zones(scenario)
    ]
    return json.dumps(content, indent=2, ensure_ascii=False) + "\n"
