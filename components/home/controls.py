"""The questions that the page opens with, and the rest of its settings."""

from collections.abc import Iterator
from typing import Any

from dash import html

from ...links.home.link_format import TICKS, tick_box
from ...links.units import CURRENCY_SETTINGS
from ...model.home.presets import ONLY_OF_A_HOME, TABLES
from ...model.home.purchases import SOURCES
from ...model.home.table import BANDS, TABLE
from ...model.parameters import Value
from ..controls import describe, edit_button
from ..shell import page_link
from ..widgets import Controls, Tabs

Condition = list[Value]  # a key or trait of the link, and the values for which a control is shown

_SITES = [("home", "A home"), ("community", "A village"), ("company", "A company")]
_AT_HOME: Condition = ["site", "home"]
_BILL = (
    *("appliances_kwh", "existing_solar_kw", "file_prices", "added_p_per_kwh"),
    *(
        "import_p_per_kwh",
        "export_p_per_kwh",
        "night_rate",
        "night_p_per_kwh",
        "night_from_h",
        "night_to_h",
    ),
    *("limits_export", "export_limit_kw"),
)
_CONSIDERED = tuple(
    name for tick in TICKS if tick.startswith("has_") for name in (tick, TICKS[tick].size)
)
_CONTRACTS = {f"{name}_kw": name for name in SOURCES if f"has_{name}" in TICKS}


def _conditions(name: str) -> Iterator[Condition]:
    band, _, part = name.partition("_")
    if band in BANDS and name != "night_charge_pct":
        yield ["types_import_price", True]
        if part != "rate":
            yield [f"{band}_rate", True]
    for tick in (tick for tick, about in TICKS.items() if name == about.size):
        yield [tick, True]
    for source in SOURCES:
        stem, is_contract = source.removesuffix("_pv"), name == f"{source}_gbp_per_mwh"
        if is_contract or name in (f"{stem}_gbp_per_kw", f"{stem}_upkeep_gbp_per_kw"):
            yield [f"{source}_contract", is_contract]
    if name.removesuffix("_contract") in _CONTRACTS.values():
        yield _AT_HOME
    if name in _OTHERS:
        yield _OTHERS[name]
    if name in TABLE and TABLE[name].group in ONLY_OF_A_HOME:
        yield _AT_HOME


_OTHERS: dict[str, Condition] = {
    **dict.fromkeys(("occupancy", "has_heat_pump", "has_car", "battery_kw"), _AT_HOME),
    "gas_p_per_kwh": ["boiler_fuel", "gas"],
    "gas_standing_p_per_day": ["boiler_fuel", "gas"],
    "oil_p_per_kwh": ["boiler_fuel", "oil"],
    "has_heat_store": ["may_store_heat", True],
    "has_offshore_wind": ["may_buy_offshore", True],
    "file_prices": ["has_price_file", True],
    "added_p_per_kwh": ["types_import_price", False],
    "import_p_per_kwh": ["types_import_price", True],
    "export_p_per_kwh": ["types_export_price", True],
}


def _controls(names: tuple[str, ...]) -> list[dict[str, Any]]:
    """Where the sliders of a home, a village and a company differ, each has its own."""
    found = []
    for name in names:
        kinds = {
            site: tick_box(name) if name in TICKS else table[name] for site, table in TABLES.items()
        }
        is_shared = all(one == kinds["home"] for one in kinds.values())
        for site, parameter in kinds.items():
            if site == "home" or not is_shared:
                when = [*_conditions(name), *([] if is_shared else [["site", site]])]
                found.append(describe(parameter) | {"when": when})
    return found


def _considered() -> Iterator[dict[str, Any]]:
    """A village or a company also says whether it would own each source."""
    for name in _CONSIDERED:
        yield from _controls((name,))
        if source := _CONTRACTS.get(name):
            when = [["site", "community", "company"], [f"has_{source}", True]]
            yield describe(TABLE[f"{source}_contract"]) | {"when": when}


def _question(id_: str, title: str, *content: Any) -> html.Section:
    return html.Section([html.H2(title), *content], id=id_, className="question-set")


def site_controls(data_url: str) -> html.Div:
    def boxes(*names: str) -> Controls:
        return Controls(groups=[{"parameters": _controls(names)}])

    groups: dict[str, list[str]] = {}
    for name, parameter in TABLE.items():
        if name not in (*_BILL, *_CONSIDERED, "occupancy"):
            more = ["limits_import"] if name == "import_limit_kw" else []
            groups.setdefault(parameter.group, []).extend([*more, name])
    order = sorted(groups, key=lambda title: title in ("Wave", "Tide", "Heat with no bill"))
    settings = [{"title": title, "parameters": _controls(tuple(groups[title]))} for title in order]
    settings.append(
        {"title": CURRENCY_SETTINGS[0].group, "parameters": [*map(describe, CURRENCY_SETTINGS)]}
    )
    files: list[Any] = [
        "Half-hourly prices, or a meter's readings? ",
        page_link("Bring the file", data_url),
        ".",
    ]
    return html.Div(
        [
            _question(
                "who",
                "Who is this for?",
                Tabs(name="preset", label="Who is this for?", options=_SITES, look="chips"),
            ),
            _question(
                "bill", "What is on the bill?", boxes(*_BILL), html.P(files, className="hint")
            ),
            _question("by-day", "Who is in by day?", boxes("occupancy")),
            _question(
                "considered",
                "What are you considering?",
                Controls(groups=[{"parameters": [*_considered()]}]),
            ),
            edit_button(
                "Show the answer", {"set": {"asking": False}}, "button primary", reveal="payback"
            ),
            html.Div(Controls(groups=settings), className="more-settings"),
        ],
        className="questions",
    )
