"""What a link to a home, a village or a company holds. Its start is the dataset's own demand."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from ...model.datasets.dataset import Dataset
from ...model.home.flows import best_week, hardest_week
from ...model.home.model import home_model
from ...model.home.presets import is_large
from ...model.home.purchases import SIZES
from ...model.home.simulate import has_heat_pump, simulate_site
from ...model.home.table import NO_LIMIT_KW, TABLE
from ...model.home.tariff import PRICES
from ...model.parameters import Parameter, ParameterTable, Values
from ...model.scenario import Scenario
from ..edits import set_keys
from ..link import PRESENTING, Link, LinkFormat
from ..units import CURRENCY_SETTINGS

HOME_PATH = "/home"

# Other controls depend on these, so the page must know them even at their defaults.
_SWITCHES = [name for name, parameter in TABLE.items() if not parameter.is_numeric]
_VIEW = ParameterTable([Parameter("asking", False, "boolean"), *CURRENCY_SETTINGS, PRESENTING])


class Tick(NamedTuple):
    """A box that gives a size a usual value, or takes it away. No link holds it."""

    label: str
    help: str
    size: str
    usual: tuple[float, float, float]  # for a home, a village and a company
    absent: float = 0


TICKS = {
    "has_solar_pv": Tick(
        "Solar panels", "New ones, on a roof or in a field.", "solar_pv_kw", (4, 1500, 15_000)
    ),
    "has_onshore_wind": Tick(
        "A wind turbine", "Or a share of a farm on land.", "onshore_wind_kw", (1, 1500, 20_000)
    ),
    "has_offshore_wind": Tick(
        "Offshore wind", "A share of a farm at sea.", "offshore_wind_kw", (1, 1000, 10_000)
    ),
    "has_battery": Tick(
        "A battery", "It follows your prices by itself.", "battery_kwh", (5, 1000, 40_000)
    ),
    "has_heat_pump": Tick(
        "A heat pump", "In place of a gas or oil boiler.", "boiler_fuel_kwh", (11_500,) * 3
    ),
    "has_heat_store": Tick(
        "A heat store", "It lets a heat pump run in cheap hours.", "heat_store_kwh", (20,) * 3
    ),
    "has_car": Tick("An electric car", "In place of a petrol one.", "miles_per_day", (20,) * 3),
    "limits_export": Tick(
        "Export is limited",
        "The network may allow only so much to be sold.",
        "export_limit_kw",
        (3.68, 1500, 10_000),
        NO_LIMIT_KW,
    ),
    "limits_import": Tick(
        "Import is limited",
        "The connection may carry only so much.",
        "import_limit_kw",
        (14, 1000, 15_000),
        NO_LIMIT_KW,
    ),
}


def tick_box(name: str) -> Parameter:
    return Parameter(name, False, "boolean", TICKS[name].label, help=TICKS[name].help)


def is_asking(link: Link) -> bool:
    """Whether the page shows its questions in place of an answer."""
    return bool(link.view["asking"]) or not _buys_anything(link.scenario)


def _buys_anything(scenario: Scenario) -> bool:
    return any(scenario[size] for sizes in SIZES.values() for size in sizes)


def _set(link: Link, keys: object, dataset: Dataset) -> Link:
    """The questions stay until the user asks for the answer."""
    if isinstance(keys, Mapping):
        site = list(link.format.presets).index(link.scenario.preset.key)
        ticked = {n: tick_box(n).read(on) for n, on in keys.items() if n in TICKS}
        sizes = {
            TICKS[n].size: TICKS[n].usual[site] if on else TICKS[n].absent
            for n, on in ticked.items()
        }
        keys = {
            "asking": is_asking(link),
            **sizes,
            **{n: v for n, v in keys.items() if n not in ticked},
        }
    link = set_keys(link, keys, dataset)
    return (
        link
        if _buys_anything(link.scenario)
        else replace(link, view={**link.view, "asking": False})
    )


def _show_best_week(link: Link, _: object, dataset: Dataset) -> Link:
    return link.showing(best_week(simulate_site(link.scenario, dataset)))


def _traits(link: Link, dataset: Dataset | None) -> Values:
    scenario = link.scenario
    offered = [name for name in PRICES if dataset and name in dataset.optional]
    used = offered if scenario["file_prices"] else []
    return {name: scenario[tick.size] != tick.absent for name, tick in TICKS.items()} | {
        "site": scenario.preset.key,
        **{name: scenario.baseline[name] for name in _SWITCHES},
        "has_price_file": bool(offered),
        **{f"types_{name}": name not in used for name in PRICES},
        "may_store_heat": has_heat_pump(scenario) or bool(scenario["heat_store_kwh"]),
        "may_buy_offshore": is_large(scenario) or bool(scenario["offshore_wind_kw"]),
    }


def home_format(dataset: Dataset | None) -> LinkFormat:
    model = home_model(dataset)
    return LinkFormat(
        HOME_PATH,
        model.presets,
        _VIEW,
        actions={"set": _set, "best_week": _show_best_week},
        traits=lambda link: _traits(link, dataset),
        opening=lambda scenario, data: hardest_week(simulate_site(scenario, data)),
        model=model,
    )
