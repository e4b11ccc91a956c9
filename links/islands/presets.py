"""The island presets as users meet them: their mainland may be any link from the dashboard."""

from dataclasses import dataclass, replace

from ...model.islands import presets
from ...model.islands.mainland import MAINLAND_SCENARIO, MainlandParameter
from ...model.parameters import ParameterTable
from ...model.scenario import Scenario
from ..national.link_formats import read_from_dashboard


@dataclass(frozen=True)
class _LinkedMainland(MainlandParameter):
    def scenario(self, text: str) -> Scenario:
        if "=" not in text and "/" not in text:
            return super().scenario(text)
        return read_from_dashboard(text)

    def describe_range(self) -> str:
        return f"{super().describe_range()} or a link from the dashboard"


ISLAND_TABLE = ParameterTable(
    list({**presets.TABLE, "mainland": _LinkedMainland(**vars(MAINLAND_SCENARIO))}.values())
)
ISLAND_PRESETS = {key: replace(p, table=ISLAND_TABLE) for key, p in presets.PRESETS.items()}
