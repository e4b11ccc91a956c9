"""The island presets as users meet them: their mainland may be any link from the dashboard."""

import re
from dataclasses import dataclass, replace

from ...model.errors import InputError, quoted
from ...model.islands import presets
from ...model.islands.mainland import MAINLAND_SCENARIO, MainlandParameter
from ...model.national.presets import TABLE as NATIONAL_TABLE
from ...model.parameters import ParameterTable
from ...model.scenario import Scenario
from ..national.link_formats import NATIONAL
from ..query import read_query


@dataclass(frozen=True)
class _LinkedMainland(MainlandParameter):
    def scenario(self, text: str) -> Scenario:
        if "=" not in text and "/" not in text:
            return super().scenario(text)
        if not _is_from_the_dashboard(text):
            raise InputError(f"{quoted(text)} is no link from the dashboard; use Copy link there")
        return NATIONAL.read(text).scenario

    def describe_range(self) -> str:
        return f"{super().describe_range()} or a link from the dashboard"


def _is_from_the_dashboard(link: str) -> bool:
    """Any address would read as the default scenario, and a lesson's as changes to the wrong one."""
    keys = read_query(link)[0]
    if "preset" in keys:
        return keys["preset"] not in presets.PRESETS
    path = re.sub(r"^.*?//[^/]*", "", link.partition("?")[0]) if "?" in link else ""
    return path[-1:] in ("", "/") and not NATIONAL_TABLE.keys().isdisjoint(keys)


ISLAND_TABLE = ParameterTable(
    list({**presets.TABLE, "mainland": _LinkedMainland(**vars(MAINLAND_SCENARIO))}.values())
)
ISLAND_PRESETS = {key: replace(p, table=ISLAND_TABLE) for key, p in presets.PRESETS.items()}
