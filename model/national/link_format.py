"""What a link to the national dashboard holds besides its scenario."""

from ..links import LinkFormat
from ..parameters import Parameter, Table
from .presets import PRESETS

VIEWS = {
    "failures": "When it fails",
    "years": "Year by year",
    "flows": "Energy flows",
    "matching": "Matching",
}

NATIONAL = LinkFormat("/", PRESETS, Table([Parameter("view", "failures", "choice", choices=VIEWS)]))
