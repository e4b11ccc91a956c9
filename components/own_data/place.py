"""What the Data page asks and says about a place."""

import math
from collections.abc import Iterable
from typing import Any

from ...model.formatting import counted, sentence_case, span
from ...model.parameters import Parameter, as_text
from ...model.places import allowance
from ...model.places.demand import yearly_demand
from ...model.places.fetching import Download
from ...model.places.place import MOST_SITES, OPTIONS, year_options
from ...model.places.service import TERMS, Service
from ...model.places.sites import SITE_OPTIONS, Found, Site, position

_LEFT_EMPTY = {
    "demand_kwh": "Estimate it",
    "people": "Its population",
    "bearing_deg": "The equator",
} | {name: "As found" for name, option in OPTIONS.items() if option.group == "known"}
_GROUPS = {
    "size": "Modelled demand",
    "known": "Scale to a known capacity factor",
    "machines": "Turbines and panels",
}


def place_form(service: Service) -> dict[str, Any]:
    def group(name: str) -> list[dict[str, Any]]:
        return _fields(p for p in OPTIONS.values() if p.group == name)

    return {
        "mostSites": MOST_SITES,
        "site": _fields(SITE_OPTIONS.values()),
        "years": _fields(year_options().values()),
        "demand": group("demand"),
        "more": [
            {"title": title, "fields": group(name), "isOfDemand": name == "size"}
            for name, title in _GROUPS.items()
        ],
        "notice": place_notice(service),
    }


def place_notice(service: Service) -> str:
    return f"This server sends the place to {service.host}. {TERMS * (not service.key)}"


def _fields(parameters: Iterable[Parameter]) -> list[dict[str, Any]]:
    return [
        {"name": p.name, "label": p.label, "unit": p.unit, "help": p.help}
        | {"choices": list(p.choices.items()) or None, "placeholder": _LEFT_EMPTY.get(p.name)}
        | {"value": "" if p.name in _LEFT_EMPTY else as_text(p.default)}
        for p in parameters
    ]


def found_sites(found: Found) -> dict[str, Any]:
    doubt = f"{sentence_case(found.doubt)}. Choose one of these, or search for a town nearby."
    return {"found": list(map(_found_site, found.sites)), "doubt": found.doubt and doubt}


def _found_site(site: Site) -> dict[str, Any]:
    people = f"{site.population:,.0f}\N{NO-BREAK SPACE}people" if site.population else ""
    parts = (site.region, position(site.latitude, site.longitude), people or site.timezone)
    about = " · ".join(part for part in parts if part and part != site.name)
    return {"site": site._asdict(), "about": about}


def plan(download: Download, has_meter: bool) -> dict[str, Any]:
    place = download.place
    demand = "From your file" if has_meter else f"Modelled: {yearly_demand(place)[1]}"
    facts = [("Covers", f"{place.period}, {span(len(place.years))}"), ("Demand", demand)]
    return {"facts": [*facts, ("Weather", sentence_case(_still_to_fetch(download)))]}


def _still_to_fetch(download: Download) -> str:
    standing = download.standing()
    if standing.done == standing.total:
        return "already here"
    text = f"up to {counted(standing.total - standing.done, 'request')}"
    for name, (_, limit) in reversed(allowance.LIMITS.items()):
        if download.service.is_free and standing.calls > limit:
            waits = counted(math.ceil(standing.calls / limit) - 1, name)
            return f"{text}, with up to {waits} of waiting for the free service"
    return text
