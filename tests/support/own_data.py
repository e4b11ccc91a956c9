"""Small made-up files of a user's own."""

import numpy as np
import pandas as pd


def hours(start="2023-01-01", days=365, values=None, step="h", tz=None, name="load (MW)"):
    """A pandas series; by default a demand that peaks at 18:00."""
    first = pd.Timestamp(start, tz=tz)
    times = pd.date_range(first, first + pd.DateOffset(days=days), freq=step, inclusive="left")
    if values is None:
        values = 100 + 50 * np.cos((times.hour.to_numpy() - 18) * np.pi / 12).round(2)
    return pd.Series(values, times.rename("time"), name=name)


def meter_file(days=365):
    return (hours(days=days, step="30min", name="Consumption (kWh)") / 400).to_csv().encode()


def hourly_table(dataset):
    return pd.DataFrame(
        dataset.series, pd.date_range(dataset.start, periods=dataset.hours, freq="h")
    )
