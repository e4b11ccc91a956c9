"""`hourly-energy data`"""

from argparse import Namespace
from pathlib import Path

from ..model import settings
from ..model.datasets import recent, zcb
from ..model.datasets.atlas import QUANTITIES, SEASONS
from ..model.datasets.dataset import RECENT_KEY, ZCB_KEY, Dataset
from ..model.datasets.default import download_folder, load_recent, recent_folder
from ..model.datasets.patterns import unmet_by_year_pct
from ..model.datasets.published_files import any_in, install
from ..model.disk import as_path
from ..model.errors import InputError
from ..model.formatting import amount
from ..model.periods import Period
from .printing import notice, print_json, print_table
from .reading import read_dataset


def execute(arguments: Namespace) -> None:
    if arguments.install is not None:
        dataset, folder = _install(as_path(arguments.install, "--install"))
    elif arguments.download and arguments.dataset != RECENT_KEY:
        dataset, folder = _download(), download_folder()
    else:
        dataset = read_dataset(arguments)
        folder = settings.DATA.read() or download_folder() if dataset.key == ZCB_KEY else None
    print_dataset(dataset, folder, arguments.json)


def print_dataset(dataset: Dataset, folder: Path | None, as_json: bool) -> None:
    if as_json:
        about = {"hours": dataset.hours, "folder": folder and str(folder), "title": dataset.title}
        clock = {"start": dataset.start.isoformat(), "timezone": dataset.timezone}
        origins = [origin._asdict() for origin in dataset.origins]
        content = {"means": dataset.means, "origins": origins}
        if dataset.atlas:
            content["atlas"] = [resource._asdict() for resource in dataset.atlas]
        print_json({**dataset.credit(), **about, **clock, **content})
        return
    print(f"{dataset.title}: {dataset.hours:,} hours, {Period().describe(dataset)}")
    if folder:
        print(f"{dataset.note}\nFolder: {folder}")
    if dataset.origins:
        print(f"Standard time of {dataset.timezone}. Use it with: --dataset {dataset.key}\n")
    for origin in dataset.origins:
        how = "borrowed from " if origin.is_borrowed else ""
        print(f"{origin.series}: {how}{origin.source}", *origin.remarks, sep="\n    ")
    if dataset.atlas:
        _print_atlas(dataset)


def _print_atlas(dataset: Dataset) -> None:
    rows = [["", *SEASONS, "year"]]
    for one in dataset.atlas:
        name = "{}: {}, {}".format(one.site, *QUANTITIES[one.quantity])
        rows.append([name, *map(amount, (*one.seasons, one.mean))])
    print()
    print_table(rows)
    if len(years := list(dataset.calendar_years)) > 1:
        print(f"\nHardest year for wind and sun: {years[unmet_by_year_pct(dataset).argmax()]}")


def _install(source: Path) -> tuple[Dataset, Path | None]:
    """Whichever decades the folder holds."""
    has_recent = any_in(recent.FILES, source)
    if any_in(zcb.FILES, source) or not has_recent:
        install(zcb.FILES, source, download_folder())
        dataset = _copied()
    if not has_recent:
        return dataset, download_folder()
    install(recent.FILES, source, recent_folder())
    return load_recent().dataset, recent_folder()


def _download() -> Dataset:
    if settings.OFFLINE.read():
        raise InputError(
            "HOURLY_ENERGY_OFFLINE forbids downloads: unset it, or use --install FOLDER"
        )
    zcb.download(download_folder())
    return _copied()


def _copied() -> Dataset:
    if settings.DATA.read():
        notice("HOURLY_ENERGY_DATA is set, so other commands read that folder and not this copy.")
    return zcb.read(download_folder())
