"""Where a time chart's axes are marked. The server decides, so that all who draw it agree."""

import math
from datetime import datetime, timedelta

Tick = tuple[str | float, str]  # a place, and its label

_MOST_TIMES = 16  # a narrow chart shows every second or third
_HOUR = timedelta(hours=1)
_STEPS_H = (1, 2, 3, 6, 12, 24, 48, 7 * 24)
_STEPS_MONTHS = (1, 2, 3, 6, 12, 24, 60, 120, 240)


def time_ticks(first: datetime, last: datetime) -> list[Tick]:
    length_h = (last - first) / _HOUR
    least_h = max(length_h / _MOST_TIMES, 24 * (length_h > 4 * 24))  # then days say more than hours
    if step_h := next((step for step in _STEPS_H if step >= least_h), None):
        monday = datetime(2001, 1, 1)
        start = monday + math.ceil((first - monday) / _HOUR / step_h) * step_h * _HOUR
        count = int((last - start) / _HOUR // step_h) + 1
        times = [start + n * step_h * _HOUR for n in range(count)]
        return [_tick(t, f"{t:%a %H:%M}" if step_h < 24 else f"{t.day} {t:%b}") for t in times]
    step = next(step for step in _STEPS_MONTHS if step * 730 >= least_h)
    months = range(first.year * 12 // step * step, last.year * 12 + last.month, step)
    times = [datetime(month // 12, month % 12 + 1, 1) for month in months]
    return [_tick(t, f"{t:%b %Y}" if step < 12 else f"{t:%Y}") for t in times if t >= first]


def _tick(moment: datetime, label: str) -> Tick:
    return moment.isoformat(" "), label


def value_ticks(low: float, high: float, most: int) -> list[Tick]:
    least = (high - low) / most
    unit = 10.0 ** math.floor(math.log10(least))
    step = next(n * unit for n in (1, 2, 2.5, 5, 10) if n * unit >= least * 0.95)
    counts = range(math.ceil(low / step), math.floor(high / step + 1e-9) + 1)
    return [(n * step, _short(n * step)) for n in counts]


def _short(value: float) -> str:
    """To fit the margin."""
    size, ending = next(
        (
            (size, ending)
            for size, ending in ((1e9, "bn"), (1e6, "m"), (1e3, "k"))
            if abs(value) >= size
        ),
        (1, ""),
    )
    return f"{value / size:.4g}{ending}".replace("-", "−")
