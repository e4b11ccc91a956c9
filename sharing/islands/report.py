"""A run as one JSON object, and as pandas tables."""

from typing import NamedTuple

import pandas as pd

from ...model.islands.simulate import IslandRun
from ...model.islands.summary import summarise_islands, summarise_zones
from .verdict import judge_islands


def islands_report(run: IslandRun, link: str | None) -> dict[str, object]:
    totals, zones = summarise_islands(run), summarise_zones(run)
    verdict = judge_islands(run, totals, zones)
    return {
        "name": run.scenario.name,
        "preset": run.scenario.preset.key,
        "window": run.window.key,
        "hours": run.window.length_h,
        "verdict": verdict.text,
        "summary": totals,
        "zones": [
            {"name": z.name, "parent": z.parent, **zones[z.name], "parameters": z._asdict()}
            for z in run.zones
        ],
        "parameters": {k: v for k, v in run.scenario.values.items() if k != "zones"},
        **run.dataset.credit(),
        "link": link,
    }


class IslandTables(NamedTuple):
    summary: pd.Series
    zones: pd.DataFrame
    hourly: pd.DataFrame  # a row for each zone and hour


def island_tables(run: IslandRun) -> IslandTables:
    return IslandTables(
        pd.Series(summarise_islands(run), name=run.scenario.title),
        pd.DataFrame.from_dict(summarise_zones(run), orient="index"),
        _hourly_frame(run),
    )


def _hourly_frame(run: IslandRun) -> pd.DataFrame:
    start = run.dataset.time_at(run.window.first_h)
    index = pd.date_range(start, periods=run.window.length_h, freq="h", name="time")
    price = {"mainland_gbp_per_mwh": run.market.price_gbp_per_mwh}
    frames = {z.name: pd.DataFrame(run.hours[z.name]._asdict() | price, index) for z in run.zones}
    return pd.concat(frames, names=["zone"])
