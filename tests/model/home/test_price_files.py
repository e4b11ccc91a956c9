"""Prices, as suppliers and markets write them."""

import json

import numpy as np
import pandas as pd
import pytest

import hourly_energy
from hourly_energy.model.datasets.building import build
from hourly_energy.model.datasets.own import series

from support.sites import run

UTC = pd.date_range("2023-01-01", "2024-01-01", freq="30min", tz="UTC", inclusive="left")
BUY_P = np.where(UTC.hour == 17, 40.0, np.where(UTC.hour == 3, -2.0, 20.0)) + (UTC.minute == 30)
ENDS, LOCAL = UTC + pd.Timedelta("30min"), UTC.tz_convert("Europe/London")
ISO = "%Y-%m-%dT%H:%M:%SZ"
SUPPLIER = pd.DataFrame(
    {
        "value_exc_vat": (BUY_P / 1.05).round(2),
        "value_inc_vat": BUY_P,
        "valid_from": UTC.strftime(ISO),
        "valid_to": ENDS.strftime(ISO),
    }
)[::-1]
FILES = {
    "supplier.csv": lambda: SUPPLIER.to_csv(index=False),
    "supplier.json": lambda: json.dumps(
        {"count": len(UTC), "results": SUPPLIER.to_dict("records")}
    ),
    "both.csv": lambda: pd.DataFrame(
        {
            "Period from": UTC.strftime("%d/%m/%Y %H:%M"),
            "Period to": ENDS.strftime("%d/%m/%Y %H:%M"),
            "Agile Import price (p/kWh)": BUY_P,
            "Agile Export price (p/kWh)": BUY_P / 2,
        }
    ).to_csv(index=False),
    "market.csv": lambda: pd.DataFrame(
        {"Time": LOCAL, "Day-ahead Price [GBP/MWh]": BUY_P * 10}
    ).to_csv(index=False),
}


@pytest.mark.parametrize("name", FILES)
def test_each_layout_gives_the_same_hourly_prices_with_no_option(name, stand_in, tmp_path):
    (tmp_path / name).write_text(FILES[name]())
    dataset = build([series("import_price", tmp_path / name)], stand_in, "Prices")
    prices, hourly_p = run(dataset).prices, BUY_P.reshape(-1, 2).mean(axis=1)
    np.testing.assert_allclose(prices.buy_p, hourly_p)
    np.testing.assert_allclose(prices.sell_p, hourly_p / 2 if name == "both.csv" else 12)
    assert run(dataset, file_prices=False).prices.is_flat


def test_a_month_of_prices_gives_no_sure_verdict(stand_in):
    january = pd.Series(BUY_P, UTC, name="Price (p/kWh)")[:"2023-01-31"]
    dataset = build([series("import_price", january, gaps="nearby")], stand_in, "Prices")
    verdict = hourly_energy.run("home", dataset=dataset, battery_kwh=5).verdict
    assert "on a year that is partly estimated" in verdict
