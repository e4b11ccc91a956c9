"""What all workers know of jobs: how each stands, whether it is watched, and which places are taken.

Whatever a process holds here lapses unless it is renewed, so one that dies leaves nothing locked.
"""

from ..storage.caches import Cache
from .tasks import ABSENT, WAITING, Lane, Status, Task

_HELD_S = 10
_WATCHED_S = 30  # long enough to look at another page and come Back
_WATCHED_CLOSELY_S = 5  # which a job needs while others wait for its place
_AFTER_CANCEL_S = 2  # in which anyone else who watches will look again
_QUEUED_S = 1
_ADMITTED_S = 3600


def job_key(name: str) -> str:
    return f"job:{name}"


class JobStates:
    def __init__(self, cache: Cache) -> None:
        self._cache = cache

    def status(self, task: Task) -> Status:
        return self._cache.get(job_key(task.name)) or ABSENT

    def claim(self, task: Task) -> bool:
        """Only the first to claim a job runs it."""
        return self._cache.add(job_key(task.name), WAITING, _HELD_S)

    def record(self, task: Task, status: Status) -> None:
        if status.stage == "absent":
            self._cache.delete(job_key(task.name))
        else:
            lane = task.lane
            kept_s = lane.keeps_fault_s if status.may_do_better else lane.keeps_result_s
            self._cache.set(job_key(task.name), status, kept_s if status.has_ended else _HELD_S)

    def admit(self, task: Task) -> bool:
        """Whether its asker has one of their own places free, which it then takes."""
        for number in range(task.lane.each):
            key = f"asker:{task.lane.name}:{task.asker}:{number}"
            if (name := self._cache.get(key)) and not self._is_under_way(name):
                self._cache.delete(key)
            if self._cache.add(key, task.name, _ADMITTED_S):
                return True
        return False

    def _is_under_way(self, name: str) -> bool:
        return (self._cache.get(job_key(name)) or ABSENT).is_under_way

    def watch(self, task: Task) -> None:
        self._cache.set(f"watched:{task.name}", True, _WATCHED_S)
        self._cache.set(f"watched-closely:{task.name}", True, _WATCHED_CLOSELY_S)

    def leave(self, task: Task) -> None:
        self._cache.set(f"watched:{task.name}", True, _AFTER_CANCEL_S)

    def is_wanted(self, task: Task) -> bool:
        return bool(self._cache.get(f"watched:{task.name}")) and bool(
            self._cache.get(f"watched-closely:{task.name}")
            or not self._cache.get(f"queued:{task.lane.name}")
        )

    def note_queue(self, lane: Lane) -> None:
        self._cache.set(f"queued:{lane.name}", True, _QUEUED_S)

    def take_place(self, lane: Lane) -> str | None:
        places = (f"place:{lane.name}:{number}" for number in range(lane.at_once))
        return next((place for place in places if self.take(place)), None)

    def take(self, place: str) -> bool:
        return self._cache.add(place, True, _HELD_S)

    def hold(self, place: str) -> None:
        self._cache.set(place, True, _HELD_S)

    def free(self, place: str) -> None:
        self._cache.delete(place)
