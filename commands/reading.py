"""Turn the arguments that commands share into a scenario and a dataset."""

from argparse import Namespace
from functools import partial

from ..links.choosing import choose_scenario
from ..links.link import Link
from ..links.own_size import size_offer
from ..model.datasets.dataset import Dataset, is_own
from ..model.datasets.default import load_default
from ..model.datasets.stored import keep_dataset, named_dataset, stored_datasets
from ..model.errors import InputError, quoted
from .printing import LOCAL_SITE, notice, progress_bar


def read_changes(arguments: Namespace) -> dict[str, str]:
    changes = {}
    for text in arguments.set:
        name, equals, value = text.partition("=")
        if not equals:
            raise InputError(f"--set needs NAME=VALUE, not {quoted(text)}")
        changes[name.strip()] = value
    return changes


def read_dataset(arguments: Namespace, made_on: str | None = None) -> Dataset:
    """`--dataset`, else the one that the scenario was made on, else the default."""
    with progress_bar() as progress:
        dataset = (
            named_dataset(getattr(arguments, "dataset", None), made_on, progress) or load_default()
        )
    if dataset.is_stand_in or is_own(dataset.key):
        notice(dataset.note)
    return dataset


def store_dataset(arguments: Namespace) -> str:
    """Put `--dataset` where a server finds it, and return the query that opens it."""
    with progress_bar() as progress:
        dataset = named_dataset(arguments.dataset, progress=progress)
    if not dataset:
        return ""
    if is_own(dataset.key):
        keep_dataset(dataset, stored_datasets())
    return f"?data={dataset.key}"


def read_scenario(arguments: Namespace, models: tuple[str, ...]) -> tuple[Link, Dataset]:
    sources = getattr(arguments, "preset", None), arguments.link, arguments.file
    find_dataset = partial(read_dataset, arguments)
    link, dataset = choose_scenario(models, *sources, read_changes(arguments), find_dataset)
    for text in link.notices(dataset):
        notice(text)
    if offer := size_offer([link.scenario], dataset):
        notice(f"{offer.fault} {offer.text}: {LOCAL_SITE}{offer.address}")
    return link, dataset
