"""What a link to the national dashboard holds besides its scenario."""

from ..links import PRESENTING, LinkFormat
from ..parameters import Parameter, Table
from .presets import PRESETS

VIEWS = {
    "failures": "When it fails",
    "years": "Year by year",
    "flows": "Energy flows",
    "matching": "Matching",
}

VIEW_TABLE = Table([Parameter("view", "failures", "choice", choices=VIEWS), PRESENTING])

NATIONAL = LinkFormat("/", PRESETS, VIEW_TABLE)
