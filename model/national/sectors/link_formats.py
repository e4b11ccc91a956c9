"""The links of the sector pages."""

from ...links import PRESENTING, LinkFormat
from ...parameters import Table
from ..presets import PRESETS
from ..scale import SCALE_SETTINGS

SECTORS = {
    "buildings": "Buildings",
    "transport": "Transport",
    "industry": "Industry",
    "land": "Land and emissions",
}
SECTOR_FORMATS = {
    sector: LinkFormat(f"/sectors/{sector}", PRESETS, Table([*SCALE_SETTINGS, PRESENTING]))
    for sector in SECTORS
}
