"""What a reader should know of a run's zones, and where their weather is from."""

from collections.abc import Iterator, Mapping

from ...model.datasets.dataset import Dataset
from ...model.formatting import amount, listed, sentence_case
from ...model.islands.biogas import Appraisal
from ...model.islands.fuels import BOILER_EFFICIENCY
from ...model.islands.mainland import MAINLAND_SCENARIO
from ...model.islands.presets import LEVERS
from ...model.islands.simulate import Given, IslandRun
from ...model.islands.stock import DEMAND_STOCK, WASTE_STOCK, distilling_heat_gwh
from ...model.islands.weather import OwnWeather
from ...model.islands.zones import Zone
from ...model.scenario import Scenario
from ..national.prices import prices_name

_SERIES = {
    "onshore_wind": "wind",
    "tidal": "tide",
    "solar_pv": "sun",
    "temperature_c": "temperature",
    "demand_gw": "pattern of demand",
}


def remarks(run: IslandRun) -> list[str]:
    """Zones that have the same fault share one sentence."""
    zones: dict[str, list[str]] = {}
    for name, given in run.given.items():
        for doubt in _doubts(given):
            zones.setdefault(doubt, []).append(name)
    texts = [f"{listed(names)}: {doubt}." for doubt, names in zones.items()]
    is_built = any(given.outlook for given in run.given.values())
    if not (is_built or run.scenario.changes.keys().isdisjoint(LEVERS)):
        texts.append("The levers do nothing until a zone's demand is built from its parts.")
    return texts


def all_remarks(run: IslandRun) -> list[str]:
    """With what the page says beside its figures."""
    return [*remarks(run), whose_prices(run.scenario)]


def whose_prices(scenario: Scenario) -> str:
    mainland = MAINLAND_SCENARIO.scenario(scenario["mainland"])
    here, there = (
        f"£{amount(gbp)}" for gbp in (scenario["wind_gbp_per_kw"], mainland["onshore_wind_capex"])
    )
    if scenario["plant_prices"] == "dashboard":
        return f"Wind, tide and sun cost what they do on the dashboard, at {prices_name(mainland)}."
    is_own = any(f"{name}_gbp_per_kw" in scenario.changes for name in ("wind", "tidal", "solar"))
    return (
        f"Wind, tide and sun are at {'your own prices' if is_own else 'the prices of Matthew’s thesis'}: "
        f"wind costs {here} a kW to build, where the dashboard has {there}."
    )


def credit(dataset: Dataset, own_weather: Mapping[str, OwnWeather]) -> str:
    """Goes wherever results go."""
    return " ".join(filter(None, [dataset.note, weather_credit(own_weather)]))


def weather_credit(own_weather: Mapping[str, OwnWeather]) -> str:
    uses = [
        f"{zone} has the weather of {own.title} ({own.key})." for zone, own in own_weather.items()
    ]
    licences = dict.fromkeys(own.licence for own in own_weather.values() if own.licence)
    return " ".join([*uses, *licences])


def describe_weather(own: OwnWeather) -> str:
    taken = [word for name, word in _SERIES.items() if name in own.series]
    shared = [word for name, word in _SERIES.items() if name not in own.series]
    parts = [f"It gives the {listed(taken)}."] if taken else []
    if shared:
        parts.append(f"The {listed(shared)} must come from the scenario's data.")
    return " ".join([*parts, *(f"{sentence_case(doubt)}." for doubt in _other_years(own))])


def biogas_verdict(zone: Zone, appraisal: Appraisal) -> str:
    benchmark, whole, viable = appraisal
    if not whole:
        return "This zone has no waste yet."
    if not viable:
        return (
            f"No plant is viable, so the zone has no biogas. One for all its waste would cost "
            f"£{amount(whole.gbp_per_mwh)} per MWh, against a benchmark of £{amount(benchmark)}."
        )
    gas_gwh, price = viable.gas_mwh / 1000, amount(abs(viable.gbp_per_mwh))
    cost = f"costs £{price}" if viable.cost_gbp > 0 else f"earns £{price} in fees"
    text = f"The zone gets {amount(gas_gwh)} GWh of biogas a year. Its energy {cost} per MWh."
    if zone.detail["biogas_plant"] == "boiler" and _is_too_much(gas_gwh, zone):
        burnt = f"Only {amount(zone.heat_gwh / BOILER_EFFICIENCY)} GWh" if zone.heat_gwh else "None"
        text += f" {burnt} is burnt, for want of industrial heat."
        if (heat_gwh := distilling_heat_gwh(zone)) > zone.heat_gwh:
            text += f" Its distilleries would need about {amount(heat_gwh)} GWh of that."
    return text


def _is_too_much(gas_gwh: float, zone: Zone) -> bool:
    return gas_gwh * BOILER_EFFICIENCY > 1.01 * zone.heat_gwh


def _doubts(given: Given) -> Iterator[str]:
    zone = given.zone
    if given.outlook and not given.outlook.demand_gwh:
        yield "demand is built from parts, and there are none yet"
    if not (given.outlook or zone.demand_gwh) and any(map(zone.detail.get, DEMAND_STOCK)):
        yield "there is no demand, since building it from its parts is off"
    if zone.detail["biogas_from_waste"]:
        if not zone.biogas_gwh:
            yield "no biogas plant is viable"
        elif zone.detail["biogas_plant"] == "boiler" and _is_too_much(zone.biogas_gwh, zone):
            yield "there is too little industrial heat for the boilers to burn all the biogas"
    elif not zone.biogas_gwh and any(map(zone.detail.get, WASTE_STOCK)):
        yield "there is no biogas, since working it out from waste is off"
    if given.weather:
        yield from _other_years(given.weather)
        if zone.wind_mw and "onshore_wind" not in given.weather.series:
            yield "the zone's own weather has no wind on land, so that is the scenario's"


def _other_years(own: OwnWeather) -> Iterator[str]:
    if own.other_years_pct:
        yield (
            f"for {amount(own.other_years_pct)}% of the hours the weather is from other years, "
            "so its calm spells do not meet the mainland's"
        )
