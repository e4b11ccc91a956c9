"""`hourly-energy build`"""

from argparse import Namespace
from collections.abc import Sequence

from ..model.datasets.dataset import Dataset
from ..model.datasets.dataset_files import write_dataset_file
from ..model.datasets.own import build_dataset, recipe_for
from ..model.datasets.recipes import Recipe
from ..model.datasets.stored import stored_datasets
from ..model.disk import as_path
from ..model.errors import InputError, quoted
from .data import print_dataset
from .printing import notice, write_file


def execute(arguments: Namespace) -> None:
    recipes = [read_recipe(*words) for words in arguments.series]
    notice(f"Reading {len(recipes)} series…")
    dataset = build_dataset(*recipes, title=arguments.title, timezone=arguments.timezone)
    hand_over(dataset, arguments)


def hand_over(dataset: Dataset, arguments: Namespace) -> None:
    content = write_dataset_file(dataset)
    if arguments.out is not None:
        write_file(arguments.out, [content])
    try:
        stored_datasets().put(dataset.key, content)
    except InputError as error:
        if arguments.out is None:
            raise
        notice(f"Links will not find it by its hash: {error}")
    print_dataset(dataset, None, arguments.json)


def read_recipe(role: str, *words: str) -> Recipe:
    has_file = bool(words) and not words[0].partition("=")[0].isidentifier()
    path = words[0] if has_file or (words and "=" not in words[0]) else None
    options = read_settings(words[path is not None :], "--series", "the file")
    for word in words:
        as_path(word, "--series")  # an option may name a file too
    return recipe_for(role, path, options)


def read_settings(words: Sequence[str], flag: str, after: str) -> dict[str, str]:
    settings = {}
    for word in words:
        name, equals, value = word.partition("=")
        if not equals:
            raise InputError(f"{flag} needs NAME=VALUE after {after}, not {quoted(word)}")
        settings[name] = value
    return settings
