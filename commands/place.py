"""`hourly-energy place`"""

from argparse import Namespace

from ..links.own_size import next_steps
from ..model.disk import as_path
from ..model.places.building import build_place
from ..model.places.own import prepare
from ..model.places.service import TERMS
from .build import hand_over, read_recipe, read_settings
from .printing import LOCAL_SITE, notice, progress_bar
from .reading import read_changes


def execute(arguments: Namespace) -> None:
    if arguments.out is not None:
        as_path(arguments.out, "--out")
    sites = [
        {**read_settings(words, "--site", "one quoted name"), "at": at}
        for at, *words in arguments.site or []
    ]
    options = read_changes(arguments)
    first: dict[str, str] = {
        name: options.pop(name) for name in ("where", "weight") if name in options
    }
    recipes = [read_recipe(*words) for words in arguments.series or []]
    wanted = [{"at": " ".join(arguments.name), **first}, *sites]
    download = prepare(wanted, arguments.years, options, recipes, notice)
    with progress_bar() as progress:
        download.finish(progress)
    dataset = build_place(download, recipes, arguments.title)
    hand_over(dataset, arguments)
    notice(f"{dataset.licence} {TERMS}")
    step = next_steps(dataset)[0]
    notice(f"{step.text}, with hourly-energy serve: {LOCAL_SITE}{step.address}")
