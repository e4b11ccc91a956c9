"""The Islands page's tabs that describe zones. They need no dispatch, and so answer at once."""

from collections.abc import Callable
from typing import Any

from dash import html

from ...components.islands import biogas, demand, editor, weather
from ...components.islands.zone_forms import Results, ZoneForm
from ...components.own_data.place import place_notice
from ...links.islands.link_format import shown_window, shown_zone, zone_handles
from ...model.errors import InputError
from ...model.formatting import sentence_case
from ...model.importing.files import MAX_UPLOAD_BYTES, TOO_LARGE
from ...model.islands.biogas import BURNERS, appraise, harvests
from ...model.islands.outlook import BuiltDemand, plan_outlooks
from ...model.islands.presets import listed_zones
from ...model.islands.weather import ZoneWeather, shared_weather, zone_weather
from ...model.places.place import years_like
from ...model.places.service import Service, why_forbidden
from ...serving.exchange import Visit
from ...serving.islands.runs import weather_finder
from ...serving.site import Site


def zone_view(site: Site, visit: Visit) -> html.Section | None:
    zones, view = listed_zones(visit.link.scenario), str(visit.link.view["view"])
    handles, names = zone_handles(visit.link), [zone.name for zone in zones]
    if view == "edit":
        return editor.zone_editor(visit.link.scenario, handles)
    index = names.index(shown_zone(visit.link) or names[0])
    form = ZoneForm(zones, index, handles[index])
    return _DETAILS[view](site, visit, form) if view in _DETAILS else None


def _demand(site: Site, visit: Visit, form: ZoneForm) -> html.Section:
    scenario, (window, _) = visit.link.scenario, shown_window(visit.link, visit.dataset)

    def results(local: ZoneWeather) -> Results:
        case = form.zone, scenario, local, visit.dataset
        yours = BuiltDemand(*case)
        outlooks = {"Your levers": yours.outlook, **plan_outlooks(*case)}
        return demand.demand_results(outlooks, yours.mean_day_mw(window), window.title, scenario)

    is_on = form.zone.detail["demand_from_parts"]
    return demand.demand_card(
        form, _in_its_weather(site, visit, form, results) if is_on else Results([])
    )


def _biogas(site: Site, visit: Visit, form: ZoneForm) -> html.Section:
    zone, scenario = form.zone, visit.link.scenario
    appraisals = {kind: appraise(zone, scenario, kind) for kind in BURNERS}
    return biogas.biogas_card(
        form, biogas.biogas_results(zone, harvests(zone, scenario), appraisals)
    )


def _weather(site: Site, visit: Visit, form: ZoneForm) -> html.Section:
    def results(local: ZoneWeather) -> Results:
        shared, url = shared_weather(visit.dataset), site.url("/download/dataset.zip")
        return weather.weather_results(local, shared, visit.dataset, url)

    source = {"limit": {"bytes": MAX_UPLOAD_BYTES, "fault": TOO_LARGE}, "place": _place(visit)}
    shown = _in_its_weather(site, visit, form, results)
    return weather.weather_card(form, source if site.own_data.takes_uploads else None, shown)


def _place(visit: Visit) -> dict[str, Any]:
    if why_not := why_forbidden():
        return {"fault": f"No place can be fetched on this server: {why_not}."}
    years, notice = years_like(visit.dataset), place_notice(Service.configured())
    return {"years": len(years), "last_year": years[-1], "notice": notice}


def _in_its_weather(
    site: Site, visit: Visit, form: ZoneForm, results: Callable[[ZoneWeather], Results]
) -> Results:
    try:
        return results(zone_weather(form.zone, visit.dataset, weather_finder(site)))
    except InputError as error:
        return Results([html.P(f"{sentence_case(str(error))}.", className="fault")])


_DETAILS = {"demand": _demand, "biogas": _biogas, "weather": _weather}
