"""The versions of what users store. Every released one must open forever."""

from .errors import InputError, quoted

VERSION = 1  # of datasets, rooms and short links; `links/versions.py` has that of links


def check_version(version: object, key: str, newest: int = VERSION) -> int:
    for known in range(1, newest + 1):
        if version in (known, str(known)) and not isinstance(version, bool):
            return known
    raise InputError(
        f"{key} is {quoted(version)}, but this release reads up to version {newest}; "
        "a later version needs a newer Hourly Energy"
    )
