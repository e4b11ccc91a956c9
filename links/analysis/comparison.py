"""Up to twelve scenarios side by side, as a link or a file."""

import json
import re
import zlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from urllib.parse import quote_plus

from ...model.datasets.dataset import ZCB_KEY, Dataset
from ...model.errors import InputError, quoted
from ...model.national.presets import PRESETS
from ...model.parameters import as_text
from ...model.scenario import Scenario, join_faults
from ...model.versions import VERSION, check_version
from ...reports.titles import title_of
from ..edits import decode_file, read_edit
from ..link import Link
from ..national.link_formats import NATIONAL
from ..query import read_query, write_query
from ..scenario_files import (
    MAX_FILE_BYTES,
    read_json_object,
    read_scenario_file,
    write_scenario_file,
)

MAX_SCENARIOS = 12

ReadLink = Callable[[str], list[Link]]  # a pasted address may hold several scenarios


@dataclass(frozen=True)
class Comparison:
    scenarios: tuple[Scenario, ...] = ()

    def __post_init__(self) -> None:
        if len(self.scenarios) > MAX_SCENARIOS:
            raise InputError(
                f"a comparison holds at most {MAX_SCENARIOS} scenarios, not {len(self.scenarios)}"
            )

    def differing(self) -> list[str]:
        """The parameters that are not the same in all."""
        return [
            name
            for name in NATIONAL.start().scenario.values
            if len({s[name] for s in self.scenarios}) > 1
        ]

    def titles(self) -> list[str]:
        differing = self.differing()
        return [title_of(scenario, differing) for scenario in self.scenarios]

    def handles(self) -> list[str]:
        """What an edit calls each scenario. Its place will not do: an earlier edit may change that."""
        texts = [_as_text(scenario) for scenario in self.scenarios]
        return [f"{zlib.crc32(t.encode()):08x}-{texts[:i].count(t)}" for i, t in enumerate(texts)]

    def query(self, dataset: Dataset) -> str:
        """Each scenario is its own link's query, with `:` for `=` and `,` for `&`."""
        pairs = {"v": str(VERSION)} | ({} if dataset.key == ZCB_KEY else {"data": dataset.key})
        pairs |= {f"s{number}": _as_text(s) for number, s in enumerate(self.scenarios, 1)}
        return write_query(pairs)

    def file(self, dataset: Dataset) -> str:
        scenarios = [json.loads(write_scenario_file(s, dataset)) for s in self.scenarios]
        return (
            json.dumps({"version": VERSION, "scenarios": scenarios}, indent=2, ensure_ascii=False)
            + "\n"
        )


def _as_text(scenario: Scenario) -> str:
    keys = ({"name": scenario.name} if scenario.name else {}) | {"preset": scenario.preset.key}
    return ",".join(f"{k}:{quote_plus(as_text(v))}" for k, v in (keys | scenario.changes).items())


def links_in(address: str) -> list[Link]:
    """The scenarios of a comparison's own link."""
    comparison, made_on, faults = read_comparison(address)
    if faults or not comparison.scenarios:
        raise InputError(join_faults(faults) or "that comparison holds no scenario")
    return [replace(NATIONAL.start(), scenario=s, made_on=made_on) for s in comparison.scenarios]


def read_comparison(text: str) -> tuple[Comparison, str | None, list[str]]:
    """What is valid, the key of its author's dataset, and the faults.

    It may be longer than a link, as the page holds one that was pasted together or read from a file.
    """
    pairs, faults = read_query(text, MAX_FILE_BYTES)
    made_on = pairs.pop("data", ZCB_KEY if "v" in pairs else None)
    check_version(pairs.pop("v", VERSION), "v")
    Comparison((NATIONAL.start().scenario,) * len(pairs))  # refuse too many before reading any
    scenarios = []
    for key, value in pairs.items():
        if not re.fullmatch(r"s\d{1,2}", key):
            faults.append(f"unknown key {quoted(key)}")
            continue
        link, more = NATIONAL.read_where_valid("?" + value.replace(":", "=").replace(",", "&"))
        scenarios.append(link.scenario)
        faults += [f"in {key}, {fault}" for fault in more]
    return Comparison(tuple(scenarios)), made_on, faults


def edit_comparison(
    comparison: Comparison, edit: object, read_link: ReadLink
) -> tuple[Comparison, list[Link]]:
    """The new comparison, and the links that were added. A refused edit changes nothing."""
    action, argument = read_edit(edit, ("add", "pin", "remove", "set", "open_file"))
    held = dict(zip(comparison.handles(), comparison.scenarios, strict=True))
    if action == "remove":
        return Comparison(
            tuple(s for i, (h, s) in enumerate(held.items()) if argument not in (i, h))
        ), []
    if action == "set":
        return Comparison(tuple((held | _renamed(held, argument)).values())), []
    is_file = action == "open_file"
    added = _read_file(decode_file(argument)) if is_file else _read_links(str(argument), read_link)
    new = [_as_national(link.scenario) for link in added]
    if action == "pin":  # once is enough, however often the button is pressed
        new = [scenario for scenario in new if scenario not in comparison.scenarios]
    return Comparison((*comparison.scenarios, *new)), added


def _renamed(held: dict[str, Scenario], names: object) -> dict[str, Scenario]:
    """`names` is by the box of each scenario."""
    boxes = {f"name-{handle}": handle for handle in held}
    if not isinstance(names, dict) or not names.keys() <= boxes.keys():
        raise InputError("that scenario is no longer in the comparison")
    return {boxes[box]: held[boxes[box]].named(name) for box, name in names.items()}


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


def _read_file(raw: bytes) -> list[Link]:
    content = read_json_object(raw, "comparison file")
    if "scenarios" not in content:
        return [read_scenario_file(raw, NATIONAL)]
    check_version(content.get("version"), "version")
    if not isinstance(content["scenarios"], list) or len(content["scenarios"]) > MAX_SCENARIOS:
        raise InputError(f"scenarios must be a list of at most {MAX_SCENARIOS}")
    return [read_scenario_file(json.dumps(one).encode(), NATIONAL) for one in content["scenarios"]]


def _as_national(scenario: Scenario) -> Scenario:
    """A challenge's scenario stands on a preset of its own."""
    if scenario.preset in PRESETS.values():
        return scenario
    return replace(
        scenario,
        preset=NATIONAL.start().scenario.preset,
        name=scenario.name or scenario.preset.title,
    )
