"""What a price paid once costs each year, and what later money is worth now."""

import math
from collections.abc import Sequence


def annuity(rate: float, years: float, payments_a_year: int = 1) -> float:
    """The share of a loan that is paid each year, at a yearly interest `rate`."""
    if rate < 1e-12:
        return 1 / years
    payments = payments_a_year * years
    return rate / -math.expm1(-payments * math.log1p(rate / payments_a_year))


def debt(price: float, rate: float, build_months: float) -> float:
    """The price, with the interest that falls due before the plant runs."""
    return price * (1 + rate) ** (build_months / 12)


def present_value(flows: Sequence[float], rate: float) -> float:
    """The first flow is now, and each other a year after the one before."""
    return math.fsum(flow / (1 + rate) ** year for year, flow in enumerate(flows))


def rate_of_return(flows: Sequence[float]) -> float | None:
    """None unless money is paid first, and breaks even at some rate from −50% to 1,000%."""
    low, high = -0.5, 10.0
    if flows[0] >= 0 or present_value(flows, low) <= 0 or present_value(flows, high) >= 0:
        return None
    while high - low > 1e-7:  # scipy's would take a slider a third of a second to import
        middle = (low + high) / 2
        low, high = (middle, high) if present_value(flows, middle) > 0 else (low, middle)
    return low
