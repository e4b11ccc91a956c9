import numpy as np
import pytest

from hourly_energy.model.datasets.building import build
from hourly_energy.model.datasets.own import series

from support.own_data import hours


@pytest.fixture(scope="package")
def metered(stand_in):
    """Half a kW in every hour at 7 °C, and full sun from 10:00 to 14:00. Its clock never changes."""
    sun = np.tile([0] * 10 + [1.0] * 4 + [0] * 10, 365)
    zone = {"timezone": "Africa/Abidjan"}
    parts = [
        series("demand", hours(values=0.5, name="use"), unit="kW", **zone),
        series("solar_pv", hours(values=sun, name="output"), unit="fraction", **zone),
        series("onshore_wind", hours(values=0.3, name="output"), unit="fraction", **zone),
        series("temperature", hours(values=7.0, name="air"), unit="C", **zone),
    ]
    return build(parts, stand_in, "Our house")
