"""The units in which a reader sees and types values, where they are not the table's own."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..model.formatting import amount
from ..model.parameters import Parameter, Values

_SIGNS = {"gbp": "£", "eur": "€", "usd": "US$", "aud": "A$", "cad": "C$", "nzd": "NZ$"}
_CODES = ("brl", "chf", "cny", "czk", "dkk", "inr", "jpy", "kes", "nok", "pln", "sek", "zar")
_PRICES = ("£/kW", "£/kW/y", "£/kWh", "£/kWh/y", "£/MWh", "£/t")
_GROUP = "Units and scale"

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


class Unit(NamedTuple):
    factor: float  # times a value in the table's unit
    name: str


Units = Mapping[str, Unit]  # by the table's unit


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
    def units(self) -> Units:
        if self.sign == "£":
            return {}
        prices = {unit: Unit(self.per_gbp, unit.replace("£", self.sign)) for unit in _PRICES}
        pence = {
            f"p/{per}": Unit(self.per_gbp / 100, f"{self.sign}/{per}") for per in ("kWh", "day")
        }
        return prices | pence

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


def in_units(parameter: Parameter, units: Units) -> tuple[Parameter, float]:
    """The parameter as its box shows it, and the factor."""
    factor, name = units.get(parameter.unit, (1, parameter.unit))
    low, high = parameter.valid
    return replace(parameter, unit=name, valid=(low * factor, high * factor)), factor
