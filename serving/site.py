"""What all pages of one running app share."""

import logging
from collections.abc import Callable
from dataclasses import dataclass

from hourly_energy.model.datasets.dataset import Dataset
from hourly_energy.model.datasets.default import load_default, stand_in_because
from hourly_energy.model.errors import InputError
from hourly_energy.model.teaching.course import Course
from hourly_energy.serving.cache import Answers


@dataclass(frozen=True)
class Site:
    dataset: Dataset
    course: Course
    answers: Answers
    url: Callable[[str], str]  # puts the site's path prefix before a path


def dataset_to_serve() -> Dataset:
    """With broken data the site still starts, and every page names the cause."""
    try:
        dataset = load_default()
    except InputError as error:
        dataset = stand_in_because(error)
    if dataset.is_stand_in:
        logging.getLogger(__name__).warning(dataset.note)
    return dataset
