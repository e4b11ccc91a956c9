"""What a facilitator can do to a room.

Each command says where things should end up, so one that arrives twice does no harm.
"""

from ...links.edits import read_edit
from ...model.errors import InputError, quoted, unknown
from ..challenge import Challenge
from ..course import Course
from .plans import read_plan
from .records import END, WELCOME, Person, Room, read_name

_ACTIONS = (
    "plan",
    "go",
    "reveal",
    "conceal",
    "discuss",
    "rename",
    "remove",
    "hide_names",
    "door",
    "reopen",
)


def obey(command: object, room: Room, people: dict[str, Person], course: Course) -> None:
    # What is on show stays closed, wherever the room goes from here.
    solved = (path for p in people.values() for path, mix in p.mixes.items() if mix.is_solved)
    room.closed = list(
        dict.fromkeys([*room.closed, *room.revealed, *(solved if room.at == END else ())])
    )
    match read_edit(command, _ACTIONS):
        case "plan", paths:
            room.plan = read_plan(paths, course)
            if room.at not in (*room.plan, END):
                _go(room, WELCOME)
        case "go", str(place):
            _go(room, place)
        case "reveal" | "conceal" as action, str(place):
            _go(room, place)
            room.revealed = [path for path in room.revealed if path != place]
            room.revealed += [place] * (action == "reveal")
        case "reopen", str(place) if isinstance(course.by_path().get(place), Challenge):
            room.closed = [path for path in room.closed if path != place]
        case "discuss", None:
            room.shown = None
        case "discuss", str(id_):
            if not (mix := _person(people, id_).mixes.get(room.at)):
                raise InputError("they have sent no mix for this challenge")
            room.shown = id_, mix
        case "rename", [str(id_), name]:
            others = [person for other, person in people.items() if other != id_]
            _person(people, id_).name = read_name(name, others)
        case "remove", str(id_):
            people.pop(id_, None)
            if room.shown and room.shown[0] == id_:
                room.shown = None
        case "hide_names", bool(hides):
            room.hides_names = hides
        case "door", "open" | "closed" as state:
            room.is_open = state == "open"
        case action, argument:
            raise InputError(f"{action} cannot take {quoted(argument)}")


def _go(room: Room, place: str) -> None:
    if place not in (places := [WELCOME, *room.plan, END]):
        raise unknown("place in the plan", place, places)
    room.at, room.shown = place, None


def _person(people: dict[str, Person], id_: str) -> Person:
    if id_ not in people:
        raise InputError("they are no longer in the room")
    return people[id_]
