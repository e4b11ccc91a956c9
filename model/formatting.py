"""Numbers, dates and lists as a reader wants to see them in a message."""

import math
from datetime import datetime

_SMALL_NUMBERS = [
    "no",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
]


def amount(value: float) -> str:
    """About three significant digits, and never 0 for something that is there."""
    size = abs(value)
    if size < 1e-9:
        return "0"
    if size < 1e-6:
        return "almost 0"
    decimals = 0 if size >= 100 else 1 if size >= 10 else max(2, 1 - math.floor(math.log10(size)))
    text = f"{value:,.{decimals}f}"
    return (text.rstrip("0").rstrip(".") if decimals else text).replace("-", "−")


def rounded_up(value: float, digits: int = 3) -> float:
    """To a few significant digits, never down: a size that was enough stays enough."""
    if value <= 0:
        return 0.0
    decimals = digits - 1 - math.floor(math.log10(value))
    return float(round(math.ceil(value * 10.0**decimals - 1e-9) / 10.0**decimals, decimals))


def percent(value_pct: float) -> str:
    """One decimal, or as many more as keep a near miss from reading as 100% or 0%."""
    if value_pct <= 0 or value_pct >= 100:
        return f"{value_pct:.0f}%"
    for decimals in range(1, 6):
        if 0 < round(value_pct, decimals) < 100:
            return f"{value_pct:.{decimals}f}%"
    return "almost 100%" if value_pct > 50 else "almost 0%"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def spelled(count: int) -> str:
    return _SMALL_NUMBERS[count] if count < len(_SMALL_NUMBERS) else f"{count:,}"


def span(years: float) -> str:
    """'ten years', 'one year' or '2.5 years'."""
    whole = round(years)
    if abs(years - whole) > 0.02:
        return f"{years:.1f} years"
    return f"{spelled(whole)} year{'' if whole == 1 else 's'}"


def duration(hours: int) -> str:
    return counted(hours, "hour") if hours < 48 else f"{amount(round(hours / 24, 1))} days"


def day(moment: datetime) -> str:
    return f"{moment.day} {moment:%b %Y}"


def listed(words: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def signed(value: float) -> str:
    return f"{'+' * (value > 1e-9)}{amount(value)}"


def with_unit(value: float, unit: str) -> str:
    return amount(value) + (unit if unit in ("", "%") else f"\N{NO-BREAK SPACE}{unit}")
