"""What a column's values stand for: an interval each, a level until the next, or a running total."""

from dataclasses import replace

import numpy as np

from ..errors import InputError, quoted
from ..formatting import counted
from . import steps, words
from .readings import Readings, dropouts
from .remarks import DOUBT, Personal, describe_rows
from .running_totals import differences, is_running_total
from .units import UNITS, is_amount

_IF_NOT = "If that is wrong, set values to plain."


def interpreted(readings: Readings, lines: np.ndarray, way: str, time_heading: str) -> Readings:
    """`way` is plain, total, held, or auto to judge. Remarks are added to those of `readings`."""
    is_judged = way == "auto"
    way = _judged(readings, time_heading) if is_judged else way
    unit, remarks = readings.unit, readings.remarks
    if unit and way != "plain" and is_amount(unit) != (way == "total"):
        what = "a running total" if way == "total" else "held until the next row"
        raise InputError(
            f"values in {unit} cannot be {what}: set values to auto, or check the unit"
        )
    if way == "total":
        said = "is a running total, so its differences were taken."
        said += f" {_IF_NOT}" if is_judged else ""
        remarks.append(Personal(f"{quoted(readings.column)} {said}", f"The column {said}"))
        utc_s, use, spans_s = differences(readings.utc_s, readings.values, lines, remarks)
        return replace(readings, utc_s=utc_s, values=use, stamps_end=False, spans_s=spans_s)
    if way == "held":
        said = "The steps are uneven, so each value holds until the next row, for up to a day."
        remarks.append(f"{said} {_IF_NOT}" if is_judged else said)
        is_empty = np.isnan(readings.values)
        # Where sensors share the rows, an empty cell only means that another one changed.
        kept = ~is_empty if is_empty.mean() > 0.2 else slice(None)
        utc_s, values = readings.utc_s[kept], readings.values[kept]
        spans_s = steps.held_s(utc_s)
        return replace(readings, utc_s=utc_s, values=values, stamps_end=False, spans_s=spans_s)
    return _plain(readings, lines)


def _judged(readings: Readings, time_heading: str) -> str:
    unit, values = readings.unit, readings.values
    if not unit or is_amount(unit):
        says_so = words.says(words.RUNNING_TOTAL, readings.column)
        verdict = is_running_total(values, says_so)
        if verdict == "yes" and (unit or says_so):
            return "total"
        if verdict != "no":
            readings.remarks.append(
                f"{DOUBT}The values keep rising, as a meter's running total does. "
                "If it is one, set values to total."
            )
    has_value, says_so = ~np.isnan(values), words.says(words.CHANGE, time_heading)
    # Empty rows that keep the step are gaps, unless most of the rows are empty.
    kept = has_value if has_value.mean() < 0.8 and says_so else slice(None)
    if not steps.is_logged_on_change(readings.utc_s[kept], values[kept], says_so):
        return "plain"
    if not is_amount(unit):
        return "held"
    readings.remarks.append(
        f"{DOUBT}The steps are uneven. Each value was taken as the energy of one usual step, "
        "and the time between as gaps."
    )
    return "plain"


def _plain(readings: Readings, lines: np.ndarray) -> Readings:
    unit, values, remarks = readings.unit, readings.values, readings.remarks
    utc_s = steps.on_the_step(readings.utc_s)
    if (moved := np.flatnonzero(utc_s != readings.utc_s)).size:
        what = "with an uneven stamp, just before the others' step, moved up to it"
        remarks.append(describe_rows(moved.size, what, lines[moved[0]]))
    if not unit or is_amount(unit):
        if (is_day := steps.lone_days(utc_s) & ~np.isnan(values)).any():
            what = "for a whole day, among finer rows, left out"
            remarks.append(describe_rows(is_day.sum(), what, lines[is_day][0]))
            values = np.where(is_day, np.nan, values)
        if unit and steps.repeats_each_hour(utc_s, values):
            remarks.append(
                f"{DOUBT}The rows of each hour hold the same value, and were added up. If each "
                f"repeats the whole hour's energy, set unit to {unit.replace('Wh', 'W')}."
            )
    if unit and UNITS[unit].quantity in ("power", "energy") and (zero := dropouts(values)).any():
        remarks.append(describe_rows(zero.sum(), "of 0 may be dropouts", lines[zero][0]))
    return replace(readings, utc_s=utc_s, values=values)


def without_dropouts(readings: Readings) -> Readings:
    if not (found := dropouts(readings.values)).any():
        return readings
    remarks = [*readings.remarks, f"{counted(found.sum(), 'sudden zero')} treated as gaps."]
    return replace(readings, values=np.where(found, np.nan, readings.values), remarks=remarks)
