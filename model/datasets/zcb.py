"""The ten real years that the Zero Carbon Britain team published."""

import io
import zipfile
from datetime import datetime
from pathlib import Path

import numpy as np

from .dataset import ZCB_KEY, Dataset, Weather
from .published_files import TIMEOUT_S, Published

_SOURCE = (
    "https://raw.githubusercontent.com/zerocarbonbritain/hourlymodel/"
    "9f3626484e3b026b3a3141bad4734f42c314b627"
)
_SHA256 = {
    "tenyearsdata.csv.zip": "7e5ef36d0c2b7a00c8ba8fdb2def8c953c814ab922656cfcb00f96358a4218ad",
    "temperature.csv.zip": "d34744cedd790fbc5e035f65954b312221d6a9bd34b7241d1a8af6191b8e8107",
}
FILES = [Published(name, _SOURCE, sha256) for name, sha256 in _SHA256.items()]
CREDIT = (
    "Weather and demand for Britain, 2002 to 2011: Zero Carbon Britain, "
    "Centre for Alternative Technology (compiled by Tobi Kellner)."
)


def read(folder: Path) -> Dataset:
    hourly, daily = (_unpack(file, folder) for file in FILES)
    hours, days_c = np.loadtxt(hourly, delimiter=","), np.loadtxt(daily, delimiter=",", usecols=1)
    weather = Weather._make([*hours.T, np.repeat(days_c, 24)])
    return Dataset(ZCB_KEY, "Britain, 2002 to 2011", CREDIT, datetime(2002, 1, 1), weather)


def download(folder: Path, timeout_s: float = TIMEOUT_S, shows_progress: bool = True) -> None:
    for file in FILES:
        file.download(folder, timeout_s, shows_progress)


def _unpack(file: Published, folder: Path) -> io.StringIO:
    with zipfile.ZipFile(io.BytesIO(file.read(folder))) as archive:
        return io.StringIO(archive.read(file.name.removesuffix(".zip")).decode())
