"""What a job is, how much it may use, and how it stands."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

if TYPE_CHECKING:  # a runner imports this file before it has lowered its priority
    from ...model.datasets.dataset import Dataset

_SERVER_MB, _USUAL_JOB_MB, _LEAST_JOB_MB = 370, 150, 100
_LOADED_MB = 250  # of a job's process are code and data, which it shares with the server

SiteGranting = Callable[[Collection[str]], object]  # gives a job its first argument


@dataclass(frozen=True)
class Lane:
    """Each kind of work has its own places and queue, so that none waits behind a slower kind."""

    name: str
    at_once: int  # on one machine
    each: int  # of one visitor, running or waiting; their others wait outside
    most_waiting: int  # in each web worker, or in all on Celery
    most_s: int
    most_mb: int
    keeps_result_s: int = 60
    keeps_fault_s: int = 10

    def within(self, memory_mb: float) -> "Lane":
        """On a small machine: fewer at once, and none that would take the server down with it."""
        spare_mb = max(memory_mb - _SERVER_MB, _LEAST_JOB_MB)
        at_once = max(min(self.at_once, int(spare_mb // _USUAL_JOB_MB)), 1)
        return replace(
            self, at_once=at_once, most_mb=min(self.most_mb, round(_LOADED_MB + spare_mb))
        )

    @property
    def too_slow(self) -> str:
        return f"this was stopped at the server's limit of {self.most_s:g} s; try something smaller"


PAGES = Lane("pages", at_once=4, each=3, most_waiting=40, most_s=60, most_mb=1000)
FILES = Lane("files", at_once=2, each=1, most_waiting=20, most_s=120, most_mb=1500)
EXPORTS = Lane("exports", at_once=2, each=1, most_waiting=20, most_s=600, most_mb=1000)
LARGE_EXPORTS = replace(EXPORTS, name="large exports", at_once=1)
PUBLISHING = replace(EXPORTS, name="publishing", at_once=1, keeps_fault_s=5)
DOWNLOADS = Lane("downloads", at_once=1, each=1, most_waiting=1, most_s=600, most_mb=1000)
LARGE_ISLANDS = Lane("islands", at_once=1, each=2, most_waiting=10, most_s=600, most_mb=2500)
LONG = Lane(
    "long",
    at_once=2,
    each=1,
    most_waiting=10,
    most_s=180,
    most_mb=2000,
    keeps_result_s=7 * 24 * 3600,
    keeps_fault_s=600,
)


@dataclass(frozen=True, eq=False)
class Task:
    """The call `function(site, progress, *arguments)`, on a site with this default dataset."""

    name: str
    lane: Lane
    function: str  # "module:name"
    arguments: tuple[Any, ...]
    dataset: "Dataset"
    granted: tuple[str, ...] = ()  # the users' datasets that it may open
    asker: str = ""  # no part of its name, so that all who ask share one job


class Status(NamedTuple):
    stage: Literal["absent", "waiting", "running", "done", "failed"]
    text: str = ""  # what is going on, or what went wrong
    done_pct: float = 0.0
    result: Any = None
    is_cut_short: bool = False  # its result is what it had when its time ran out

    @property
    def has_ended(self) -> bool:
        return self.stage in ("done", "failed")

    @property
    def is_under_way(self) -> bool:
        return self.stage in ("waiting", "running")

    @property
    def may_do_better(self) -> bool:
        """If it is run again."""
        return self.stage == "failed" or self.is_cut_short


LOOK_EVERY_S = 0.03  # at a running job
TOO_BUSY = "the server is busy with other people's work; try again in a moment"
DIED = Status("failed", "this work was stopped unexpectedly; try it again")
ABSENT = Status("absent")
WAITING = Status("waiting", "Waiting for its turn…")
STARTING = Status("running", "Starting…")
BEGUN = Status("running", "Working…")
BEHIND_OWN = Status("waiting", "Waiting for your other job to end…")
