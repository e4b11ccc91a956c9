"""All lessons and challenges: the built-in ones, and any in the teacher's own folder."""

import hashlib
import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ..links.scenario_files import MAX_FILE_BYTES, read_small_file
from ..model.datasets.dataset import Dataset
from ..model.datasets.stand_in import stand_in
from ..model.errors import InputError, unknown
from ..model.folders import DATA
from ..model.formatting import counted
from ..model.importing.files import decoded
from ..model.settings import TEACHING
from .challenge import Challenge, read_challenge
from .lesson import Lesson, read_lesson
from .places import LineError
from .trial import try_challenge, try_lesson

_ENDINGS = {"lessons": ".md", "challenges": ".toml"}
_MOST_PASSED_OVER = 10  # that are named


class Fault(NamedTuple):
    file: str
    text: str
    line: int | None = None
    is_left_out: bool = True  # else the file still opens

    def __str__(self) -> str:
        where = f"{self.file}: line {self.line}" if self.line else self.file
        return f"{'Left out' if self.is_left_out else 'Check'}: {where}: {self.text}"


@dataclass
class Course:
    lessons: dict[str, Lesson] = field(default_factory=dict)  # by number
    challenges: dict[str, Challenge] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    version: str = ""

    def lesson(self, number: str) -> Lesson:
        if number not in self.lessons:
            raise unknown("lesson", number, self.lessons)
        return self.lessons[number]

    def challenge(self, key: str) -> Challenge:
        if key not in self.challenges:
            raise unknown("challenge", key, self.challenges)
        return self.challenges[key]

    def by_path(self) -> dict[str, Lesson | Challenge]:
        pages: list[Lesson | Challenge] = [*self.lessons.values(), *self.challenges.values()]
        return {page.path: page for page in pages}

    def after(self, lesson: Lesson, steps: int = 1) -> Lesson | None:
        ordered = list(self.lessons.values())
        index = ordered.index(lesson) + steps
        return ordered[index] if 0 <= index < len(ordered) else None


def load_course(dataset: Dataset | None = None, own: Path | None = None) -> Course:
    """A teacher's file replaces a built-in one of the same number or name. It is tried on `dataset`."""
    course = Course()
    _add_folder(course, DATA, None)
    if own := own or TEACHING.read():
        if os.path.isdir(own):  # noqa: PTH112 (never raises)
            _add_folder(course, own, dataset or stand_in())
            course.faults += _passed_over(own)
        else:
            course.faults.append(Fault(TEACHING.name, f"{own} is not a folder"))
    course.lessons = dict(sorted(course.lessons.items(), key=lambda item: item[1].number))
    return course


def _visible(folder: Path, pattern: str) -> list[Path]:
    return sorted(path for path in folder.glob(pattern) if not path.name.startswith("."))


def _course_files(folder: Path) -> list[Path]:
    return [
        path
        for kind, ending in _ENDINGS.items()
        for path in _visible(folder, f"{kind}/*")
        if path.suffix.lower() == ending
    ]


def _passed_over(folder: Path) -> list[Fault]:
    inside = [path for kind in _ENDINGS for path in _visible(folder, f"{kind}/*")]
    for path in _visible(folder, "*"):
        if path.name not in _ENDINGS:
            inside += _visible(path, "*") or [path]
    read = set(_course_files(folder))
    faults = [
        Fault(
            path.relative_to(folder).as_posix(), "only lessons/*.md and challenges/*.toml are read"
        )
        for path in inside
        if path not in read
    ]
    if (more := len(faults) - _MOST_PASSED_OVER) > 0:
        faults[_MOST_PASSED_OVER:] = [Fault("…", counted(more, "more such file"))]
    return faults if inside else [Fault(folder.name, "the folder has no lessons or challenges")]


def _add_folder(course: Course, folder: Path, dataset: Dataset | None) -> None:
    """With no dataset, nothing is run: the built-in files are tried by the tests."""
    names: dict[str, str] = {}  # of the files that were read, by their page
    for path in _course_files(folder):
        name = f"{path.parent.name}/{path.name}"
        try:
            source = _source(path)
            page = _add(course, path, source, dataset)
        except LineError as error:
            course.faults.append(Fault(name, error.fault, error.line))
            continue
        except InputError as error:
            course.faults.append(Fault(name, str(error)))
            continue
        doubts = sorted(page.place.doubts, key=lambda doubt: doubt.line)
        course.faults += [Fault(name, one.fault, one.line, is_left_out=False) for one in doubts]
        course.version = hashlib.sha256((course.version + name + source).encode()).hexdigest()
        if page.path in names:
            course.faults.append(Fault(names[page.path], f"{name} has the same number or name"))
        names[page.path] = name


def _source(path: Path) -> str:
    raw = read_small_file(path)
    if len(raw) > MAX_FILE_BYTES:
        raise InputError("the file has more than 1 MB")
    try:
        text = decoded(raw)
    except InputError:
        raise InputError("save the file as UTF-8") from None
    return "\n".join(text.splitlines())


def _add(course: Course, path: Path, source: str, dataset: Dataset | None) -> Lesson | Challenge:
    number, name = re.fullmatch(r"(\d*)-?(.*)", path.stem, re.A | re.S).groups()  # type: ignore[union-attr]
    if path.suffix.lower() == ".toml":
        key = "-".join(re.findall(r"[a-z0-9]+", name.lower())) or number or "challenge"
        challenge = read_challenge(key, source)
        if dataset:
            try_challenge(challenge, dataset)
        course.challenges[key] = challenge
        return challenge
    if not number:
        raise InputError("a lesson's file name must start with its number")
    lesson = read_lesson(int(number), source)
    if dataset:
        try_lesson(lesson, dataset)
    course.lessons[str(lesson.number)] = lesson
    return lesson
