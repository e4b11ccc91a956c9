"""The national model's parameters and starting points."""

from dataclasses import replace

from ..folders import DATA
from ..parameters import Calculator, Parameter, ParameterTable, Rule, read_parameters
from ..scenario import read_presets
from .prices import COST_SETS
from .sectors import CALCULATORS, totals

_TOTAL_UNITS = ("GW", "GW/°C", "GWh", "TWh/y", "Mt/y", "kha")
_COUNTS = ("households", "population")
_OF_ONE_MACHINE = ("unit_gw",)  # a smaller place has fewer, not smaller ones


def _liquid_makes_no_energy(ratios: list[float]) -> str | None:
    if sum(ratios) >= 1 - 1e-12:
        return None
    return (
        "liquid_hydrogen_ratio and liquid_biomass_ratio must sum to at least 1, "
        f"not {sum(ratios):g}: fuel cannot hold more energy than went into it"
    )


def _read(name: str) -> list[Parameter]:
    return [
        replace(
            p,
            scales=(p.unit in _TOTAL_UNITS and p.name not in _OF_ONE_MACHINE) or p.name in _COUNTS,
        )
        for p in read_parameters(DATA / "parameters" / f"{name}.csv")
    ]


def _calculator(sector: str) -> Calculator:
    return Calculator(
        f"{sector}_detail", DETAIL[sector], lambda values: totals(CALCULATORS[sector](values))
    )


MAIN = [*_read("national"), *_read("costs")]
_SECTORS = {sector: _read(sector) for sector in (*CALCULATORS, "land")}
DETAIL = {
    sector: tuple(p.name for p in table) for sector, table in _SECTORS.items()
}  # the switch first
TABLE = ParameterTable(
    [*MAIN, *(p for table in _SECTORS.values() for p in table)],
    [Rule(("liquid_hydrogen_ratio", "liquid_biomass_ratio"), _liquid_makes_no_energy)],
    [_calculator(sector) for sector in CALCULATORS],
    [COST_SETS],
)
TOTALS = {sector: tuple(totals(uses(TABLE.defaults))) for sector, uses in CALCULATORS.items()}
PRESETS = read_presets(DATA / "presets" / "national", TABLE)
DEFAULT_PRESET = PRESETS["zcb2013"]
