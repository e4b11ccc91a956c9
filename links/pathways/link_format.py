"""The links of the Pathways page, and the edits that are its own."""

import functools
from collections.abc import Mapping
from dataclasses import replace

from ...model.datasets.dataset import Dataset
from ...model.errors import InputError, quoted, unknown
from ...model.national.presets import DETAIL
from ...model.national.presets import TABLE as NATIONAL_TABLE
from ...model.national.prices import COST_SET
from ...model.parameters import Value, Values, scaled
from ...model.pathways.model import PATHWAY_MODEL
from ...model.pathways.pathway import SLIP_SETTINGS, Pathway
from ...model.pathways.presets import PRESETS
from ...model.pathways.table import TABLE, UNSET, read_key_year
from ...model.pathways.tracks import dated
from ...model.scenario import HOMES, Scenario
from ..edits import as_typed, open_file, reset, set_keys
from ..link import Action, Link, LinkFormat
from ..national.link_formats import read_from_dashboard
from ..query import MAX_LINK_BYTES, read_query
from ..rows import row_handles
from .files import with_key_years
from .view import (
    OVERLAYS,
    VIEW_TABLE,
    key_year_handles,
    key_year_names,
    overlay_text,
    pathway_in,
    shown_year,
)

# The page sets these for all years at once, though a link may date them.
OF_ALL_YEARS = (HOMES, COST_SET, *(n for n, p in NATIONAL_TABLE.items() if p.group == "Aims"))
KEY_YEAR_BOX, SCENARIO_BOX, OVERLAY_BOX = "key-", "scenario-link", "overlay-link"

_ADDRESS_BYTES = 200  # before the query


def _changed(link: Link, changes: Mapping[str, object]) -> Link:
    return replace(link, scenario=link.scenario.changed(changes))


def _viewing(link: Link, **keys: Value) -> Link:
    return replace(link, view={**link.view, **keys})


def _set(link: Link, keys: object, dataset: Dataset) -> Link:
    """The dashboard's own controls set the year that is shown."""
    if not isinstance(keys, Mapping):
        return set_keys(link, keys, dataset)
    if len(keys) == 1:
        ((name, raw),) = keys.items()
        if str(name).startswith(KEY_YEAR_BOX):
            return _move(link, name.removeprefix(KEY_YEAR_BOX), raw)
        if name in (SCENARIO_BOX, OVERLAY_BOX):
            return (
                (_take if name == SCENARIO_BOX else _overlay)(link, raw, dataset) if raw else link
            )
    in_year = {n: v for n, v in keys.items() if n in NATIONAL_TABLE and n not in OF_ALL_YEARS}
    link = set_keys(link, {n: v for n, v in keys.items() if n not in in_year}, dataset)
    if "preset" in keys:
        return _viewing(link, year=0.0)
    if not in_year:
        return link
    year, values = shown_year(link), as_typed(in_year, NATIONAL_TABLE, link.units)
    planned = pathway_in(link).planned(year)
    if len(values) == 1:
        values = dict(NATIONAL_TABLE.rebalanced(planned.values, *next(iter(values.items()))))
    after = planned.changed(values)
    return _with_year(link, year, {name: after[name] for name in values})


def _with_year(link: Link, year: int, values: Values) -> Link:
    """A total that has followed its detail so far keeps its values in the other key years."""
    pathway = pathway_in(link)
    held = {
        dated(other, name): planned[name]
        for other in pathway.key_years
        for planned in [pathway.planned(other)]
        for name in values.keys() - pathway.tracks
        if planned[name] != pathway[name]
    }
    own = values if year == pathway.years[0] else {dated(year, n): v for n, v in values.items()}
    return _viewing(_changed(link, {**held, **own}), year=float(year))


def _key_year(link: Link, handle: object) -> int:
    if handle not in (handles := key_year_handles(link)):
        raise InputError("that key year is no longer here")
    return list(pathway_in(link).key_years)[handles.index(handle)]


def _move(link: Link, handle: str, raw: object) -> Link:
    year = _key_year(link, handle)
    to = float(read_key_year(year, raw))
    moved = _viewing(_changed(link, {str(year): to}), year=to)
    return replace(moved, handles=key_year_handles(link))


def _remove(link: Link, handle: object, dataset: Dataset) -> Link:
    year = _key_year(link, handle)
    removed = _viewing(_changed(link, {str(year): UNSET}), year=float(year))
    return replace(removed, loss=f"The key year {year} was removed.")


def _reset(link: Link, name: object, dataset: Dataset) -> Link:
    """In this year, if that is where it was changed; else in all, as it only follows those."""
    if not isinstance(name, str) or name not in NATIONAL_TABLE or name in OF_ALL_YEARS:
        return reset(link, name, dataset)
    pathway, year = pathway_in(link), shown_year(link)
    names = NATIONAL_TABLE.share_sets.get(NATIONAL_TABLE[name].shares, [name])
    start, base = pathway.retimed(pathway.start.values), pathway.retimed(pathway.baseline)
    years = [pathway.years[0], *pathway.key_years]
    keys = {y: [n if y == years[0] else dated(y, n) for n in names] for y in years}
    is_own = any(pathway.values.get(key) != start.get(key) for key in keys.get(year, ()))
    chosen = keys[year] if is_own else [key for one in keys.values() for key in one]
    back = {key: base.get(key, UNSET) for key in chosen}
    return _viewing(_changed(link, back), year=float(year))


def _take(link: Link, text: object, dataset: Dataset) -> Link:
    """Make the shown year a scenario from the dashboard. A first year brings its size along."""
    given, year, pathway = read_from_dashboard(str(text)), shown_year(link), pathway_in(link)
    is_first, told = year == pathway.years[0], f"{year} is now “{given.title}”"
    if is_first:
        link = _changed(link, {HOMES: scaled(pathway.preset.country_homes, given.size)})
    elif abs(given.size / pathway.size - 1) > 1e-6:
        given = given.changed({HOMES: scaled(given.preset.country_homes, pathway.size)})
        told += ", at this pathway's size"
    if pathway.slipping and not is_first:
        link = _changed(link, {n: TABLE.defaults[n] for n in SLIP_SETTINGS})
        told += ", and nothing slips"
    for _ in range(2):  # a new detail or set of prices moves other values
        link = _with_year(link, year, _differences(pathway_in(link), year, given))
    return replace(link, loss=f"{told}.")


def _differences(pathway: Pathway, year: int, given: Scenario) -> Values:
    """A later year takes a sector's totals alone, unless both scenarios have its detail."""
    now, left_out = pathway.planned(year), {HOMES}
    for switch, *detail in DETAIL.values() if year > pathway.years[0] else ():
        if not (now[switch] and given[switch]):
            left_out |= {*detail} if now[switch] else {switch, *detail}
    names = [name for name, v in given.values.items() if v != now[name] and name not in left_out]
    shares = (n for name in names for n in TABLE.share_sets.get(TABLE[name].shares, ()))
    return {name: given[name] for name in (*names, *shares)}


def _overlay(link: Link, which: object, dataset: Dataset) -> Link:
    """A preset at this pathway's size, a link, or with nothing this pathway as it now is."""
    pathway = link.scenario
    if which is None:
        other = pathway
    elif isinstance(which, str) and which in PRESETS:
        other = PRESETS[which].scenario()
        if pathway.size != 1:
            other = other.changed({HOMES: scaled(other.preset.country_homes, pathway.size)})
    elif isinstance(which, str) and read_query(which)[0].get("preset") in PRESETS:
        other = PATHWAYS.read(which).scenario
    else:
        raise InputError(f"{quoted(which)} is no link to a pathway; use Copy link on this page")
    if (text := overlay_text(other)) in (link.view[name] for name in OVERLAYS):
        return link
    if not (free := [name for name in OVERLAYS if not link.view[name]]):
        raise InputError(f"at most {len(OVERLAYS) + 1} pathways can be overlaid; remove one first")
    return _viewing(link, **{free[0]: text})


def _remove_overlay(link: Link, name: object, dataset: Dataset) -> Link:
    if name not in OVERLAYS:
        raise unknown("overlay", name, OVERLAYS)
    return replace(_viewing(link, **{str(name): ""}), loss="That pathway was removed.")


def _open_file(link: Link, content: object, dataset: Dataset) -> Link:
    return _viewing(open_file(link, content, dataset), year=0.0)


def _as_a_link(action: Action, link: Link, argument: object, dataset: Dataset) -> Link:
    """The page's only memory is its link. A key year keeps its handle, unless the edit moved it."""
    edited = action(link, argument, dataset)
    if len(edited.query(dataset)) > MAX_LINK_BYTES - _ADDRESS_BYTES:
        raise InputError(
            "this would make the link longer than 8 kB: remove an overlay or a key year, "
            "or run it as a file with the pathway command"
        )
    if (
        edited.scenario.values != link.scenario.values
    ):  # new advice takes seconds, so it is asked for
        edited = _viewing(edited, advice=False)
    if edited.handles is not link.handles:
        return edited
    known = dict(zip(key_year_names(link), key_year_handles(link), strict=True))
    names = key_year_names(edited)
    return replace(edited, handles=row_handles(names, [known.get(name, "") for name in names]))


_ACTIONS: dict[str, Action] = {
    "set": _set,
    "set_as_named": set_keys,  # whichever year is shown
    "reset": _reset,
    "remove": _remove,
    "take": _take,
    "overlay": _overlay,
    "remove_overlay": _remove_overlay,
    "open_file": _open_file,
}
PATHWAYS = LinkFormat(
    "/pathways",
    PRESETS,
    VIEW_TABLE,
    actions={name: functools.partial(_as_a_link, action) for name, action in _ACTIONS.items()},
    unfold_file=with_key_years,
    model=PATHWAY_MODEL,
    rows=key_year_names,
)
