"""`hourly-energy build`"""

from argparse import Namespace

from ..model.datasets.dataset_files import write_dataset_file
from ..model.datasets.own import build_dataset, recipe_for
from ..model.datasets.recipes import Recipe
from ..model.datasets.shelf import FolderShelf
from ..model.disk import as_path
from ..model.errors import InputError, quoted
from .data import print_dataset
from .printing import notice, write_file


def execute(arguments: Namespace) -> None:
    recipes = [_recipe(*words) for words in arguments.series]
    notice(f"Reading {len(recipes)} series…")
    dataset = build_dataset(*recipes, title=arguments.title, timezone=arguments.timezone)
    content = write_dataset_file(dataset)
    if arguments.out is not None:
        write_file(arguments.out, [content])
    try:
        FolderShelf("datasets").put(dataset.key, content)
    except InputError as error:
        if arguments.out is None:
            raise
        notice(f"Links will not find it by its hash: {error}")
    print_dataset(dataset, None, arguments.json)


def _recipe(role: str, *words: str) -> Recipe:
    has_file = bool(words) and not words[0].partition("=")[0].isidentifier()
    path = words[0] if has_file or (words and "=" not in words[0]) else None
    options = {}
    for word in words[path is not None :]:
        name, equals, value = word.partition("=")
        if not equals:
            raise InputError(f"--series needs NAME=VALUE after the file, not {quoted(word)}")
        options[name] = value
    for word in words:
        as_path(word, "--series")  # an option may name a file too
    return recipe_for(role, path, options)
