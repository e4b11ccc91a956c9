"""`hourly-energy lesson`"""

from argparse import Namespace

from ..model.formatting import amount
from ..teaching.course import load_course
from ..teaching.lesson_report import lesson_report
from .printing import notice, print_json, print_table
from .reading import read_changes, read_dataset


def execute(arguments: Namespace) -> None:
    dataset = read_dataset(arguments)
    course = load_course(dataset)
    for fault in course.faults:
        notice(str(fault))
    lesson, changes = course.lesson(arguments.number), read_changes(arguments)
    report = lesson_report(lesson, changes, dataset)
    if arguments.json:
        print_json(report)
        return
    columns = report.get("technologies") or {"value": report["summary"]}
    keys = next(iter(columns.values()))
    print(f"Lesson {lesson.number}: {lesson.title} ({dataset.title})\n")
    print_table(
        [("", *columns), *((key, *(amount(c[key]) for c in columns.values())) for key in keys)]
    )
    if "verdict" in report:
        print(f"\n{report['verdict']}")
