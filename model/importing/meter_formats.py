"""Two standard formats that hold no table: Australia's NEM12, and Green Button's XML."""

import csv
import re
from collections.abc import Iterable, Iterator
from typing import Any
from xml.parsers import expat

from ..errors import InputError, quoted
from .cells import as_lines
from .numbers import is_missing, is_number

_NEM12 = re.compile(r'\s*(?:"?100"?[,;\t] ?"?NEM12|"?200"?[,;\t].*\s+"?300"?[,;\t])', re.I)
_NEM12_FLOWS = {"E": "import", "B": "export", "Q": "reactive", "K": "reactive"}
_FLOWS = {"1": "import", "19": "export", "4": "net"}
_UNITS = {"72": "Wh", "38": "W"}
_MOST_TAGS = 5_000_000
_DEEPEST = 50


def is_nem12(start: str) -> bool:
    return bool(_NEM12.match(start))


def is_green_button(start: str) -> bool:
    return start.lstrip().startswith("<") and bool(re.search("naesb.org|IntervalReading", start))


def nem12_text(lines: Iterable[str]) -> Iterator[str]:
    """A 200 record names a channel, and each 300 record below it holds a day."""
    yield "# NEM12\nstart\tvalue\tunit\tchannel\n"
    channel: list[str] = []
    for number, line in enumerate(lines, 1):
        separator = next((mark for mark in line[:8] if mark in ";\t"), ",")
        record = next(csv.reader([line], delimiter=separator)) or [""]
        kind, *cells = map(str.strip, record)
        if kind == "200":
            if len(cells) < 8 or cells[7].lstrip("0") not in ("1", "5", "10", "15", "30", "60"):
                raise InputError(f"line {number}: a NEM12 200 record needs an interval length")
            channel = cells
        elif kind == "300":
            yield _nem12_day(channel, cells, number)


def _nem12_day(channel: list[str], cells: list[str], line: int) -> str:
    if not channel:
        raise InputError(f"line {line}: a NEM12 300 record needs a 200 record above it")
    meter, suffix, unit, step = channel[0], channel[3], channel[6], int(channel[7])
    count = 1440 // step
    values, quality = cells[1 : count + 1], "".join(cells[count + 1 : count + 2])
    wrong = [value for value in values if not (is_number(value) or is_missing(value))]
    if len(values) < count or wrong or is_number(quality):
        found = f", not {quoted(wrong[0])}" if wrong else ""
        raise InputError(
            f"line {line}: a day of {step}-minute intervals needs {count} numbers{found}"
        )
    if quality.startswith("N"):  # null data, written as zeros
        values = [""] * count
    label = f"{meter} {suffix} {_NEM12_FLOWS.get(suffix[:1].upper(), '')}"
    rows = (
        (f"{cells[0]} {n * step // 60:02}:{n * step % 60:02}", value, unit, label)
        for n, value in enumerate(values)
    )
    return "".join(as_lines(rows))


class _Feed:
    """Gathers the entries of a Green Button feed, with no tree of its elements."""

    def __init__(self) -> None:
        self.offset_s = ""
        self.kinds: list[tuple[list[str], dict[str, str]]] = []  # links, and a ReadingType
        self.meters: list[list[str]] = []  # the links of each MeterReading
        self.blocks: list[tuple[list[str], int, list[str]]] = []  # links, kinds so far, readings
        self._links: list[str] = []
        self._path: list[str] = []
        self._text = ""
        self._fields: dict[str, str] = {}

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name, self._text = tag.rpartition(":")[2], ""
        self._path.append(name)
        if len(self._path) > _DEEPEST:
            raise InputError("the XML is nested too deeply")
        if name == "entry":
            self._links = []
        elif name == "link":
            self._links.append(attributes.get("href", ""))
        elif name == "MeterReading":
            self.meters.append(self._links)
        elif name == "IntervalBlock":
            self.blocks.append((self._links, len(self.kinds), []))
        elif name in ("ReadingType", "IntervalReading"):
            self._fields = {}

    def text(self, piece: str) -> None:
        self._text = (self._text + piece.strip())[:40]

    def end(self, _: str) -> None:
        name, fields = self._path.pop(), self._fields
        if name == "ReadingType":
            self.kinds.append((self._links, fields))
            self._fields = {}
        elif name == "IntervalReading" and self.blocks:
            self.blocks[-1][2].append(f"{fields.get('start', '')}\t{fields.get('value', '')}")
        elif name == "tzOffset":
            self.offset_s = self._text
        elif name in ("start", "value", "uom", "powerOfTenMultiplier", "flowDirection"):
            fields.setdefault(name, " ".join(self._text.split()))

    def kind_of(self, links: list[str], kinds_before: int) -> int:
        """The ReadingType that a block's MeterReading links to, else the last before it."""
        for meter in self.meters if len(self.kinds) > 1 else ():
            if not set(meter).isdisjoint(links):
                for number, (own, _) in enumerate(self.kinds):
                    if own and not set(meter).isdisjoint(own):
                        return number
        return max(kinds_before - 1, 0)


def green_button_text(text: str) -> Iterator[str]:
    feed = _parsed(text)
    if not feed.kinds or not any(readings for *_, readings in feed.blocks):
        raise InputError("the Green Button file needs a ReadingType and IntervalReadings")
    if len(feed.blocks) * (len(feed.meters) + len(feed.kinds)) > _MOST_TAGS:
        raise InputError("the Green Button file has too many meters; download one at a time")
    yield "# Green Button\n"
    if feed.offset_s:
        yield f"# utc_offset_seconds: {feed.offset_s}\n"
    yield "start\tvalue\tunit\tchannel\n"
    for links, kinds_before, readings in feed.blocks:
        number = feed.kind_of(links, kinds_before)
        kind = feed.kinds[number][1]
        unit = _UNITS.get(kind.get("uom", ""), f"unit {kind.get('uom')}")
        flow = (
            _FLOWS.get(kind.get("flowDirection", "1"), "") if unit in _UNITS.values() else "other"
        )
        power = kind.get("powerOfTenMultiplier") or "0"
        for reading in readings:
            scaled = reading if power == "0" or reading.endswith("\t") else f"{reading}e{power}"
            yield f"{scaled}\t{unit}\t{flow} {number + 1}\n"


def _parsed(text: str) -> _Feed:
    def refuse(*_: Any) -> None:
        raise InputError("XML with a DOCTYPE is not read, and Green Button files have none")

    if text.count("<") > _MOST_TAGS:
        raise InputError(f"XML may have at most {_MOST_TAGS:,} tags")
    feed, parser = _Feed(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler, parser.EndElementHandler = feed.start, feed.end
    parser.CharacterDataHandler = feed.text
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        raise InputError(f"the XML is broken: {error}") from None
    return feed
