"""Choose the data to run on: the real decade where it can be had, else the stand-in."""

from dataclasses import replace
from pathlib import Path

from .. import settings
from ..errors import InputError
from ..folders import cache_folder
from . import zcb
from .dataset import Dataset
from .stand_in import stand_in

_FIRST_TIMEOUT_S = 4  # somebody is waiting for the start


class AwaitingDownload(Dataset):
    """The stand-in, where the real data may yet come."""


def download_folder() -> Path:
    return cache_folder() / "zcb"


def load_default() -> Dataset:
    """Files that are absent give the stand-in; files that are broken are an error."""
    if folder := settings.DATA.read():
        try:
            return zcb.read(folder)
        except InputError as error:
            raise InputError(f"HOURLY_ENERGY_DATA: {error}") from error
    folder = download_folder()
    try:
        return zcb.read(folder)
    except InputError as error:
        fault = error
    if not settings.OFFLINE.read():
        try:
            zcb.download(folder, _FIRST_TIMEOUT_S)
            return zcb.read(folder)
        except InputError as error:
            return awaiting_download(error)
    if isinstance(fault.__cause__, OSError):
        return stand_in()
    raise InputError(f"{fault}; mend it with: hourly-energy data --download")


def stand_in_because(error: InputError) -> Dataset:
    dataset = stand_in()
    return replace(dataset, note=f"{dataset.note} (The real data did not load: {error}.)")


def awaiting_download(error: InputError) -> AwaitingDownload:
    dataset = stand_in_because(error)
    return AwaitingDownload(
        dataset.key, dataset.title, dataset.note, dataset.start, dataset.weather
    )
