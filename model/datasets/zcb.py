"""The ten real years that the Zero Carbon Britain team published: check, fetch and read them."""

import hashlib
import io
import zipfile
from datetime import datetime
from pathlib import Path

import numpy as np

from ..disk import trying_to, write_whole
from ..errors import InputError
from .dataset import ZCB_KEY, Dataset, Weather
from .download_faults import cause_of

SOURCE_URL = (
    "https://raw.githubusercontent.com/zerocarbonbritain/hourlymodel/"
    "9f3626484e3b026b3a3141bad4734f42c314b627/"
)
SHA256 = {
    "tenyearsdata.csv.zip": "7e5ef36d0c2b7a00c8ba8fdb2def8c953c814ab922656cfcb00f96358a4218ad",
    "temperature.csv.zip": "d34744cedd790fbc5e035f65954b312221d6a9bd34b7241d1a8af6191b8e8107",
}
CREDIT = (
    "Weather and demand for Britain, 2002 to 2011: Zero Carbon Britain, "
    "Centre for Alternative Technology (compiled by Tobi Kellner)."
)
_MAX_BYTES = 10_000_000  # both files are far smaller
_TIMEOUT_S = 30


def read(folder: Path) -> Dataset:
    hourly, daily = (_unpack(folder / name) for name in SHA256)
    hours, days_c = np.loadtxt(hourly, delimiter=","), np.loadtxt(daily, delimiter=",", usecols=1)
    weather = Weather._make([*hours.T, np.repeat(days_c, 24)])
    return Dataset(ZCB_KEY, "Britain, 2002 to 2011", CREDIT, datetime(2002, 1, 1), weather)


def download(folder: Path, timeout_s: float = _TIMEOUT_S, shows_progress: bool = True) -> None:
    """Fetch whichever file is missing or damaged. Each is renamed once whole and checked."""
    import pooch  # slow to import, and seldom needed

    pooch.get_logger().setLevel("WARNING")
    downloader = pooch.HTTPDownloader(progressbar=shows_progress, timeout=timeout_s)
    for name, sha256 in SHA256.items():
        try:
            pooch.retrieve(SOURCE_URL + name, sha256, name, folder, downloader=downloader)
        except OSError as error:  # the errors of `requests` are among these
            raise InputError(f"could not download {name}: {cause_of(error, timeout_s)}") from error
        except ValueError as error:
            raise InputError(f"the download of {name} has the wrong SHA-256 hash") from error


def install(source: Path, folder: Path) -> None:
    """Copy files that were fetched by other means."""
    read(source)
    with trying_to(f"write to {folder}"):
        folder.mkdir(parents=True, exist_ok=True)
        if not folder.samefile(source):
            for name in SHA256:
                write_whole(folder / name, (source / name).read_bytes())
                (folder / name).chmod(0o644)  # a server may run as another user


def _unpack(path: Path) -> io.StringIO:
    try:
        with path.open("rb") as file:
            content = file.read(_MAX_BYTES)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    if hashlib.sha256(content).hexdigest() != SHA256[path.name]:
        raise InputError(f"{path} is damaged or not the published file: its SHA-256 hash differs")
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return io.StringIO(archive.read(path.stem).decode())
