"""What was understood of a column, and of a whole dataset, for its owner to judge."""

from datetime import datetime
from typing import Any

import numpy as np

from ...model.bins import Bins
from ...model.datasets.dataset import Dataset
from ...model.datasets.plausibility import homes
from ...model.formatting import amount, day, with_unit
from ...model.home.tariff import is_foreign
from ...model.importing.portrait import HOURS_A_YEAR, Portrait
from ...model.importing.readings import Readings
from ...model.importing.units import is_amount
from ...model.periods import Period
from ...model.units import HOURS_PER_YEAR
from ..charts.theme import LOOKS, RULE, Figure, axis, faded, figure, packed
from .looks import SERIES_LOOKS

_COLOUR = LOOKS["mix"].colour
_HOUR_MS = 3_600_000
_LINE = {"mode": "lines", "line": {"color": _COLOUR, "width": 1.6}}

Facts = list[tuple[str, str]]


def column_findings(readings: Readings, role: str) -> dict[str, Any]:
    portrait, unit = Portrait(readings), readings.unit or ""
    title = f"{unit} per hour" if is_amount(unit or None) else unit or "no unit"
    close_ups = []
    if (mean_day := portrait.mean_day()) is not None:
        close_ups.append(_day_chart(mean_day, title, readings.timezone))
    if week := portrait.week():
        close_ups.append(_week_chart(*week, title))
    return {
        "facts": [
            *_yearly(portrait, role),
            ("Covers", f"{day(portrait.times[0])} to {day(portrait.times[-1])}"),
            ("A row every", f"{readings.step_minutes:,} min"),
            ("Hours without data", f"{portrait.missing_hours:,} of {portrait.hours:,}"),
            ("Mean of the rows", with_unit(readings.mean, unit)),
        ],
        "close_ups": close_ups,
        "figure": _whole_chart(portrait, title),
    }


def dataset_facts(dataset: Dataset) -> Facts:
    facts = [("Covers", Period().describe(dataset))]
    for name in dict.fromkeys(o.series for o in dataset.origins if not o.is_borrowed):
        mean = dataset.means[name]
        if dataset.atlas and not mean:  # such as the waves of an inland place
            continue
        if name.endswith("_gw"):
            year_gwh = dataset.yearly(dataset.series[name]) * HOURS_A_YEAR / HOURS_PER_YEAR
            text = f"{_energy(year_gwh * 1000)} a year" + " exported" * (name == "export_gw")
        elif name.endswith("_price"):
            text = (
                f"{with_unit(mean, 'c/kWh' if is_foreign(dataset, name) else 'p/kWh')} on average"
            )
        elif name == "temperature_c":
            text = f"{with_unit(mean, '°C')} on average"
        else:
            text = f"{with_unit(mean * 100, '%')} of capacity"
        facts.append((SERIES_LOOKS[name].label, text))
    return facts


def _yearly(portrait: Portrait, role: str) -> Facts:
    if (total := portrait.yearly_total) is None or portrait.unit is None:
        return []
    name = "In a year" if portrait.is_whole_year else "In a year, at this rate"
    if portrait.unit.quantity.startswith("irradia"):
        return [(name, with_unit(total / 1000, "kWh/m²"))]
    count = homes(total * 1000) if role == "demand" else 0
    return [(name, _energy(total) + (f", like {count:,} homes" if count >= 10 else ""))]


def _energy(mwh: float) -> str:
    """A home's year stays in kWh, as on its bill."""
    for unit, size_mwh, most in (("kWh", 1e-3, 1e5), ("MWh", 1, 1e4), ("GWh", 1e3, 1e4)):
        if abs(mwh) < size_mwh * most:
            return with_unit(mwh / size_mwh, unit)
    return f"{amount(mwh / 1e6)}\N{NO-BREAK SPACE}TWh"


def _day_chart(means: np.ndarray, unit: str, zone: str) -> Figure:
    ticks = [0, 6, 12, 18, 24]
    bars = {
        "type": "bar",
        "x0": 0.5,
        "y": packed(means),
        "marker": {"color": faded(_COLOUR, 0.75)},
        "customdata": [f"{hour:02}:00 to {hour + 1:02}:00" for hour in range(24)],
        "hovertemplate": "%{customdata}: %{y:,.3~r}<extra></extra>",
    }
    clock = axis(f"Time in {zone}", range=[0, 24], showgrid=False, zeroline=False, tickvals=ticks)
    return figure(
        [bars],
        190,
        bargap=0.15,
        margin={"l": 52, "r": 20, "t": 10, "b": 50},
        xaxis=clock
        | {"ticks": "outside", "tickcolor": RULE, "ticktext": [f"{hour:02}:00" for hour in ticks]},
        yaxis=axis(unit),
        meta={"title": "A mean day"},
    )


def _week_chart(start: datetime, values: np.ndarray, unit: str) -> Figure:
    line = _LINE | {"x0": start.isoformat(), "dx": _HOUR_MS, "y": packed(values)}
    days = axis(f"From {day(start)}", type="date", dtick=24 * _HOUR_MS, tickangle=0)
    return figure(
        [line | {"hovertemplate": "%{x|%a %H:%M}: %{y:,.3~r}<extra></extra>"}],
        190,
        xaxis=days | {"tickformat": "%a", "ticklabelmode": "period"},
        yaxis=axis(unit, rangemode="tozero"),
        meta={"title": "An ordinary week"},
    )


def _whole_chart(portrait: Portrait, unit: str) -> Figure:
    """Means within their range, so that a spike or a dropout stays in sight."""
    values, pale = portrait.values, faded(_COLOUR, 0.22)
    bins = Bins.over(slice(0, len(values)), most=500)
    if 1 < bins.width_h < 24:  # parts of a day would only zigzag
        bins = Bins(bins.hours, 24)
    counts = bins.total(~np.isnan(values))
    means = bins.total(np.nan_to_num(values)) / np.where(counts > 0, counts, np.nan)
    low, high = (extreme.reduceat(values, bins.starts) for extreme in (np.fmin, np.fmax))
    shared = {"x0": portrait.times[0].isoformat(), "dx": bins.width_h * _HOUR_MS}
    band = {"type": "bar", "base": packed(low), "y": packed(high - low), "hoverinfo": "skip"}
    line = _LINE | {"y": packed(means), "hovertemplate": "%{x}: %{y:,.3~r}<extra></extra>"}
    keys = [("Mean", _COLOUR, "line"), ("Lowest to highest hour", pale, "area")]
    return figure(
        [shared | band | {"marker": {"color": pale}}, shared | line],
        170,
        bargap=0,
        xaxis=axis(type="date", showgrid=False, nticks=5, tickangle=0),
        yaxis=axis(unit),
        meta={"title": "The whole file", "keys": keys},
    )
