"""What the phones and the projector of a room ask. Each is answered at once, and they ask again."""

import contextlib
import functools
from collections.abc import Callable, Iterable
from typing import Any

from flask import Blueprint, Response, request
from werkzeug.exceptions import RequestEntityTooLarge

from ..links.link import dataset_key_in
from ..model.datasets.dataset import is_chosen
from ..model.errors import InputError, Unavailable
from ..model.formatting import sentence_case
from ..model.progress import Progress
from ..model.work import TooMuchWork
from ..serving.bodies import requested_json
from ..serving.jobs import tasks
from ..serving.rooms.rates import Rate, TooOften
from ..serving.routes.jobs import as_job, computed
from ..serving.site import Site
from ..teaching.lesson import Lesson
from ..teaching.lesson_links import lesson_format
from ..teaching.lesson_text import LessonText
from ..teaching.rooms.plans import stops_of
from ..teaching.rooms.records import NoSuchRoom, NotAllowed, Room, fingerprint
from ..teaching.rooms.results import results_csv
from ..teaching.rooms.rooms import Rooms, read_code
from ..teaching.rooms.screens import Projector, Screen, phone_screen

ROOMS_ARE_OFF = "rooms are turned off on this server"
_MOST_BYTES = 20_000
_EXPORT_PATIENCE_S = 5
_STATUSES = {
    NoSuchRoom: 404,
    NotAllowed: 403,
    InputError: 400,
    TooOften: 429,
    Unavailable: 503,
}


def routes(site: Site) -> Blueprint:
    api = Blueprint("rooms", __name__, url_prefix="/rooms")
    # A whole hall may share one address, so whoever is in a room is counted by themselves.
    by_person = Rate(300, 60, "this phone is asking too often; wait a minute")
    openings = Rate(60, 3600, "too many rooms have been opened from this address; wait an hour")
    wrong_codes = Rate(600, 60, "too many wrong codes have come from this address; wait a minute")

    def rooms() -> Rooms:
        if not site.rooms:
            raise NoSuchRoom(ROOMS_ARE_OFF)
        return site.rooms

    def phone(asked: dict[str, Any]) -> Screen:
        room, person = rooms().seen_by(read_code(asked.get("code")), asked.get("token"))
        if not person:  # else the right code would stand out among the refusals
            wrong_codes.check(request.remote_addr, spends=False)
        return phone_screen(room, person, site.course)

    def answer_of(room: Room, lesson: Lesson, patience_s: float = 1) -> tuple[float, str]:
        keys = [room.data] if room.data else []
        return computed(site, _answer, lesson.path, room.data, datasets=keys, patience_s=patience_s)

    def answers_of(room: Room, paths: Iterable[str], patience_s: float) -> dict[str, float | None]:
        """Those that can be had by now. A lesson may have none on the room's data."""
        found: dict[str, float | None] = {}
        with contextlib.suppress(InputError, Unavailable):
            for path, stop in stops_of(list(paths), site.course).items():
                if isinstance(stop, Lesson):
                    site.dataset_for(room.data)
                    try:
                        found[path] = answer_of(room, stop, patience_s)[0]
                    except InputError:
                        found[path] = None
        return found

    def attempt(code: str, token: object, path: object, receipt: object, link: object) -> None:
        try:
            rooms().attempt(code, token, path, link, receipt)
        except TooMuchWork:
            keys = [str(rooms().seen_by(code, token)[0].data)]
            as_job(site, tasks.PAGES, _attempt, code, token, path, link, datasets=keys)

    @api.post("/open")
    def open_room() -> dict[str, Any]:
        """Everyone in it can download its dataset, so the facilitator's own readings need a yes."""
        asked = _asked()
        data = (dataset_key_in(str(asked.get("link", ""))) or "").lower()
        personal = site.own_data.personal([data])
        if personal and not (asked.get("shares") is True and site.own_data.is_open(data)):
            return {"personal": {"datasets": [*personal.values()], "runs_on": site.dataset.title}}
        openings.check(request.remote_addr)
        code, key = rooms().open(data)
        return {"code": code, "key": key, "query": f"?data={data}" if is_chosen(data) else ""}

    @api.post("/attend")
    def attend_room() -> Screen:
        """Takes what the phone has to hand in, if anything. A refusal of that comes with the screen."""
        asked = _asked()
        by_person.check(fingerprint(asked.get("token")))
        screen = phone(asked)
        who = read_code(asked["code"]), asked["token"]
        deeds: dict[str, Callable[[object], None]] = {
            "name": functools.partial(rooms().join, *who),
            "guess": functools.partial(rooms().guess, *who, asked.get("path")),
            "link": functools.partial(attempt, *who, asked.get("path"), asked.get("receipt")),
        }
        if not (deed := next((name for name in deeds if name in asked), None)):
            return screen
        try:
            deeds[deed](asked[deed])
        except InputError as error:
            return phone(asked) | {"refusal": _sentence(error)}
        return phone(asked)

    @api.post("/lead")
    def lead_room() -> Screen:
        asked = _asked()
        code, key = read_code(asked.get("code")), asked.get("key")
        if "command" in asked:
            rooms().command(code, key, asked["command"])
        room, people = rooms().led_by(code, key)
        unknown = (path for path in room.plan if room.data and path not in room.answers)
        if found := answers_of(room, unknown, 0):
            rooms().note_answers(code, found)
        dataset = functools.partial(site.dataset_for, room.data)
        answers = functools.partial(answer_of, room)
        return Projector(room, people, site.course, dataset, answers).screen()

    @api.post("/export")
    def export_room() -> Response:
        asked = _asked()
        code = read_code(asked.get("code"))
        room, people = rooms().led_by(code, asked.get("key"))
        site_url = str(asked.get("origin", ""))[:200] + site.prefix[:-1]
        guessed = {path for person in people.values() for path in person.guesses}
        answers = room.answers | answers_of(room, guessed - room.answers.keys(), _EXPORT_PATIENCE_S)
        title = room.data_title or str(room.data)
        with contextlib.suppress(InputError, Unavailable):
            title = site.dataset_for(room.data).title
        text = results_csv(site.course, people, title, answers, site_url)
        disposition = f'attachment; filename="room-{code}.csv"'
        headers = {"Content-Disposition": disposition}
        return Response(text.encode(errors="replace"), mimetype="text/csv", headers=headers)

    @api.post("/delete")
    def delete_room() -> dict[str, str]:
        asked = _asked()
        rooms().delete(read_code(asked.get("code")), asked.get("key"))
        return {}

    def refuse(status: int, error: Exception) -> tuple[dict[str, str], int]:
        try:
            if isinstance(error, NoSuchRoom | NotAllowed):
                wrong_codes.check(request.remote_addr)
        except TooOften as too_often:
            return refuse(_STATUSES[TooOften], too_often)
        return {"error": _sentence(error)}, status

    for kind, status in _STATUSES.items():
        api.register_error_handler(kind, functools.partial(refuse, status))
    return api


def _attempt(site: Site, _: Progress, code: str, token: object, path: object, link: object) -> None:
    assert site.rooms
    site.rooms.attempt(code, token, path, link)


def _answer(site: Site, _: Progress, path: str, data: str | None) -> tuple[float, str]:
    lesson, dataset = site.course.lesson(path.rpartition("/")[2]), site.dataset_for(data)
    text = LessonText(lesson, lesson_format(lesson, dataset).start(), dataset)
    return float(text.answer()), text.spelled_answer()


def _asked() -> dict[str, Any]:
    request.max_content_length = _MOST_BYTES
    try:
        asked = requested_json()
    except RequestEntityTooLarge:
        asked = None
    if not isinstance(asked, dict):
        raise InputError(f"a request must be a JSON object of at most {_MOST_BYTES:,} bytes")
    return asked


def _sentence(error: Exception) -> str:
    return f"{sentence_case(str(error))}."
