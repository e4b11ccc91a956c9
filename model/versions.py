"""The version of links and files. Every released one must open forever."""

from .errors import InputError, quoted

VERSION = 1


def check_version(version: object, key: str) -> None:
    if isinstance(version, bool) or version not in (VERSION, str(VERSION)):
        raise InputError(
            f"{key} is {quoted(version)}, but this release reads version {VERSION}; "
            "a later version needs a newer Hourly Energy"
        )
