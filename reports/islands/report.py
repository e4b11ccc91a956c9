"""A run as one JSON object, and as pandas tables."""

from typing import NamedTuple

import pandas as pd

from ...model.datasets.dataset import Dataset
from ...model.islands.biogas import BURNERS, appraise, harvests
from ...model.islands.model import islands_model
from ...model.islands.simulate import IslandRun
from ...model.islands.summary import summarise_islands, summarise_zones
from ...model.islands.weather import OwnWeather
from ...model.islands.year import Totals, mean_of
from ...model.islands.zones import Zone
from ...model.scenario import Scenario
from .remarks import all_remarks, credit
from .verdict import judge_islands, judge_years


def islands_report(run: IslandRun, link: str | None) -> dict[str, object]:
    totals, zones = summarise_islands(run), summarise_zones(run)
    verdict = judge_islands(run, totals, zones)
    return {
        "name": run.scenario.name,
        "preset": run.scenario.preset.key,
        "window": run.window.key,
        "hours": run.window.length_h,
        "verdict": verdict.text,
        "remarks": all_remarks(run),
        "summary": totals,
        "zones": [
            {"name": z.name, "parent": z.parent, **zones[z.name], **zone_detail(run, z)}
            | {"parameters": z.record()}
            for z in run.zones
        ],
        **_origin(run.scenario, run.dataset, run.own_weather, link),
    }


def years_report(
    scenario: Scenario, dataset: Dataset, years: list[Totals], link: str | None
) -> dict[str, object]:
    return {
        "name": scenario.name,
        "preset": scenario.preset.key,
        "window": "all",
        "verdict": judge_years(years),
        "summary": mean_of(years),
        "years": [
            {
                "window": year.window.key,
                "summary": year.whole,
                "zones": [{"name": name, **summary} for name, summary in year.zones.items()],
            }
            for year in years
        ],
        **_origin(scenario, dataset, years[0].own_weather, link),
    }


def _origin(
    scenario: Scenario, dataset: Dataset, own_weather: dict[str, OwnWeather], link: str | None
) -> dict[str, object]:
    return {
        "parameters": {name: value for name, value in scenario.values.items() if name != "zones"},
        "dataset": dataset.key,
        "dataset_note": credit(dataset, own_weather),
        "link": link,
    }


def zone_detail(run: IslandRun, zone: Zone) -> dict[str, float]:
    """What its parts and its waste come to in a year, if it is built from them."""
    detail: dict[str, float] = {}
    if outlook := run.given[zone.name].outlook:
        detail |= {f"{part}_gwh_per_year": gwh for part, gwh in outlook.parts_gwh.items()}
        detail |= {f"{lever}_cost_mgbp": mgbp for lever, mgbp in outlook.levers_mgbp.items()}
        detail["usual_peak_mw"] = outlook.peak_mw
    if zone.detail["biogas_from_waste"]:
        waste = harvests(zone, run.scenario)["all"]
        detail["waste_t_per_year"] = waste.tonnes
        detail["biogas_potential_gwh_per_year"] = waste.potential_gwh
        detail["biogas_viable_gwh_per_year"] = zone.biogas_gwh
        for kind in BURNERS:
            if plant := appraise(zone, run.scenario, kind).whole:
                detail[f"{kind}_gbp_per_mwh"] = plant.gbp_per_mwh
    return detail


class IslandTables(NamedTuple):
    summary: pd.Series
    zones: pd.DataFrame
    hourly: pd.DataFrame  # a row for each zone and hour


def island_tables(run: IslandRun) -> IslandTables:
    zones = summarise_zones(run)
    return IslandTables(
        pd.Series(summarise_islands(run), name=run.scenario.title),
        pd.DataFrame.from_dict(
            {z.name: zones[z.name] | zone_detail(run, z) for z in run.zones}, orient="index"
        ),
        next(islands_model().hours(run)),
    )
