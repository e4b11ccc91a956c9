"""A pathway's years as tables, JSON, CSV and a workbook."""

from typing import Any

import numpy as np
import pandas as pd

from ...model.pathways.model import delivered_twh
from ...model.pathways.simulate import PathwayRun
from ..spreadsheets import Sheet, csv_text


def totals_by_year(run: PathwayRun) -> pd.DataFrame:
    """`cost_bn_gbp` is what the year pays, with plant at the prices of the years that built it."""
    cost, low, high = run.costs_bn_gbp
    households = [scenario["households"] for scenario in run.scenario.scenarios]
    twh = delivered_twh(run)
    columns = {
        "investment_bn_gbp": run.building.investment_bn_gbp,
        "cost_bn_gbp": cost,
        "cost_low_bn_gbp": low,
        "cost_high_bn_gbp": high,
        "cost_gbp_per_mwh": 1000 * cost / np.where(twh > 1e-9 * run.scenario.size, twh, np.nan),
        "cost_gbp_per_household": 1e9 * cost / households,
        "emissions_mt": run.emissions_mt,
        "demand_twh": run.series("demand_twh"),
        "peak_demand_gw": run.peak_demand_gw,
    }
    for key in run.years[run.weakest_year].spread:
        lowest, highest = run.band(key)
        columns |= {key: run.series(key), f"lowest_{key}": lowest, f"highest_{key}": highest}
    return _by_year(run, columns)


def built_by_year(run: PathwayRun) -> pd.DataFrame:
    return _by_year(run, run.building.built)


def parameters_by_year(run: PathwayRun) -> pd.DataFrame:
    return _by_year(run, [scenario.values for scenario in run.scenario.scenarios])


def summaries_by_year(run: PathwayRun) -> pd.DataFrame:
    return _by_year(run, [year.summary for year in run.years.values()])


def _by_year(run: PathwayRun, content: Any) -> pd.DataFrame:
    return pd.DataFrame(content, index=pd.Index(list(run.years), name="year"))


def years_as_json(run: PathwayRun) -> list[dict[str, Any]]:
    totals, built = totals_by_year(run).to_dict("index"), built_by_year(run).to_dict("index")
    return [
        {
            "year": year,
            "parameters": dict(run.scenario.scenario_in(year).values),
            "summary": one.summary,
            "built_gw": built[year],
            **{str(key): value for key, value in totals[year].items() if not np.isnan(value)},
        }
        for year, one in run.years.items()
    ]


def _overview(run: PathwayRun) -> pd.DataFrame:
    built = built_by_year(run)
    fleet = parameters_by_year(run)[built.columns]
    is_used = fleet.any()
    return pd.concat(
        [totals_by_year(run), fleet.loc[:, is_used], built.loc[:, is_used].add_prefix("built_")],
        axis=1,
    )


def years_csv(run: PathwayRun, link: str) -> str:
    """Every row names the dataset."""
    heading, *rows = _overview(run).to_csv(float_format="%.10g").splitlines()
    key, notes = run.dataset.key, f"{csv_text(run.dataset.note)},{csv_text(link)}"
    lines = (f"{row},{key},{',' if index else notes}\n" for index, row in enumerate(rows))
    return f"{heading},dataset,note,link\n{''.join(lines)}"


def year_sheets(run: PathwayRun) -> dict[str, Sheet]:
    tables = {
        "years": _overview(run),
        "results": summaries_by_year(run),
        "parameters": parameters_by_year(run),
    }
    return {
        name: Sheet(("year", *table.columns), cells.itertuples(), 8)
        for name, table in tables.items()
        for cells in [table.astype(object).where(table.notna(), None)]
    }
