"""Every environment variable of the product. Each is read when it is used, and only here."""

import math
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from typing import Any, Generic, TypeVar

from .errors import InputError, quoted

T = TypeVar("T")

_SWITCH = {"on": True, "true": True, "yes": True, "1": True}
_SWITCH |= {"off": False, "false": False, "no": False, "0": False}


@dataclass(frozen=True)
class Setting(Generic[T]):
    name: str
    default: str
    parse: Callable[[str], T]  # its ValueError says what the text must be
    help: str

    def read(self) -> T:
        try:
            return self.parse(os.environ.get(self.name) or self.default)
        except ValueError as error:
            raise InputError(f"{self.name} must {error}") from None

    def set_default(self, text: str) -> None:
        """For this process, and those that it starts."""
        os.environ.setdefault(self.name, text)


def _one_of(*words: str) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if text.lower() not in words:
            raise ValueError(f"be {' or '.join(words)}, not {quoted(text)}")
        return text.lower()

    return parse


def _switch(text: str) -> bool:
    if text.lower() not in _SWITCH:
        raise ValueError(f"be on or off, not {quoted(text)}")
    return _SWITCH[text.lower()]


def _folder(text: str) -> Path | None:
    return Path(os.path.expanduser(text)) if text else None  # noqa: PTH111 (Path's own fails on an unknown user)


def _number(text: str) -> float:
    if not (re.fullmatch(r"\d+(\.\d*)?(e\d)?", text.strip()) and 1 <= float(text) <= 1e7):
        raise ValueError(f"be a number from 1 to 10000000, not {quoted(text)}")
    return float(text)


def _days(text: str) -> float:
    return _number(text) if text else math.inf


def _megabytes(text: str) -> float | None:
    return _number(text) if text else None


def _port(text: str) -> int:
    if not (text.strip().isdecimal() and 1 <= int(text) <= 65535):
        raise ValueError(f"be from 1 to 65535, not {quoted(text)}")
    return int(text)


def _networks(text: str) -> list[IPv4Network | IPv6Network]:
    try:
        return [ip_network(word, strict=False) for word in text.replace(",", " ").split()]
    except ValueError:
        raise ValueError(f"list addresses such as 10.0.0.0/8, not {quoted(text)}") from None


def _prefix(text: str) -> str:
    if not re.fullmatch(r"[\w.~/-]*", text, re.A):
        raise ValueError(f"be a path such as /energy, not {quoted(text)}")
    return f"/{path}/" if (path := text.strip("/")) else "/"


def _origins(text: str) -> list[str]:
    origins = [origin.rstrip("/") for origin in text.replace(",", " ").split()]
    for origin in origins:
        if not re.fullmatch(r"\*|https?://(\*\.)?[\w.-]+(:\d+)?", origin, re.A):
            raise ValueError(f"list sites such as https://example.org, not {quoted(origin)}")
    return origins


def _address(text: str) -> str:
    address = text.strip().rstrip("/")
    if address and not re.fullmatch(r"https?://[^\s/?#\[]*(\[[\da-f:]+\])?[^\s?#\[\]]*", address):
        raise ValueError("be an address such as https://example.org")  # it may hold a password
    return address


def _setting(name: str, default: str, parse: Callable[[str], T], help: str) -> Setting[T]:
    return Setting(f"HOURLY_ENERGY_{name}", default, parse, help)


DATA = _setting("DATA", "", _folder, "a folder that holds the files of Britain's real years")
MIRROR = _setting(
    "MIRROR", "", _address, "an address that serves those files in place of their sources"
)
OFFLINE = _setting("OFFLINE", "off", _switch, "forbids downloads, a place's weather included")
CACHE = _setting("CACHE", "", _folder, "the folder for downloads, uploads and compiled code")
STORE = _setting("STORE", "", _folder, "the folder for users' datasets, rooms and short links")
TEACHING = _setting("TEACHING", "", _folder, "a folder of your own lessons and challenges")
OPEN_METEO = _setting("OPEN_METEO", "on", _switch, "allows fetching a place's weather")
OPEN_METEO_URL = _setting("OPEN_METEO_URL", "", _address, "one address in place of Open-Meteo's")
OPEN_METEO_KEY = _setting("OPEN_METEO_KEY", "", str.strip, "a commercial key for Open-Meteo")
UPLOADS = _setting("UPLOADS", "on", _switch, "allows uploads and places in the dashboard")
UPLOADS_MB = _setting("UPLOADS_MB", "1000", _number, "bounds the stored files and datasets")
DATASET_DAYS = _setting("DATASET_DAYS", "", _days, "how long datasets from the page are kept")
ROOMS = _setting("ROOMS", "on", _switch, "allows rooms and short links")
PUBLIC_URL = _setting("PUBLIC_URL", "", _address, "the address to hand out in place of localhost")
PROXIES = _setting("PROXIES", "127.0.0.1,::1", _networks, "who may name a visitor's address")
PREFIX = _setting("PREFIX", "/", _prefix, "the path to serve under")
EMBED = _setting("EMBED", "", _origins, "the sites that may show pages in a frame")
REDIS = _setting("REDIS", "", str, "the URL of a Redis that replicas share")
JOBS = _setting("JOBS", "local", _one_of("local", "celery"), "where long jobs run")
MEMORY_MB = _setting("MEMORY_MB", "", _megabytes, "the memory by which a server sizes itself")
LOG = _setting("LOG", "warning", _one_of("debug", "info", "warning", "error"), "how much is logged")

SETTINGS: list[Setting[Any]] = [one for one in globals().values() if isinstance(one, Setting)]
PORT = Setting(
    "PORT", "8050", _port, "where serve listens; hosts set it, and no other part reads it"
)


def snapshot() -> dict[str, str]:
    """For `restore` in a process that is started later, and must agree with this one."""
    return {setting.name: os.environ.get(setting.name, "") for setting in SETTINGS}


def restore(texts: dict[str, str]) -> None:
    os.environ.update(texts)
