"""A run as CSV files and as a workbook."""

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd

from ...links.islands.zone_edits import ZONE_PARAMETERS
from ...model.datasets.dataset import Dataset
from ...model.islands.model import hour_index
from ...model.islands.simulate import IslandRun
from ...model.islands.summary import trade_mw
from ...model.islands.year import Totals, totals_of
from ...model.islands.zones import Zone
from ..spreadsheets import Hours, Sheet, csv_rows, csv_text, write_workbook
from .remarks import all_remarks, credit
from .report import zone_detail
from .verdict import judge_islands


def hourly_csv(run: IslandRun) -> Iterator[str]:
    """A row for each zone and hour, in MW."""
    key, note = run.dataset.key, csv_text(credit(run.dataset, run.own_weather))
    headings = ("time", "zone", *_power(run, run.zones[0]).columns, "dataset", "note")
    yield _mark_for_excel([zone.name for zone in run.zones]) + ",".join(headings) + "\n"
    for zone in run.zones:
        first_ending = f"{key},{note if zone is run.zones[0] else ''}"
        yield from csv_rows(Hours(_power(run, zone), [zone.name]), first_ending, f"{key},")


def totals_csv(windows: Sequence[Totals], dataset: Dataset) -> str:
    """A row for each window and zone, and one for all zones."""
    sheets = {totals.window.key: _totals_sheet(totals) for totals in windows}
    headings = next(iter(sheets.values())).headings
    rows = [(key, *row, dataset.key) for key, sheet in sheets.items() for row in sheet.rows]
    note = credit(dataset, windows[0].own_weather)
    lines = [",".join(("window", *headings, "dataset", "note"))]
    lines += (",".join(map(_cell, (*r, None if n else note))) for n, r in enumerate(rows))
    return _mark_for_excel(list(windows[0].zones)) + "\n".join(lines) + "\n"


def islands_workbook(run: IslandRun, year: IslandRun, link: str | None) -> Iterator[bytes]:
    """`year` is the whole year that holds the run's window, and may be the run itself."""
    totals, table = totals_of(run), run.scenario.preset.table
    about = {
        "name": run.scenario.title,
        "window": run.window.title,
        "year": year.window.title,
        "verdict": judge_islands(run, totals.whole, totals.zones).text,
        "remarks": " ".join(all_remarks(run)),
        "link": link,
        "dataset": run.dataset.key,
        "dataset_note": credit(run.dataset, run.own_weather),
    }
    settings = {name: value for name, value in run.scenario.values.items() if name != "zones"}
    inputs = [(None, n, v, table[n].unit, table[n].label) for n, v in settings.items()]
    details = [(z.name, *item) for z in run.zones for item in zone_detail(run, z).items()]
    sheets = {
        "summary": Sheet(("key", "value"), (about | totals.whole).items(), 32),
        "zones": _totals_sheet(totals),
        "year": _totals_sheet(totals_of(year)),
        **({"detail": Sheet(("zone", "key", "value"), details, 24)} if details else {}),
        "parameters": Sheet(
            ("zone", "parameter", "value", "unit", "label"), [*inputs, *_zone_inputs(run)], 24
        ),
    }

    def hours(zone: Zone) -> Hours:
        frame = _power(run, zone).assign(
            battery_mwh=run.hours[zone.name].battery_mwh,
            mainland_gbp_per_mwh=run.market.price_gbp_per_mwh,
        )
        return Hours(frame, [zone.name])

    headings = ("time", "zone", *hours(run.zones[0]).frame.columns)
    row_count = len(run.zones) * run.window.length_h
    return write_workbook(sheets, headings, map(hours, run.zones), row_count)


def _zone_inputs(run: IslandRun) -> Iterator[tuple[Any, ...]]:
    """As they were run: with the sliders applied, and the totals that follow from detail."""
    for zone in run.zones:
        yield zone.name, "parent", zone.parent, "", "Line to"
        for name, value in zone.record().items():
            if parameter := ZONE_PARAMETERS.get(name):
                yield zone.name, name, value, parameter.unit, parameter.label


def _power(run: IslandRun, zone: Zone) -> pd.DataFrame:
    """The first four columns sum to the next six."""
    hours, (imports_mw, exports_mw) = run.hours[zone.name], trade_mw(run, zone.name)
    columns = {
        "generation": hours.available_mw,
        "imports": imports_mw,
        "discharge": hours.discharge_mw,
        "unserved": hours.unserved_mw,
        "demand": hours.demand_mw,
        "shifted": hours.timed_demand_mw - hours.demand_mw,
        "electrolysis": hours.electrolysis_mw,
        "charge": hours.charge_mw,
        "exports": exports_mw,
        "curtailed": hours.curtailed_mw,
        **run.given[zone.name].sources_mw,
        "line": hours.line_mw,
    }
    return pd.DataFrame({f"{name}_mw": mw for name, mw in columns.items()}, hour_index(run))


def _totals_sheet(totals: Totals) -> Sheet:
    """A cell is empty where a figure belongs only to a zone, or only to the whole."""
    keys = list(dict.fromkeys(key for _, summary in totals.rows for key in summary))
    return Sheet(("zone", *keys), [(name, *map(s.get, keys)) for name, s in totals.rows], 24)


def _cell(value: str | float | None) -> str:
    if isinstance(value, str):
        return csv_text(value)
    return "" if value is None else f"{round(value, 9) + 0.0:.10g}"


def _mark_for_excel(names: list[str]) -> str:
    """Excel garbles accents without it. Other readers may trip on it, so it is left off if it can be."""
    return "" if "".join(names).isascii() else "\N{ZERO WIDTH NO-BREAK SPACE}"
