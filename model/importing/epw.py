"""EnergyPlus weather files."""

import io
import itertools
import re

import pandas as pd

from ..errors import InputError
from .stamps import YEARS
from .time_columns import TYPICAL_LEAP_YEAR, TYPICAL_YEAR

# By the format's data dictionary, a value from these up stands for none.
_COLUMNS = {"temp_air": ("°C", 99.9), "ghi": ("W/m²", 9999), "wind_speed": ("m/s", 999)}


def epw_table(text: str) -> tuple[str, pd.DataFrame]:
    """Comments that hold its facts, and its hours."""
    from pvlib.iotools import read_epw

    try:
        frame, place = read_epw(io.StringIO(text), coerce_year=_stand_in_year(text))
        hours = pd.DataFrame(
            {f"{n} ({unit})": frame[n].where(frame[n] < m) for n, (unit, m) in _COLUMNS.items()}
        )
    except (ValueError, KeyError, IndexError, TypeError):
        raise InputError("the EPW weather file is damaged") from None
    facts = f"# latitude: {place['latitude']}\n# longitude: {place['longitude']}\n"
    offset = re.search(r"Irradiance Time Offset \(h\): *(-?\d+(\.\d+)?)", text[:5000])
    if offset or place["data_type"] == "ECMWF/ERA":
        # PVGIS names a local zone but writes UTC, and counts its offset from the hour's end.
        hours.index = frame.index.tz_localize(None).tz_localize("UTC")
        facts += f"# Irradiance Time Offset (h): {float(offset[1]) % 1:.4f}\n" if offset else ""
    return facts, hours


def _stand_in_year(text: str) -> int | None:
    """None for real years. A typical one takes its months from several."""
    found = dict.fromkeys(re.findall(r"(?m)^(\d{1,4}), *(\d\d?), *(\d\d?),", text))
    days = [tuple(map(int, day)) for day in found]
    steps = itertools.pairwise(days)
    if all(day[0] in YEARS for day in days) and all(b[0] - a[0] == (b[1] < a[1]) for a, b in steps):
        return None
    return TYPICAL_LEAP_YEAR if any(day[1:] == (2, 29) for day in days) else TYPICAL_YEAR
