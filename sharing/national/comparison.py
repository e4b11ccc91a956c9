"""Up to twelve scenarios side by side, as a link or a file."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from urllib.parse import quote_plus

from ...model.datasets.dataset import ZCB_KEY, Dataset
from ...model.errors import InputError, quoted
from ...model.national.presets import PRESETS
from ...model.parameters import as_text
from ...model.scenario import Scenario
from ...model.versions import VERSION, check_version
from ..edits import decode_file, read_edit
from ..links import Link
from ..query import read_query, write_query
from ..scenario_files import (
    MAX_FILE_BYTES,
    read_json_object,
    read_scenario_file,
    write_scenario_file,
)
from .link_formats import NATIONAL

MAX_SCENARIOS = 12

ReadLink = Callable[[str], Link]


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

    def query(self, dataset: Dataset) -> str:
        """Each scenario is its own link's query, with `:` for `=` and `,` for `&`."""
        pairs = {"v": str(VERSION)} | ({} if dataset.key == ZCB_KEY else {"data": dataset.key})
        for number, s in enumerate(self.scenarios, 1):
            keys = ({"name": s.name} if s.name else {}) | {"preset": s.preset.key} | s.changes
            pairs[f"s{number}"] = ",".join(f"{k}:{quote_plus(as_text(v))}" for k, v in keys.items())
        return write_query(pairs)

    def file(self, dataset: Dataset) -> str:
        scenarios = [json.loads(write_scenario_file(s, dataset)) for s in self.scenarios]
        return (
            json.dumps({"version": VERSION, "scenarios": scenarios}, indent=2, ensure_ascii=False)
            + "\n"
        )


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
    action, argument = read_edit(edit, ("add", "remove", "open_file"))
    if action == "remove":
        return Comparison(tuple(s for i, s in enumerate(comparison.scenarios) if i != argument)), []
    added = (
        _read_links(str(argument), read_link)
        if action == "add"
        else _read_file(decode_file(argument))
    )
    return Comparison(
        (*comparison.scenarios, *(_as_national(link.scenario) for link in added))
    ), added


def _read_links(text: str, read_link: ReadLink) -> list[Link]:
    found = re.findall(r"https?://\S+|\S*\?\S*=\S+", text[:MAX_FILE_BYTES])
    if not 1 <= len(found) <= MAX_SCENARIOS:
        raise InputError(f"paste 1 to {MAX_SCENARIOS} links, one on each line; found {len(found)}")
    links = []
    for number, address in enumerate(found, 1):
        try:
            links.append(read_link(address))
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
