"""The units in which a reader sees and types values. They change how a value reads, never its size."""

from dataclasses import dataclass, replace
from functools import cached_property

from ..model.formatting import amount
from ..model.home.presets import is_large
from ..model.parameters import Parameter, Values
from ..model.prefixes import Unit, suited_units
from ..model.scenario import Scenario
from ..model.units import HOURS_PER_YEAR

_SIGNS = {"gbp": "£", "eur": "€", "usd": "US$", "aud": "A$", "cad": "C$", "nzd": "NZ$"}
_CODES = ("brl", "chf", "cny", "czk", "dkk", "inr", "jpy", "kes", "nok", "pln", "sek", "zar")
_PRICES = ("£", "£/y", "£/kW", "£/kW/y", "£/kWh", "£/kWh/y", "£/MWh", "£/t")
_POUNDS_IN = {"£bn/y": 1e9, "£bn": 1e9, "£m": 1e6}
_OF_LARGE_SITES = {"kW": "MW", "kWh": "MWh", "kWh/y": "MWh/y", "kg/y": "t/y"}
_GROUP = "Size and units"

CURRENCY_SETTINGS = (
    Parameter(
        "currency",
        "gbp",
        "choice",
        "Currency",
        group=_GROUP,
        help="Prices and costs are shown in it, at your own rate.",
        choices={code: code.upper() for code in (*_SIGNS, *_CODES)} | {"other": "Another"},
    ),
    Parameter(
        "currency_per_gbp",
        1.0,
        label="One pound is worth",
        group=_GROUP,
        help="The exchange rate. It has no effect while the currency is GBP.",
        valid=(0.001, 1e6),
    ),
)
ENERGY_SETTINGS = (
    Parameter(
        "unit",
        "twh",
        "choice",
        "Show energy as",
        group=_GROUP,
        help="The unit of yearly results.",
        choices={
            "twh": "Yearly energy",
            "gw": "Mean power",
            "household": "kWh per household per day",
            "person": "kWh per person per day",
        },
    ),
    Parameter(
        "people_per_home",
        2.4,
        label="People in a home",
        group=_GROUP,
        help="For kWh per person. Britain's mean is about 2.4.",
        valid=(0.1, 100),
    ),
)
UNIT_SETTINGS = (*ENERGY_SETTINGS, *CURRENCY_SETTINGS)


@dataclass(frozen=True)
class Currency:
    sign: str = "£"
    per_gbp: float = 1

    @classmethod
    def of(cls, view: Values) -> "Currency":
        if (code := str(view.get("currency", "gbp"))) == "gbp":
            return POUNDS
        sign = "¤" if code == "other" else _SIGNS.get(code, code.upper())
        return cls(sign, float(view["currency_per_gbp"]))

    @property
    def remarks(self) -> list[str]:
        if self.sign == "£" or self.per_gbp != 1:
            return []
        return [f"£1 is taken as {self.text(1)}. Set your rate under {_GROUP}."]

    def prefixed(self, text: str) -> str:
        return self.sign + "\N{NO-BREAK SPACE}" * self.sign.isalpha() + text

    def text(self, gbp: float) -> str:
        value = gbp * self.per_gbp
        size = amount(round(abs(value), 0 if abs(gbp) >= 10 else 2))
        return "−" * (value < 0 and size != "0") + self.prefixed(size)


POUNDS = Currency()


@dataclass(frozen=True)
class Units:
    size: float = 1  # as a share of a country, which decides between GW, MW and kW
    money: Currency = POUNDS
    energy: str = "twh"  # a choice of the setting `unit`
    heads: float = 1  # the households or people among whom that shares results out
    is_large_site: bool = False  # a village or a company behind a meter, which reads in MW

    @classmethod
    def of(cls, scenario: Scenario, view: Values) -> "Units":
        energy, heads = str(view.get("unit", "twh")), float(scenario.values.get("households", 1))
        if energy == "person":
            heads *= float(view["people_per_home"])
        return cls(scenario.size, Currency.of(view), energy, heads, is_large(scenario))

    @cached_property
    def totals(self) -> dict[str, Unit]:
        """By the table's unit, for all that differ from it. Settings are always shown in these."""
        units, money = suited_units(self.size), self.money
        if money != POUNDS:
            units |= {unit: Unit(money.per_gbp, unit.replace("£", money.sign)) for unit in _PRICES}
            for per in ("kWh", "day", "mile"):
                units[f"p/{per}"] = Unit(money.per_gbp / 100, f"{money.sign}/{per}")
            for unit in _POUNDS_IN:
                factor, name = units.get(unit, (1, unit))
                units[unit] = Unit(factor * money.per_gbp, money.prefixed(name[1:]))
        if self.is_large_site:
            units |= {unit: Unit(1e-3, name) for unit, name in _OF_LARGE_SITES.items()}
            units["p/kWh"] = Unit(10 * money.per_gbp, f"{money.sign}/MWh")
        return units

    def total(self, unit: str) -> Unit:
        return self.totals.get(unit) or Unit(1, unit)

    @cached_property
    def power(self) -> Unit:
        """Of results in GW."""
        if each := {"household": "home", "person": "person"}.get(self.energy):
            return Unit(1e6 / self.heads, f"kW/{each}")
        return self.total("GW")

    @cached_property
    def yearly(self) -> Unit:
        """Of results in TWh a year."""
        per_gw, power = self.power
        if self.energy == "twh":
            return self.total("TWh/y")
        if self.energy == "gw":
            return Unit(per_gw * 1000 / HOURS_PER_YEAR, power)
        return Unit(per_gw * 1000 * 24 / HOURS_PER_YEAR, power.replace("W", "Wh") + "/day")

    @property
    def stock_unit(self) -> str:
        """Of a stock in TWh, times the factor for power."""
        power = self.power.name
        return {"G": "T", "M": "G", "k": "M"}[power[0]] + "Wh" + power[2:]

    def result(self, unit: str) -> Unit:
        return self.yearly if unit == "TWh/y" else self.power if unit == "GW" else self.total(unit)

    def words(self, value: float, unit: str) -> str:
        """A total, for a sentence."""
        factor, name = self.total(unit)
        return f"{amount(value * factor)} {name}"

    def cost(self, value: float, unit: str) -> str:
        """Such as "£53.05 bn" or "£412,300"."""
        gbp = value * _POUNDS_IN.get(unit, 1)
        for name, each in (("bn", 1e9), ("m", 1e6)):
            if abs(shown := gbp * self.money.per_gbp / each) >= 1:
                return ("−" if shown < 0 else "") + self.money.prefixed(f"{abs(shown):,.2f} {name}")
        return self.money.text(float(f"{gbp * self.money.per_gbp:.4g}") / self.money.per_gbp)

    def pounds(self, gbp: float) -> str:
        """A site's money: a home's to the pound, and a large one's rounded."""
        return self.cost(gbp, "£") if self.is_large_site else self.money.text(gbp)

    def box(self, parameter: Parameter) -> tuple[Parameter, float]:
        """The parameter as its box shows it, and the factor."""
        factor, name = self.total(parameter.unit)
        low, high = parameter.valid
        return replace(parameter, unit=name, valid=(low * factor, high * factor)), factor


TABLE_UNITS = Units()
