"""Up to twelve scenarios side by side, as a link or a file."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...model.datasets.dataset import ZCB_KEY, Dataset
from ...model.errors import InputError, quoted
from ...model.parameters import ParameterTable, Values, as_text, scaled
from ...model.pathways.pathway import Pathway
from ...model.scenario import HOMES, Scenario, join_faults
from ..choosing import format_of, format_of_link
from ..edits import decode_file, read_edit
from ..link import Link, version_keys
from ..national.link_formats import NATIONAL
from ..query import as_one_value, inner_query, read_query, write_query
from ..rows import Handles, row_handles
from ..scenario_files import (
    MAX_FILE_BYTES,
    ON_PATHWAYS,
    as_json,
    file_content,
    read_json_object,
    scenario_in,
)
from ..units import CURRENCY_SETTINGS
from ..versions import VERSION, read_version

MAX_SCENARIOS = 12

_VIEW = ParameterTable(CURRENCY_SETTINGS)

ReadLink = Callable[[str], list[Link]]  # a pasted address may hold several scenarios


@dataclass(frozen=True)
class Comparison:
    links: tuple[Link, ...] = ()  # each in the format of its model's own page
    view: Values = field(default_factory=lambda: _VIEW.defaults)

    def __post_init__(self) -> None:
        _check_count(len(self.links))

    def by_handle(self, known: Handles) -> dict[str, Link]:
        handles = row_handles([_as_text(link) for link in self.links], known)
        return dict(zip(handles, self.links, strict=True))

    def pins(self, dataset: Dataset) -> str:
        scenarios = {f"s{number}": _as_text(link) for number, link in enumerate(self.links, 1)}
        return write_query(version_keys(dataset) | scenarios)

    def query(self, dataset: Dataset) -> str:
        shown = (f"&{k}={as_text(v)}" for k, v in self.view.items() if v != _VIEW.defaults[k])
        return self.pins(dataset) + "".join(shown)

    def file(self, dataset: Dataset) -> str:
        scenarios = [file_content(link, dataset) for link in self.links]
        return as_json({"version": VERSION, "scenarios": scenarios})


def _check_count(count: int) -> None:
    if count > MAX_SCENARIOS:
        raise InputError(f"a comparison holds at most {MAX_SCENARIOS} scenarios, not {count}")


def _as_text(link: Link) -> str:
    return as_one_value(link.scenario_keys())


def links_in(address: str, dataset: Dataset) -> list[Link]:
    """The scenarios of a comparison's own link."""
    comparison, made_on, _, faults = read_comparison(address, lambda _: dataset)
    if faults or not comparison.links:
        raise InputError(join_faults(faults) or "that comparison holds no scenario")
    return [replace(link, made_on=made_on) for link in comparison.links]


def read_comparison(
    text: str, find_dataset: Callable[[str | None], Dataset]
) -> tuple[Comparison, str | None, Dataset, list[str]]:
    """What is valid, the key of its author's dataset, the dataset that it runs on, and the faults.

    It may be longer than a link, as the page holds one that was pasted together or read from a file.
    """
    pairs, faults = read_query(text, MAX_FILE_BYTES)
    made_on = pairs.pop("data", ZCB_KEY if "v" in pairs else None)
    version = f"v={read_version(pairs.pop('v'), 'v')}&" if "v" in pairs else ""
    view, more = _VIEW.apply(_VIEW.defaults, {key: pairs.pop(key) for key in _VIEW if key in pairs})
    _check_count(len(pairs))  # before any is read
    links, dataset, faults = [], find_dataset(made_on), faults + more
    for key, value in pairs.items():
        if not re.fullmatch(r"s\d{1,2}", key):
            faults.append(f"unknown key {quoted(key)}")
            continue
        query = f"?{version}" + inner_query(value)
        link, more = format_of_link(query, dataset).read_where_valid(query)
        links.append(link)
        faults += [f"in {key}, {fault}" for fault in more]
    return Comparison(tuple(links), view), made_on, dataset, faults


class Edited(NamedTuple):
    comparison: Comparison
    handles: Handles
    added: list[Link]


def edit_comparison(
    comparison: Comparison, edit: object, read_link: ReadLink, dataset: Dataset, known: Handles = ()
) -> Edited:
    """A refused edit changes nothing."""
    action, argument = read_edit(edit, ("add", "pin", "remove", "set", "open_file"))
    held, added = comparison.by_handle(known), []
    if action == "remove":
        held = {handle: link for handle, link in held.items() if handle != argument}
    elif action == "set":
        held |= _renamed(held, argument)
    elif action == "open_file":
        added = _read_file(decode_file(argument), dataset)
    else:
        added = _read_links(str(argument), read_link)
    # One pin is enough, however often the button is pressed.
    pinned = list(map(_as_text, held.values())) if action == "pin" else []
    new = (_as_compared(link, dataset) for link in added)
    links = (*held.values(), *(link for link in new if _as_text(link) not in pinned))
    edited = replace(comparison, links=links)
    return Edited(edited, tuple(edited.by_handle(tuple(held))), added)


def _renamed(held: Mapping[str, Link], names: object) -> dict[str, Link]:
    """`names` is by the box of each scenario."""
    boxes = {f"name-{handle}": handle for handle in held}
    if not isinstance(names, dict) or not names.keys() <= boxes.keys():
        raise InputError("that scenario is no longer in the comparison")
    return {
        boxes[box]: replace(link, scenario=link.scenario.named(name))
        for box, name in names.items()
        for link in [held[boxes[box]]]
    }


def _read_links(text: str, read_link: ReadLink) -> list[Link]:
    found = re.findall(r"https?://\S+|\S*\?\S*=\S+", text[:MAX_FILE_BYTES])
    if not 1 <= len(found) <= MAX_SCENARIOS:
        raise InputError(f"paste 1 to {MAX_SCENARIOS} links, one on each line; found {len(found)}")
    links = []
    for number, address in enumerate(found, 1):
        try:
            links += read_link(address)
        except InputError as error:
            raise InputError(f"link {number}: {error}") from error
    return links


def _read_file(raw: bytes, dataset: Dataset) -> list[Link]:
    content = read_json_object(raw, "comparison file")
    files = content.get("scenarios", [content])
    if "scenarios" in content:
        read_version(content.get("version"), "version")
    if (
        not isinstance(files, list)
        or len(files) > MAX_SCENARIOS
        or not all(isinstance(f, dict) for f in files)
    ):
        raise InputError(f"scenarios must be a list of at most {MAX_SCENARIOS} scenario files")
    return [scenario_in(file, format_of(file.get("preset"), dataset)) for file in files]


def _as_compared(link: Link, dataset: Dataset) -> Link:
    """With no view but its conditions. A challenge's scenario stands on a preset of its own."""
    scenario = link.scenario
    if isinstance(scenario, Pathway):
        raise InputError(ON_PATHWAYS)
    if not link.format.model:
        preset = NATIONAL.start().scenario.preset
        values = {**scenario.values, HOMES: scaled(preset.country_homes, scenario.size)}
        scenario = Scenario(preset, values, scenario.name or scenario.preset.title)
    kind = format_of(scenario.preset.key, dataset)
    return Link(kind, scenario, {**kind.view.defaults, **link.shown(kind.conditions)})
