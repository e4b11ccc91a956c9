"""The data that every installation has: Britain's two real decades, or else the stand-in."""

import contextlib
from dataclasses import replace
from pathlib import Path

from .. import settings
from ..errors import InputError
from ..folders import cache_folder
from ..progress import Progress, silently
from . import recent, zcb
from .dataset import RECENT_KEY, Dataset
from .published_files import any_in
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


def recent_folder() -> Path:
    return cache_folder() / RECENT_KEY


def find_recent(zcb_years: Dataset) -> recent.Recent | None:
    """From the files that this machine has, if it has them all."""
    if zcb_years.is_stand_in:
        return None
    named = settings.DATA.read()
    if named and any_in(recent.FILES, named):
        return recent.build(named, zcb_years)
    if all((recent_folder() / file.name).exists() for file in recent.FILES):
        with contextlib.suppress(InputError):  # fetching mends it
            return recent.build(recent_folder(), zcb_years)
    return None


def load_recent(progress: Progress = silently) -> recent.Recent:
    """Fetches what is missing. A file that has come whole is kept, even if the next one fails."""
    zcb_years = _real(load_default())
    if found := find_recent(zcb_years):
        return found
    if settings.OFFLINE.read():
        raise InputError(
            f"downloads are turned off here (HOURLY_ENERGY_OFFLINE), so the files of {recent.TITLE} "
            "must be installed with: hourly-energy data --install FOLDER"
        )
    for done, file in enumerate(recent.FILES):
        progress(done, len(recent.FILES), f"File {done + 1} of {len(recent.FILES)}")
        file.download(recent_folder())
    return recent.build(recent_folder(), zcb_years)


def _real(dataset: Dataset) -> Dataset:
    if dataset.is_stand_in:
        raise InputError(
            f"{recent.TITLE} is built on the real 2002 to 2011. {dataset.note.rstrip('.')}"
        )
    return dataset
