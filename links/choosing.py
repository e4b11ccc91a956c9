"""A scenario named the way the command line and the Python interface name one."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from ..model.datasets.dataset import Dataset
from ..model.disk import as_path
from ..model.errors import InputError
from .household.link_format import home_format
from .link import Link, LinkFormat
from .scenario_files import read_scenario_file, read_small_file


def choose_scenario(
    kind: LinkFormat,
    preset: str | None,
    link: str | None,
    file: str | Path | None,
    changes: Mapping[str, object],
) -> Link:
    if sum(source is not None for source in (preset, link, file)) > 1:
        raise InputError("give only one of preset, link and file")
    if link is not None:
        chosen = kind.read(link)
    elif file is not None:
        raw = read_small_file(as_path(file, "file"))
        try:
            chosen = read_scenario_file(raw, kind)
        except InputError as error:
            raise InputError(f"{file}: {error}") from error
    else:
        chosen = kind.start(preset)
    return replace(chosen, scenario=chosen.scenario.changed(changes))


def choose_home(
    link: str | None,
    file: str | Path | None,
    changes: Mapping[str, object],
    find_dataset: Callable[[str | None], Dataset],
) -> tuple[Link, Dataset]:
    """A home starts from its dataset's demand, so it is read again once that is known."""
    dataset = find_dataset(choose_scenario(home_format(None), None, link, file, changes).made_on)
    return choose_scenario(home_format(dataset), None, link, file, changes), dataset
