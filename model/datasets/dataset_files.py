"""A dataset as one file: a zip of `dataset.json` and `hours.npy`, named by a hash of the two.

Version 1 is released, and must open forever.
"""

import hashlib
import io
import json
import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, timedelta

import numpy as np

from ..errors import InputError, quoted
from ..formatting import listed
from ..importing.archives import ZIP_FAULTS, open_zip, unzipped
from ..importing.stamps import YEARS
from ..units import MAX_HOURS, Series
from ..versions import check_version
from .atlas import Resource, read_atlas
from .dataset import Dataset, Origin, Weather

KEY_LENGTH = 24  # 96 bits: too many to guess, or to forge
SERIES = {
    "onshore_wind": "onshore wind",
    "offshore_wind": "offshore wind",
    "wave": "wave",
    "tidal": "tidal",
    "solar_pv": "solar",
    "demand_gw": "demand",
    "temperature_c": "temperature",
    "export_gw": "a meter's export",
    "import_price": "price to buy",
    "export_price": "price to sell",
}
SERIES_LIMITS = dict.fromkeys(SERIES, (0.0, 1.0)) | {
    "demand_gw": (0, 1e5),
    "temperature_c": (-90, 60),
    "export_gw": (0, 1e5),
    **dict.fromkeys(("import_price", "export_price"), (-1e5, 1e5)),  # pence or cents a kWh
}
MAX_TITLE_LENGTH = 80
MODELLED = "modelled, not measured"  # how the source of such a demand starts

_NOT_OF_A_FILE = ("ERA5 ", "none, as ", "tides of ", MODELLED)  # how such sources start
_VERSION = 1  # it is hashed, so it must not follow the version of links
_MOST_SERIES = 12
_MOST_BYTES = {"dataset.json": 1_000_000, "hours.npy": MAX_HOURS * _MOST_SERIES * 8 + 1024}
_HEADER_BYTES = 128


def own_dataset(
    title: str,
    start: datetime,
    timezone: str,
    series: Mapping[str, Series],
    origins: Sequence[Origin],
    atlas: Sequence[Resource] = (),
) -> Dataset:
    """`series` holds those of `Weather`, and any optional ones."""
    weather = Weather(*(series[name] for name in Weather._fields))
    optional = {name: series[name] for name in sorted(series.keys() - Weather._fields)}
    series = weather._asdict() | optional
    if len(series) > _MOST_SERIES or not all(re.fullmatch(r"\w{1,40}", n, re.A) for n in optional):
        raise InputError(f"a dataset may hold {_MOST_SERIES} series, each named by one short word")
    if len(title) > MAX_TITLE_LENGTH or not title.isprintable():
        raise InputError(f"title must be one line of at most {MAX_TITLE_LENGTH} characters")
    if start.year not in YEARS:
        raise InputError(
            f"a dataset must start from {YEARS[0]} to {YEARS[-1]}, not in {start.year}"
        )
    digest = hashlib.sha256(_description(title, start, timezone, series, origins, atlas))
    for name, values in series.items():
        low, high = SERIES_LIMITS.get(name, (-np.inf, np.inf))  # a later release may know it
        if not ((values >= low) & (values <= high)).all():
            raise InputError(f"the dataset's {name} must lie from {low:g} to {high:g}")
        digest.update(np.ascontiguousarray(values, "<f8").data)
    key = digest.hexdigest()[:KEY_LENGTH]
    note = f"Own data: {title}."
    if any(origin.source.startswith(MODELLED) for origin in origins):
        note += " Its demand is modelled, not measured."
    if borrowed := [origin for origin in origins if origin.is_borrowed]:
        lender = "".join(filter(str.isprintable, borrowed[0].source[:200]))
        names = listed([SERIES.get(origin.series, origin.series) for origin in borrowed])
        note += (
            f" Borrowed from {lender}: {names}, "
            "so any link between these and your own weather is lost."
        )
    return Dataset(
        key, title, note, start, weather, timezone, tuple(origins), tuple(atlas), optional
    )


def is_from_files(dataset: Dataset) -> bool:
    """Whether it holds someone's own readings, and not only a place's weather."""
    return any(not (o.is_borrowed or o.source.startswith(_NOT_OF_A_FILE)) for o in dataset.origins)


def write_dataset_file(dataset: Dataset) -> bytes:
    hours, packed = io.BytesIO(), io.BytesIO()
    np.save(hours, np.array([*dataset.series.values()], "<f8"))
    description = _description(
        dataset.title,
        dataset.start,
        dataset.timezone,
        dataset.series,
        dataset.origins,
        dataset.atlas,
    )
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in (("dataset.json", description), ("hours.npy", hours.getvalue())):
            # A bare ZipInfo has a fixed date, so the same dataset gives the same bytes.
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 1)
        if dataset.licence:
            archive.writestr(zipfile.ZipInfo("NOTICE.txt"), dataset.note)
    return packed.getvalue()


def is_dataset_file(raw: bytes) -> bool:
    try:
        return "dataset.json" in open_zip(raw).namelist()
    except ZIP_FAULTS:
        return False


def read_dataset_file(raw: bytes) -> Dataset:
    if not is_dataset_file(raw):
        raise InputError("this is no dataset file, or is cut short; build one from it first")
    try:
        with open_zip(raw) as archive:
            about = json.loads(_member(archive, "dataset.json"))
            check_version(about["version"], "the dataset's version")
            hours = _member(archive, "hours.npy")
        start = datetime.fromisoformat(about["start"])
        origins = [
            Origin(o["series"], str(o["source"]), tuple(map(str, o["remarks"])), o["is_borrowed"])
            for o in about["origins"]
        ]
        is_midnight = start == datetime(start.year, start.month, start.day)
        names = about["series"]
        if not is_midnight or sorted({o.series for o in origins}) != sorted(names):
            raise ValueError
        table = np.frombuffer(hours, "<f8", offset=_HEADER_BYTES).reshape(len(names), -1)
        if f"'<f8', 'fortran_order': False, 'shape': {table.shape}".encode() not in hours[:128]:
            raise ValueError
        title, timezone = str(about["title"]), str(about["timezone"])[:60]
        years = (start + timedelta(hours=table.shape[1] - 1)).year - start.year + 1
        atlas = read_atlas(about.get("atlas", ()), years)
        series = dict(zip(names, table, strict=True))
        return own_dataset(title, start, timezone, series, origins, atlas)
    except InputError:
        raise
    except (*ZIP_FAULTS, KeyError, TypeError, OverflowError):
        raise InputError("the dataset file is damaged") from None


def _member(archive: zipfile.ZipFile, name: str) -> bytes:
    if archive.getinfo(name).file_size > _MOST_BYTES[name]:
        raise InputError(f"{quoted(name)} is too large for a dataset of at most 100 years")
    return b"".join(unzipped(archive, archive.getinfo(name)))


def _description(
    title: str,
    start: datetime,
    timezone: str,
    names: Iterable[str],
    origins: Sequence[Origin],
    atlas: Sequence[Resource],
) -> bytes:
    about = {
        "version": _VERSION,
        "title": title,
        "start": start.isoformat(),
        "timezone": timezone,
        "series": list(names),
        "origins": [origin._asdict() for origin in origins],
    }
    if atlas:  # else the key is left out, as the hashes of other datasets depend on that
        about["atlas"] = [resource._asdict() for resource in atlas]
    return json.dumps(about, indent=1).encode()
