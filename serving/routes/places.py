"""A place as the Data page sends it, and the wait for Open-Meteo within a request."""

import contextlib
import time
from collections.abc import Callable
from typing import Any, TypeVar

from ...links.edits import as_typed
from ...links.labels import in_labels
from ...model.errors import InputError, Unavailable
from ...model.places.allowance import Queued
from ...model.places.fetching import Download
from ...model.places.place import (
    OPTIONS,
    Place,
    check_count,
    read_options,
    year_options,
    years_up_to,
)
from ...model.places.service import Service
from ...model.places.sites import SITE_OPTIONS, read_site
from ..servers.turns import standing_aside
from ..site import Site

T = TypeVar("T")

_QUEUES_FOR_S = 10


def in_place_words(text: str) -> str:
    return in_labels(text, {**OPTIONS, **SITE_OPTIONS, **year_options()})


def download_for(site: Site, fields: dict[str, Any]) -> Download:
    sites, options = fields.get("sites"), fields.get("options", {})
    if not (isinstance(sites, list) and isinstance(options, dict)):
        raise InputError("a place needs a list of sites, and options by name")
    check_count(sites)
    years = year_options()
    given = as_typed(options, {**OPTIONS, **years})
    place = Place(
        tuple(read_site(as_typed(one, SITE_OPTIONS)) for one in sites),
        years_up_to(given),
        read_options({name: value for name, value in given.items() if name not in years}),
    )
    return Download(place, Service.configured(), site.own_data.weather)


def asking(work: Callable[[], T]) -> T:
    """Sliders go on meanwhile. A short queue is waited out here, and a longer wait by the page."""
    with standing_aside() as has_room:
        if not has_room:
            raise Unavailable("the server is busy; try again in a moment")
        until_s = time.monotonic() + _QUEUES_FOR_S
        while time.monotonic() < until_s:
            with contextlib.suppress(Queued):
                return work()
            time.sleep(0.05)
        return work()
