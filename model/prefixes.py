"""GW, MW or kW: the prefix that suits a scenario's size."""

from typing import NamedTuple

from .formatting import amount

# Each a thousandth of the one before, and the sizes, as shares of a country, below which they suit.
_ENERGY, _ACCOUNTS = (0.01, 1e-5), (0.01, 1e-4)
_SMALLER = {
    "GW": (("MW", "kW"), _ENERGY),
    "GW/°C": (("MW/°C", "kW/°C"), _ENERGY),
    "GWh": (("MWh", "kWh"), _ENERGY),
    "TWh": (("GWh", "MWh"), _ENERGY),
    "TWh/y": (("GWh/y", "MWh/y"), _ENERGY),
    "£bn/y": (("£m/y", "£k/y"), _ACCOUNTS),
    "£bn": (("£m", "£k"), _ACCOUNTS),
    "Mt": (("kt", "t"), _ACCOUNTS),
    "GW/y": (("MW/y", "kW/y"), _ENERGY),
    "Mt/y": (("kt/y", "t/y"), _ACCOUNTS),
    "kha": (("ha",), (0.01,)),
}


class Unit(NamedTuple):
    factor: float  # times a value in the table's unit
    name: str


def suited_units(size: float) -> dict[str, Unit]:
    """By the table's unit, for those that differ from it."""
    return {
        unit: Unit(1000.0**steps, smaller[steps - 1])
        for unit, (smaller, below) in _SMALLER.items()
        if (steps := sum(size < limit for limit in below))
    }


def quantity(value: float, unit: str, size: float) -> str:
    factor, name = suited_units(size).get(unit, (1, unit))
    return f"{amount(value * factor)} {name}".strip()
