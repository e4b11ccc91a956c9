"""What a link to the Islands page holds besides its scenario, and the edits that are its own."""

import functools
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from ...model.datasets.dataset import Dataset
from ...model.errors import InputError, quoted
from ...model.formatting import counted
from ...model.islands.model import islands_model
from ...model.islands.presets import listed_zones
from ...model.islands.windows import MONTH, Window, month_window
from ...model.islands.zones import read_name
from ...model.parameters import Parameter, ParameterTable
from ...model.periods import Period
from ..edits import apply_edit, open_file, reset, set_keys
from ..link import PRESENTING, Action, Link, LinkFormat, dataset_key_in
from ..query import MAX_LINK_BYTES
from ..rows import Handles, row_handles
from .presets import ISLAND_PRESETS
from .zone_edits import ZONE_PARAMETERS, with_detail_in_all, with_new_zone, with_value, without_zone

VIEWS = {
    "presets": "Four plans",
    "zones": "By zone",
    "years": "Every year",
    "thesis": "The thesis",
    "edit": "Edit zones",
    "demand": "Demand",
    "biogas": "Biogas",
    "weather": "Weather",
}

_CELL = re.compile(r"zone-(\w+)-(\w+)", re.A)  # one box in the table of zones
_PASTED = "mainland-link"  # a second box for `mainland`
_ADDRESS_BYTES = 200  # before the query


@dataclass(frozen=True)
class _ZoneName(Parameter):
    def read(self, raw: object) -> str:
        return "" if raw == "" else read_name(self.name, raw)


def _zone_names(link: Link) -> list[str]:
    return [zone.name for zone in listed_zones(link.scenario)]


_VIEW_TABLE = ParameterTable(
    [
        MONTH,
        _ZoneName("zone", "", "choice"),
        Parameter("view", "presets", "choice", choices=VIEWS),
        PRESENTING,
    ]
)
_PLAIN = LinkFormat(
    "/islands",
    ISLAND_PRESETS,
    _VIEW_TABLE,
    aliases=ZONE_PARAMETERS,
    model=islands_model(),
    rows=_zone_names,
    conditions=(MONTH.name,),
)


def shown_window(link: Link, dataset: Dataset) -> tuple[Window, str]:
    """A link from other data may name a month that is absent: then the default, and a notice."""
    try:
        return month_window(link.view["month"], dataset), ""
    except InputError as error:
        window = month_window(MONTH.default, dataset)
        return window, f"This link's {error}, so {window.title} is shown."


def shown_zone(link: Link) -> str | None:
    """None stands for all zones together."""
    return next((z.name for z in listed_zones(link.scenario) if z.name == link.view["zone"]), None)


def zone_handles(link: Link) -> Handles:
    return row_handles(_zone_names(link), link.handles)


def cell_key(handle: str, field: str) -> str:
    """Sets one field of one zone."""
    return f"zone-{handle}-{field}"


def _index_of(link: Link, handle: object) -> int:
    if handle not in (handles := zone_handles(link)):
        raise InputError("that zone is no longer here")
    return handles.index(handle)


def fits_in_a_link(link: Link, dataset: Dataset) -> bool:
    return len(link.query(dataset)) <= MAX_LINK_BYTES - _ADDRESS_BYTES


def _set(link: Link, keys: object, dataset: Dataset) -> Link:
    names = list(keys) if isinstance(keys, Mapping) else []
    if isinstance(keys, Mapping) and len(names) == 1 and (cell := _CELL.fullmatch(str(names[0]))):
        return _set_cell(link, _index_of(link, cell[1]), cell[2], keys[names[0]], dataset)
    if isinstance(keys, Mapping) and names == [_PASTED]:
        keys = {"mainland": keys[_PASTED]} if keys[_PASTED] else {}
    before, link = link, set_keys(link, keys, dataset)
    if "preset" in names:
        link = _owning_up(before, link, f"those of {link.scenario.preset.title}")
    if isinstance(keys, Mapping) and "data=" in str(keys.get("mainland")):
        link = replace(link, made_on=dataset_key_in(keys["mainland"]))
    if "month" in names:
        month_window(link.view["month"], dataset)
        return link.showing(Period())
    return link


def _set_cell(link: Link, index: int, field: str, raw: object, dataset: Dataset) -> Link:
    old = listed_zones(link.scenario)
    records = with_value(old, index, field, raw)
    in_view = {"zone": records[index]["name"]} if old[index].name == link.view["zone"] else {}
    edited = set_keys(link, {"zones": records, **in_view}, dataset)
    return replace(edited, handles=zone_handles(link))


def _owning_up(before: Link, after: Link, successors: str) -> Link:
    """Say so if the edit has replaced zones that were the user's own work."""
    zones = listed_zones(before.scenario)
    if "zones" not in before.scenario.changes or zones == listed_zones(after.scenario):
        return after
    were = f"{counted(len(zones), 'zone')} were" if len(zones) > 1 else "zone was"
    return replace(after, loss=f"Your {were} replaced by {successors}.")


def _reset(link: Link, name: object, dataset: Dataset) -> Link:
    return _owning_up(link, reset(link, name, dataset), f"those of {link.scenario.preset.title}")


def _open_file(link: Link, content: object, dataset: Dataset) -> Link:
    opened = open_file(replace(link, view={**link.view, "month": ""}), content, dataset)
    if not opened.view["month"]:
        note = f"This file names no month, so {shown_window(link, dataset)[0].title} is shown."
        opened = replace(opened, view=link.view, scenario=replace(opened.scenario, notes=(note,)))
    return _owning_up(link, opened.showing(Period()), "those of the file")


def _detail_all(link: Link, switch: object, dataset: Dataset) -> Link:
    zones = with_detail_in_all(listed_zones(link.scenario), switch)
    return set_keys(link, {"zones": zones}, dataset)


def _add_zone(link: Link, _: object, dataset: Dataset) -> Link:
    """It comes into view, so that its detail is next."""
    zones = with_new_zone(listed_zones(link.scenario))
    return set_keys(link, {"zones": zones, "zone": zones[-1]["name"]}, dataset)


def _remove_zone(link: Link, handle: object, dataset: Dataset) -> Link:
    zones = listed_zones(link.scenario)
    gone = zones[_index_of(link, handle)]
    link = set_keys(link, {"zones": without_zone(zones, gone)}, dataset)
    return replace(link, loss=f"The zone {quoted(gone.name)} was removed.")


def _start_afresh(link: Link, _: object, dataset: Dataset) -> Link:
    afresh = set_keys(link, {"zones": with_new_zone(()), "zone": ""}, dataset)
    return _owning_up(link, afresh, "a new one")


def _zoom(link: Link, how: object, dataset: Dataset) -> Link:
    """Within the window that was dispatched."""
    window, _ = shown_window(link, dataset)
    now = window.part(link.period, dataset)
    link = link.showing(Period(dataset.time_at(now.start), dataset.time_at(now.stop)))
    wanted = apply_edit(replace(link, format=_PLAIN), {"zoom": how}, dataset).period.hours(dataset)
    length = wanted.stop - wanted.start
    if length >= window.length_h:
        return link.showing(Period())
    first = min(max(wanted.start, window.first_h), window.stop_h - length)
    return link.showing(Period(dataset.time_at(first), dataset.time_at(first + length)))


def _keeping_handles(before: Link, after: Link) -> Link:
    """A zone keeps its handle with its name, or where the edit has seen to that."""
    if after.handles is not before.handles:
        return after
    by_name = dict(zip(_zone_names(before), zone_handles(before), strict=True))
    names = _zone_names(after)
    return replace(after, handles=row_handles(names, [by_name.get(name, "") for name in names]))


def _keeping_it_a_link(action: Action, link: Link, argument: object, dataset: Dataset) -> Link:
    """The page's only memory is its link, so an edit may not outgrow it. This says what to do instead."""
    edited = action(link, argument, dataset)
    if not fits_in_a_link(edited, dataset):
        raise InputError(
            "this would make the link longer than 8 kB: shorten the zones' "
            "names and numbers, or run them as a file with the islands command"
        )
    return _keeping_handles(link, edited)


_ACTIONS: dict[str, Action] = {
    "set": _set,
    "zoom": _zoom,
    "add_zone": _add_zone,
    "remove_zone": _remove_zone,
    "start_afresh": _start_afresh,
    "detail_all": _detail_all,
    "reset": _reset,
    "open_file": _open_file,
}
ISLANDS = replace(
    _PLAIN, actions={n: functools.partial(_keeping_it_a_link, a) for n, a in _ACTIONS.items()}
)
