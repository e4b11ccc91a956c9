"""What all pages of one running app share."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, field

from hourly_energy.model.datasets.dataset import Dataset, is_own
from hourly_energy.model.datasets.default import load_default, stand_in_because
from hourly_energy.model.errors import InputError
from hourly_energy.model.teaching.course import Course
from hourly_energy.serving.cache import Answers
from hourly_energy.serving.own_data import OwnData


@dataclass(frozen=True)
class Site:
    dataset: Dataset  # the default
    course: Course
    answers: Answers
    url: Callable[[str], str]  # puts the site's path prefix before a path
    own_data: OwnData = field(default_factory=OwnData)

    def dataset_for(self, key: str | None) -> Dataset:
        """The dataset that a link's `data` names. A missing one is an error, never another."""
        return self.own_data.dataset(key.lower()) if key and is_own(key) else self.dataset


def dataset_to_serve() -> Dataset:
    """With broken data the site still starts, and every page names the cause."""
    try:
        dataset = load_default()
    except InputError as error:
        dataset = stand_in_because(error)
    if dataset.is_stand_in:
        logging.getLogger(__name__).warning(dataset.note)
    return dataset
