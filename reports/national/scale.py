"""Results in the reader's unit, for the whole country or for a community's share of it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

from ...links.units import CURRENCY_SETTINGS, POUNDS, Currency, Unit, Units
from ...model.formatting import amount, listed
from ...model.parameters import Parameter, Values
from ...model.scenario import Scenario
from ...model.units import HOURS_PER_YEAR

T = TypeVar("T")

_UNITS = {
    "twh": "Yearly energy",
    "gw": "Mean power",
    "household": "kWh per household per day",
    "person": "kWh per person per day",
}
# Each a thousandth of the one before, so that a community's numbers stay readable.
_SMALLER = {
    "GW": ("MW", "kW"),
    "GW/°C": ("MW/°C", "kW/°C"),
    "GWh": ("MWh", "kWh"),
    "TWh": ("GWh", "MWh"),
    "TWh/y": ("GWh/y", "MWh/y"),
}
_SMALLER_ACCOUNTS = {"£bn/y": ("£m/y", "£k/y"), "Mt/y": ("kt/y", "t/y"), "kha": ("ha",)}
SCALE_SETTINGS = (
    Parameter(
        "unit",
        "twh",
        "choice",
        "Show energy as",
        group="Units and scale",
        help="The unit of yearly results.",
        choices=_UNITS,
    ),
    Parameter(
        "community",
        0.0,
        "whole",
        "Scale to a community of",
        "homes",
        "Units and scale",
        "Shows settings and results as this many households' share; 0 is the whole country.",
        valid=(0, 1e9),
    ),
    Parameter(
        "people_per_home",
        2.4,
        label="People in a home",
        group="Units and scale",
        help="For kWh per person. Britain's mean is about 2.4.",
        valid=(0.1, 100),
    ),
    *CURRENCY_SETTINGS,
)
# Capacity, what it is counted in, and how many kW or kWh one of those has.
_THINGS = (
    ("offshore_wind_gw", "offshore turbines of 10 MW", 10_000),
    ("onshore_wind_gw", "onshore turbines of 3 MW", 3_000),
    ("solar_pv_gw", "solar panels of 400 W", 0.4),
    ("electricity_store_gwh", "home batteries of 10 kWh", 10),
)


@dataclass(frozen=True)
class Scale:
    per_twh: float = 1
    energy_unit: str = "TWh/y"
    per_gw: float = 1
    power_unit: str = "GW"
    share: float = 1  # of the country
    money: Currency = POUNDS

    @classmethod
    def of(cls, scenario: Scenario, view: Values) -> "Scale":
        share = float(view["community"]) / scenario["households"] or 1.0
        scale = cls(share=share, money=Currency.of(view))
        if view["unit"] in ("household", "person"):
            each, count = (
                ("home", 1) if view["unit"] == "household" else ("person", view["people_per_home"])
            )
            per_gw = 1e6 / scenario["households"] / float(count)
            per_twh = per_gw * 1000 * 24 / HOURS_PER_YEAR
            return cls(per_twh, f"kWh/{each}/day", per_gw, f"kW/{each}", share, scale.money)
        per_gw, power = scale.total(1, "GW")
        energy = (
            (per_gw * 1000 / HOURS_PER_YEAR, power)
            if view["unit"] == "gw"
            else scale.total(1, "TWh/y")
        )
        return cls(*energy, per_gw, power, share, scale.money)

    @cached_property
    def units(self) -> Units:
        """For the community's totals, and for prices."""
        units = dict(self.money.units)
        if self.share != 1:
            for unit, smaller in (_SMALLER | _SMALLER_ACCOUNTS).items():
                limits = (0.01, 1e-5) if unit in _SMALLER else (math.inf, 1e-4)
                step = sum(self.share < limit for limit in limits[: len(smaller)])
                units[unit] = Unit(self.share * 1000**step, (unit, *smaller)[step])
        if self.money != POUNDS:
            factor, name = units.get("£bn/y", (1, "£bn/y"))
            units["£bn/y"] = Unit(factor * self.money.per_gbp, self.money.prefixed(name[1:]))
        return units

    def total(self, value: float, unit: str) -> tuple[float, str]:
        factor, name = self.units.get(unit, (1, unit))
        return value * factor, name

    def words(self, value: float, unit: str) -> str:
        """A national total as the community's, for a sentence."""
        shown, name = self.total(value, unit)
        return f"{amount(shown)} {name}"

    @property
    def unscaled_note(self) -> str:
        """For a file that keeps the model's own units."""
        if (self.per_twh, self.share, self.money) == (1, 1, POUNDS):
            return ""
        note = "These are totals for the whole country, in the units that their names give, and in pounds."
        share = (
            f" For the community in the link, multiply energy, power and cost by {self.share:.6g}."
        )
        return note + share * (self.share != 1)

    @property
    def stock_unit(self) -> str:
        """Of a stock in TWh, times `per_gw`."""
        return {"G": "T", "M": "G", "k": "M"}[self.power_unit[0]] + "Wh" + self.power_unit[2:]

    def powers(self, result: T) -> T:
        """A dataclass with each of its `…_gw` fields, series or dictionaries of them, rescaled."""
        if self.per_gw == 1:
            return result

        def scaled(gw: Any) -> Any:
            return (
                {name: scaled(one) for name, one in gw.items()}
                if isinstance(gw, dict)
                else gw * self.per_gw
            )

        return replace(
            result, **{n: scaled(v) for n, v in vars(result).items() if n.endswith("_gw")}
        )  # type: ignore[type-var]

    def shown(self, value: float, unit: str) -> tuple[float, str]:
        """A national figure, and its unit, as this reader wants it."""
        if unit == "TWh/y":
            return value * self.per_twh, self.energy_unit
        if unit == "GW":
            return value * self.per_gw, self.power_unit
        return self.total(value, unit)


WHOLE_COUNTRY = Scale()


def community_share(scenario: Scenario, view: Values) -> str:
    notes, homes = Currency.of(view).remarks, float(view["community"])
    share = homes / scenario["households"]
    things = [
        f"{amount(scenario[name] * share * 1e6 / each)} {what}"
        for name, what, each in _THINGS
        if scenario[name] and homes
    ]
    notes += [
        f"Settings and results are scaled to {homes:,.0f} households." * bool(homes),
        f"Their share is {listed(things)}." * bool(things),
        "Cables abroad stand for their link to the grid."
        * bool(homes and scenario["interconnector_gw"]),
    ]
    return " ".join(filter(None, notes))
