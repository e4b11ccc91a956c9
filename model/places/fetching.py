"""Fetch the years that a place still lacks. Each is kept as it arrives, so any stop loses nothing."""

import math
import time
from collections.abc import Callable
from typing import NamedTuple, TypeVar

import numpy as np

from ..datasets.stored import FileStore
from ..errors import InputError
from ..progress import Progress
from . import allowance, records
from .place import Place
from .records import Kind, Record, Request
from .service import NoData, Service
from .sites import Site

T = TypeVar("T")

_MOST_WAITS = 5  # in a row, with nothing gained


class Station(NamedTuple):
    """A point whose weather is fetched on behalf of a site."""

    site: Site
    kind: Kind
    latitude: float
    longitude: float

    def request(self, year: int) -> Request:
        return Request(self.kind, self.latitude, self.longitude, year)

    def label(self, year: int) -> str:
        what = {records.WAVES: "waves", records.OFF_THE_COAST: "wind at sea"}
        return f"the {what.get(self.kind, 'weather')} of {year} for {self.site.name}"


class Standing(NamedTuple):
    done: int
    total: int
    calls: float  # that are still to be made
    text: str


class Download:
    def __init__(self, place: Place, service: Service, files: FileStore) -> None:
        self.place, self.service, self._files = place, service, files

    def stations(self) -> list[Station]:
        """Until its last year of waves has come, a site is taken to have a sea."""
        stations = []
        for site in self.place.sites:
            own = Station(site, records.ON_LAND, site.latitude, site.longitude)
            waves = own._replace(kind=records.WAVES)
            sea = self._kept(waves.request(self.place.years[-1]))
            has_sea = site.where != "land" and not (sea and np.isnan(sea.values).all())
            stations.append(own._replace(kind=records.AT_SEA) if site.where == "sea" else own)
            if has_sea and site.where == "coast":
                cell = sea or site
                stations.append(Station(site, records.OFF_THE_COAST, cell.latitude, cell.longitude))
            stations += [waves] * has_sea
        return stations

    def standing(self) -> Standing:
        missing, total = self._missing()
        calls = sum(station.request(year).calls for station, year in missing)
        text = f"Fetching {missing[0][0].label(missing[0][1])}" if missing else ""
        return Standing(total - len(missing), total, calls, text)

    def advance(self, for_s: float) -> None:
        """Make one request, and more until the time is up. It may raise `Wait`."""
        until_s = time.monotonic() + for_s
        for station, year in self._missing()[0]:
            self.record(station, year)
            is_news = station.kind is records.WAVES and year == self.place.years[-1]
            if is_news or time.monotonic() > until_s:
                return

    def finish(self, progress: Progress) -> None:
        while (now := self.standing()).done < now.total:
            progress(now.done, now.total, now.text)
            patiently(lambda: self.advance(0.2), lambda text: progress(now.done, now.total, text))
        progress(now.total, now.total, "All the weather is here")

    def record(self, station: Station, year: int) -> Record:
        request = station.request(year)
        if kept := self._kept(request):
            return kept
        try:
            with allowance.turn():
                # The request that had the last turn may have been for the same.
                return self._kept(request) or self._fetch(request)
        except allowance.Wait:
            raise
        except InputError as error:
            raise InputError(
                f"could not get {station.label(year)}: {error}. "
                "What has arrived is kept, so you can try again"
            ) from error

    def _fetch(self, request: Request) -> Record:
        try:
            reply = self.service.ask(request.kind.endpoint, request.query, request.calls)
            content = request.read(reply).packed()
        except NoData:
            if request.kind is not records.WAVES:
                raise
            content = request.nothing().packed()
        self._files.put(request.key(self.service.address), content)
        return request.unpacked(content) or request.nothing()

    def _kept(self, request: Request) -> Record | None:
        content = self._files.get(request.key(self.service.address))
        return request.unpacked(content) if content else None

    def _missing(self) -> tuple[list[tuple[Station, int]], int]:
        """The newest years first, and how many are needed in all."""
        # The waves come first, since they tell whether there is a sea, and where.
        stations = sorted(self.stations(), key=lambda station: station.kind is not records.WAVES)
        needed = [(station, year) for year in self.place.years[::-1] for station in stations]
        if (
            len(needed) * records.MOST_BYTES > self._files.kind.room_bytes
        ):  # else they would push each other out
            raise InputError(
                "these sites and years need more room than HOURLY_ENERGY_UPLOADS_MB leaves"
            )
        address = self.service.address
        missing = [(s, y) for s, y in needed if not self._files.has(s.request(y).key(address))]
        return missing, len(needed)


def patiently(work: Callable[[], T], say: Callable[[str], None]) -> T:
    """Wait as long as told to, and try again."""
    waits = 0
    while True:
        try:
            return work()
        except allowance.Wait as wait:
            waits += not isinstance(wait, allowance.Queued)
            if waits > _MOST_WAITS:
                raise InputError(f"{wait}, again and again; try later") from wait
            for left_s in range(math.ceil(wait.seconds), 0, -1):
                say(f"Waiting {left_s // 60}:{left_s % 60:02}, as {wait}")
                time.sleep(min(wait.seconds, 1))
