"""All lessons and challenges: the built-in ones, and any in the teacher's own folder."""

import hashlib
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from ..model.errors import InputError, unknown
from ..model.folders import DATA, expanded
from ..sharing.scenario_files import MAX_FILE_BYTES, read_small_file
from .challenge import Challenge, read_challenge
from .lesson import Lesson, read_lesson


@dataclass
class Course:
    lessons: dict[str, Lesson] = field(default_factory=dict)  # by number
    challenges: dict[str, Challenge] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)  # of files that were left out
    version: str = ""

    def lesson(self, number: str) -> Lesson:
        if number not in self.lessons:
            raise unknown("lesson", number, self.lessons)
        return self.lessons[number]

    def challenge(self, key: str) -> Challenge:
        if key not in self.challenges:
            raise unknown("challenge", key, self.challenges)
        return self.challenges[key]

    def after(self, lesson: Lesson, steps: int = 1) -> Lesson | None:
        ordered = list(self.lessons.values())
        index = ordered.index(lesson) + steps
        return ordered[index] if 0 <= index < len(ordered) else None


def load_course() -> Course:
    """A teacher's file replaces a built-in one of the same number or name. A broken one is named."""
    course, folders = Course(), [DATA]
    if own := os.environ.get("HOURLY_ENERGY_TEACHING"):
        if os.path.isdir(expanded(own)):  # noqa: PTH112 (never raises)
            folders.append(expanded(own))
        else:
            course.faults.append(f"HOURLY_ENERGY_TEACHING: {own} is not a folder")
    for folder in folders:
        for path in sorted(
            [*folder.glob("lessons/*.[mM][dD]"), *folder.glob("challenges/*.[tT][oO][mM][lL]")]
        ):
            try:
                _add(course, path)
            except InputError as error:
                course.faults.append(f"{path.parent.name}/{path.name}: {error}")
    course.lessons = dict(sorted(course.lessons.items(), key=lambda item: item[1].number))
    return course


def _add(course: Course, path: Path) -> None:
    raw = read_small_file(path)
    if len(raw) > MAX_FILE_BYTES:
        raise InputError("the file has more than 1 MB")
    try:
        text = raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        raise InputError("save the file as UTF-8") from None
    text = "\n".join(text.splitlines())
    course.version = hashlib.sha256((course.version + path.name + text).encode()).hexdigest()
    number, name = re.fullmatch(r"(\d*)-?(.*)", path.stem, re.A | re.S).groups()  # type: ignore[union-attr]
    if path.suffix.lower() == ".toml":
        key = "-".join(re.findall(r"[a-z0-9]+", name.lower())) or number or "challenge"
        course.challenges[key] = read_challenge(key, text)
    elif number:
        course.lessons[str(int(number))] = read_lesson(int(number), text)
    else:
        raise InputError("a lesson's file name must start with its number")
