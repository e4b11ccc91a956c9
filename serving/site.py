"""What all pages of one running app share."""

import functools
import importlib
import logging
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..model import settings
from ..model.datasets.dataset import RECENT_KEY, Dataset, is_own
from ..model.datasets.default import load_default, stand_in_because
from ..model.errors import InputError
from ..model.memory import Thrift
from ..model.national.presets import DEFAULT_PRESET
from ..model.national.simulate import simulate
from ..teaching.course import Course, load_course
from ..teaching.rooms.rooms import Rooms
from .datasets.own import OwnData
from .datasets.recent import NotFetched, RecentYears
from .jobs.client import Jobs
from .jobs.tasks import Lane, SiteGranting, Task
from .storage.answers import Answers
from .storage.backends import open_records
from .visitors import asker


@dataclass(frozen=True)
class Site:
    default_data: Callable[[], Dataset]
    course: Course
    answers: Answers
    jobs: Jobs
    prefix: str  # such as "/energy/"
    tabs: Mapping[str, Mapping[str, str]]  # of each section: titles by path
    own_data: OwnData = field(default_factory=OwnData)
    recent_years: RecentYears = field(default_factory=RecentYears)
    thrift: Thrift = field(default_factory=Thrift)

    @classmethod
    def open(
        cls,
        default_data: Callable[[], Dataset],
        course: Course,
        tabs: Mapping[str, Mapping[str, str]] | None = None,
        modules: Sequence[str] = (),
    ) -> "Site":
        """`modules` are those that hold the work of jobs."""
        jobs = Jobs(functools.partial(_open_in_runner, modules), default_data)
        answers = Answers(course.version)
        return cls(default_data, course, answers, jobs, settings.PREFIX.read(), tabs or {})

    @property
    def dataset(self) -> Dataset:
        """The default. Read it once for each answer: the real data may replace the stand-in."""
        return self.default_data()

    @functools.cached_property
    def rooms(self) -> Rooms | None:
        """None where the operator has turned them off."""
        if not settings.ROOMS.read():
            return None
        return Rooms(open_records("rooms"), self.course, self.dataset_for)

    def start_worker(self) -> None:
        """Call it in each process that answers requests, once that has been forked."""
        self.jobs.prepare()
        threading.Thread(target=self.own_data.sweep_forever, daemon=True).start()

    def task(
        self,
        lane: Lane,
        function: Callable[..., object],
        *arguments: object,
        datasets: Iterable[str] = (),
    ) -> Task:
        """The call `function(site, progress, *arguments)`, named by all that it depends on.

        It may open those of `datasets` that this visitor may, so its result is for their like alone.
        """
        dataset, target = self.dataset, f"{function.__module__}:{function.__name__}"
        granted = tuple(filter(self.own_data.may_open, datasets))
        name = self.answers.name_for((target, arguments, dataset.key, granted))
        return Task(name, lane, target, arguments, dataset, granted, asker())

    def url(self, path: str) -> str:
        return self.prefix + path.lstrip("/")

    def dataset_for(self, key: str | None) -> Dataset:
        """The dataset that a link's `data` names. A missing one is an error, never another."""
        key = (key or "").lower()
        if key != RECENT_KEY:
            return self.own_data.dataset(key) if is_own(key) else self.dataset
        if not (recent := self.recent_years.find(self.dataset)):
            raise NotFetched
        return recent.dataset


def _open_in_runner(modules: Sequence[str], dataset: Dataset) -> SiteGranting:
    """Loads the pages and the kernels while the runner is spare, so that its first job need not."""
    for module in modules:
        importlib.import_module(module)
    simulate(DEFAULT_PRESET.scenario(), dataset.rearranged(lambda series: series[: 365 * 24]))
    site = Site.open(lambda: dataset, load_course(dataset))
    return lambda keys: replace(site, own_data=site.own_data.granting(keys))


def dataset_to_serve() -> Dataset:
    """With broken data the site still starts, and every page names the cause."""
    try:
        dataset = load_default()
    except InputError as error:
        dataset = stand_in_because(error)
    if dataset.is_stand_in:
        logging.getLogger(__name__).warning(dataset.note)
    return dataset
