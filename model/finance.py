"""What a price paid once costs each year. Every model's plant is bought with a loan."""

import math


def annuity(rate: float, years: float, payments_a_year: int = 1) -> float:
    """The share of a loan that is paid each year, at a yearly interest `rate`."""
    if rate < 1e-12:
        return 1 / years
    payments = payments_a_year * years
    return rate / -math.expm1(-payments * math.log1p(rate / payments_a_year))


def debt(price: float, rate: float, build_months: float) -> float:
    """The price, with the interest that falls due before the plant runs."""
    return price * (1 + rate) ** (build_months / 12)
