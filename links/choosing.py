"""A scenario of any model, which its preset tells apart."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from ..model.datasets.dataset import Dataset
from ..model.disk import as_path
from ..model.errors import InputError
from ..model.home.model import priced_in
from ..model.interface import Model
from ..model.islands.model import islands_model
from ..model.islands.weather import Finder, on_this_machine
from .home.link_format import home_format
from .islands.link_format import ISLANDS
from .link import Link, LinkFormat
from .national.link_formats import NATIONAL
from .pathways.link_format import PATHWAYS
from .query import read_query, without_trailing_marks
from .scenario_files import read_json_object, read_small_file, scenario_in

ONE_YEAR = ("national", "home", "islands")  # which the pages under Analyse take
MODELS = (*ONE_YEAR, "pathway")


def model_formats(dataset: Dataset | None) -> dict[str, LinkFormat]:
    """By model: the links of its own page."""
    return dict(zip(MODELS, (NATIONAL, home_format(dataset), ISLANDS, PATHWAYS), strict=True))


def format_of(
    preset: object, dataset: Dataset | None, models: tuple[str, ...] = ONE_YEAR, path: str = ""
) -> LinkFormat:
    """That of the model which has the preset, or else the path. The first is the default."""
    formats = model_formats(dataset)
    fits = (
        kind
        for kind in map(formats.__getitem__, models)
        if (str(preset) in kind.presets if preset else path.endswith(kind.path))
    )
    return next(fits, formats[models[0]])


def format_of_link(
    text: str, dataset: Dataset | None, models: tuple[str, ...] = ONE_YEAR
) -> LinkFormat:
    try:
        preset = read_query(text)[0].get("preset")
    except InputError:  # reading the link will say so
        preset = None
    return format_of(preset, dataset, models, path_of(text))


def path_of(address: str) -> str:
    return without_trailing_marks(re.split("[?#]", address)[0]).rstrip("/")


def on_own_page(link: Link, dataset: Dataset) -> Link:
    return link.moved_to(format_of(link.scenario.preset.key, dataset, MODELS))


def model_of(link: Link, find: Finder = on_this_machine) -> Model:
    """Under the link's conditions. `find` gives an island zone its own weather."""
    assert link.format.model
    if link.format.model.key == "home":
        return priced_in(link.format.model, link.units.money.per_gbp)
    return islands_model(link.view["month"], find) if link.format.conditions else link.format.model


def choose_scenario(
    models: tuple[str, ...],
    preset: str | None,
    link: str | None,
    file: str | Path | None,
    changes: Mapping[str, object],
    find_dataset: Callable[[str | None], Dataset],
) -> tuple[Link, Dataset]:
    """As the command line and the Python interface name one."""
    if sum(source is not None for source in (preset, link, file)) > 1:
        raise InputError("give only one of preset, link and file")
    raw = None if file is None else read_small_file(as_path(file, "file"))

    def read(dataset: Dataset | None) -> Link:
        if link is not None:
            chosen = format_of_link(link, dataset, models).read(link)
        elif raw is None:
            chosen = format_of(preset, dataset, models).start(preset)
        else:
            try:
                chosen = read_file(raw, models, dataset)
            except InputError as error:
                raise InputError(f"{file}: {error}") from error
        return replace(chosen, scenario=chosen.scenario.changed(changes))

    return on_its_dataset(read, find_dataset)


def read_file(raw: bytes, models: tuple[str, ...], dataset: Dataset | None) -> Link:
    content = read_json_object(raw, "scenario file")
    return scenario_in(content, format_of(content.get("preset"), dataset, models))


def on_its_dataset(
    read: Callable[[Dataset | None], Link], find_dataset: Callable[[str | None], Dataset]
) -> tuple[Link, Dataset]:
    """A home starts from its dataset's demand, so it is read again once that is known."""
    dataset = find_dataset(read(None).made_on)
    return read(dataset), dataset
