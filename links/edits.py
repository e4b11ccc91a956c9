"""What the controls of a page can do to its link."""

import base64
import binascii
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import TypeVar, cast

from ..model.datasets.dataset import Dataset
from ..model.errors import InputError, quoted, unknown
from ..model.parameters import Parameter
from ..model.periods import Period, read_moment
from ..model.scenario import HOMES, join_faults
from ..model.typed_numbers import plainly_spelled
from .link import Action, Link
from .query import MAX_LINK_BYTES
from .scenario_files import read_scenario_file
from .units import TABLE_UNITS, Units

Keys = TypeVar("Keys")


def read_edit(edit: object, actions: Collection[str]) -> tuple[str, object]:
    """An edit is `{action: argument}`."""
    if not isinstance(edit, Mapping) or len(edit) != 1:
        raise InputError(f"an edit must hold one action, not {quoted(edit)}")
    ((action, argument),) = edit.items()
    if action not in actions:
        raise unknown("action", action, actions)
    return action, argument


def apply_edit(link: Link, edit: object, dataset: Dataset) -> Link:
    """A refused edit leaves the link as it was."""
    actions = {**_ACTIONS, **link.format.actions}
    action, argument = read_edit(edit, actions)
    edited = actions[action](replace(link, loss=""), argument, dataset)
    if len(edited.address(dataset)) > MAX_LINK_BYTES:
        raise InputError(
            f"this has more changes than a link of {MAX_LINK_BYTES:,} bytes can hold; start from a "
            "nearer preset, or use: hourly-energy run --file"
        )
    return edited


def as_typed(keys: Keys, parameters: Mapping[str, Parameter], units: Units = TABLE_UNITS) -> Keys:
    """Text for a number comes from a box, where people write `1,000` or `70%` in the box's unit."""

    def plain(name: str, raw: object) -> object:
        parameter = parameters.get(name)
        if not (parameter and parameter.is_numeric and isinstance(raw, str)):
            return raw
        shown, factor = units.box(parameter)
        text = plainly_spelled(raw, shown.unit)
        return text if factor == 1 else float(f"{float(shown.read(text)) / factor:.11g}")

    if isinstance(keys, Mapping):
        return cast(Keys, {name: plain(name, raw) for name, raw in keys.items()})
    return keys


def set_keys(link: Link, keys: object, dataset: Dataset) -> Link:
    """Change link keys. When one share changes, the others make room."""
    if not isinstance(keys, Mapping):
        raise InputError(f"set needs names and values, not {quoted(keys)}")
    table, keys = link.scenario.preset.table, as_typed(keys, link.parameters, link.units)
    if not table.keys().isdisjoint(keys):
        link = link.pinned(dataset)
    before = link
    if len(keys) == 1 and (name := next(iter(keys))) in table:
        keys = table.rebalanced(link.scenario.values, name, keys[name])
    link, faults = link.changed_where_valid(keys)
    if faults:
        raise InputError(join_faults(faults))
    link.period.hours(dataset)
    return _replacing(before, link, f"“{link.scenario.preset.title}”") if "preset" in keys else link


def _replacing(before: Link, after: Link, successor: str) -> Link:
    """Say so if a whole scenario of the user's own has gone."""
    old, new = before.scenario, after.scenario
    is_renamed = old.name not in ("", new.name)
    if not (is_renamed or (old.changes and old.values != new.values)):
        return after
    what = f"“{old.name}” was" if is_renamed else "Your changes were"
    return replace(after, loss=f"{what} replaced by {successor}.")


def reset(link: Link, name: object, dataset: Dataset) -> Link:
    """Put one value back, or with no name all of them but the size."""
    preset = link.scenario.preset
    if name is None:
        return _replacing(link, replace(link, scenario=link.scenario.start), "the starting values")
    parameter = preset.table.find(str(name))
    # A share cannot move alone, and rebalancing would not lead back to the preset.
    names = preset.table.share_sets.get(parameter.shares, [parameter.name])
    values = preset.values if name == HOMES else link.scenario.baseline
    return set_keys(link, {n: values[n] for n in names}, dataset)


def _zoom(link: Link, how: object, dataset: Dataset) -> Link:
    """A button's name, or the two ends of a range dragged on a chart."""
    if how == "hardest" and link.format.opening:
        return link.showing(Period())
    if isinstance(how, list) and len(how) == 2:
        first, last = sorted(dataset.hour_at(read_moment("from", end)) for end in how)
        period = Period.of_hours(dataset, first, last + 1 - first)
    else:
        period = link.pinned(dataset).period.zoomed(dataset, how)
    zoomed = link.showing(period)
    return link.showing(Period(dataset.start)) if zoomed.follows_opening else zoomed


def decode_file(content: object) -> bytes:
    try:
        return base64.b64decode(str(content), validate=True)
    except (binascii.Error, ValueError):
        raise InputError("the file did not arrive whole") from None


def open_file(link: Link, content: object, dataset: Dataset) -> Link:
    opened = read_scenario_file(decode_file(content), link.format, link.view)
    after = replace(link, scenario=opened.scenario, view=opened.view, made_on=opened.made_on)
    return _replacing(link, after, "the file")


_ACTIONS: dict[str, Action] = {
    "set": set_keys,
    "reset": reset,
    "zoom": _zoom,
    "open_file": open_file,
}
