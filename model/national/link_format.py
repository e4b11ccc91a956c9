"""What a link to the national dashboard holds besides its scenario."""

from ..analysis.sizing import size_for_me
from ..links import PRESENTING, LinkFormat
from ..parameters import Parameter, Table
from .presets import PRESETS
from .scale import SCALE_SETTINGS

VIEWS = {
    "failures": "When it fails",
    "years": "Year by year",
    "flows": "Energy flows",
    "costs": "Costs",
    "matching": "Matching",
    "response": "Demand response",
}

VIEW_TABLE = Table(
    [Parameter("view", "failures", "choice", choices=VIEWS), *SCALE_SETTINGS, PRESENTING]
)

NATIONAL = LinkFormat("/", PRESETS, VIEW_TABLE, actions={"size": size_for_me})
