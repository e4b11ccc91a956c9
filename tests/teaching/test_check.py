"""A teacher's ordinary mistakes are each named, with their line."""

import shutil

import pytest

from hourly_energy.model.folders import DATA
from hourly_energy.teaching.course import load_course

LESSON = """+++
title = "Mine"
summary = \"""
A summary, in which a line says
title = nothing.\"""
point = "A point."
technology = "solar_pv"
days = 7
controls = [
  "battery_kwh",  # a comment that says question = 1
  "cop",
]

[capacity]
all = 1

[guess]
question = "How much?"
unit = "kWh"
most = 9000
step = 100
answer = "alone('solar_pv', kw=1).supply_kwh"

[[worksheet]]
question = "First?"
answer = "{{ mine.supply_kwh }} kWh"

[[worksheet]]
question = "Second?"
answer = \"""
It is
{{ mine.demand_kwh }} kWh\"""
+++

# Predict

Think of home. Then of `mine.supply_kwh` in code, and of heat(s).

# Try

Slide.

# Explain

You made
{{ mine.unmet_kwh }} kWh.
"""
CHALLENGE = """title = "Mine"
task = "Close the gaps."
hint = "Backup."
free = ["backup_gw"]
from = "2010-12"
score = { label = "Backup", result = "backup_gw", unit = "GW" }
goals = [
  { label = "Few", result = "unmet_hours", at_most = 9, unit = "h" },
  { label = "Small", result = "backup_gw", at_most = 110, unit = "GW" },
]
sliders = { backup_gw = [0, 120] }

[parameters]
wave_gw = 15
tidal_gw = 25

[solution]
backup_gw = 100
"""
OPENS, LEFT_OUT = False, True
# What is replaced, by what; the text whose line is named, if another; and how it ends.
IN_A_LESSON = [
    ("most = 9000", "most = 200", None, "nobody can guess the answer", OPENS),
    ("{{ mine.unmet_kwh }}", "{ mine.unmet_kwh }", None, "just as it is typed", OPENS),
    ("{{ mine.unmet_kwh }}", "mine.unmet_kwh", None, "just as it is typed", OPENS),
    ("{{ mine.supply_kwh }}", "alone('wave').supply_kwh", None, "just as it is typed", OPENS),
    ("How much?", "How much of {{ start.cop }}?", None, "question is shown just", OPENS),
    ("Second?", "{ cop }?", None, "question is shown just", OPENS),
    ("A point.", "{{ mine.x }}", None, "point is shown just", OPENS),
    ("+++\n\n#", "+++\nWelcome.\n#", "Welcome.", "never shown", OPENS),
    ("Slide.", "# Try ", "# Try ", "second '# Try'", OPENS),
    ("days = 7", "days = -5", None, "days should be at least 1", OPENS),
    ("{{ mine.demand_kwh }}", "{{ mine.demnd_kwh }}", None, "unknown name 'demnd_kwh'", LEFT_OUT),
    ("{{ mine.supply_kwh }}", "{{ mine.supply_kwh", None, "end of", LEFT_OUT),
    ('question = "Second?"', "question = 2", None, "question must be text", LEFT_OUT),
    ('question = "Second?"', 'qestion = "?"', None, "unknown setting", LEFT_OUT),
    (
        '\n[[worksheet]]\nquestion = "Second?"',
        "\n[[worksheet ]]",
        "[[worksheet ]]",
        "question is missing",
        LEFT_OUT,
    ),
    ('"cop"', '"cup"', None, "unknown parameter 'cup'", LEFT_OUT),
    ('"""\n+++', '"""\n++ ', "++ ", "must end with a line of +++", LEFT_OUT),
    ('title = "Mine"\n', "", "+++", "title is missing", LEFT_OUT),
    ("# Try", "## Try", None, "'# Try' is missing", LEFT_OUT),
    ("all = 1", "sun = 1", None, "unknown setting 'sun'", LEFT_OUT),
    ("step = 100", "step = true", None, "step must be a number", LEFT_OUT),
    ("most = 9000", "most = inf", None, "finite", LEFT_OUT),
    ("kw=1).supply_kwh", "kw=1).supply", None, "unknown name 'supply'", LEFT_OUT),
]
IN_A_CHALLENGE = [
    ('"backup_gw", at_most = 110', '"unmet_hours", at_least = 10', None, "cannot be both", OPENS),
    ("backup_gw = 100", "backup_gw = 20", "[solution]", "the solution misses 'Few'", OPENS),
    ('"2010-12"', '"2030"', None, "outside the data", OPENS),
    ('"Backup."', '"{{ start.backup_gw }}"', None, "hint is shown just", OPENS),
    ('hint = "Backup."\n', "", "title", "hint is missing", LEFT_OUT),
    ("tidal_gw = 25", "tidal_gw = -5", None, "tidal_gw must be", LEFT_OUT),
    ("tidal_gw = 25", "tide_gw = 5", None, "unknown parameter", LEFT_OUT),
    ("backup_gw = 100", "wave_gw = 100", None, "wave_gw is locked", LEFT_OUT),
    ('result = "backup_gw", at', 'result = "backup", at', None, "unknown result", LEFT_OUT),
    ("at_most = 110", 'at_most = "110"', None, "at_most must be a number", LEFT_OUT),
    ("[0, 120]", "[120]", None, "two ends", LEFT_OUT),
    ('"2010-12"', '"December"', None, "from must", LEFT_OUT),
]


def course_with(folder, name, text):
    (folder / name).parent.mkdir()
    (folder / name).write_text(text)
    return load_course(own=folder)


@pytest.mark.parametrize(
    ("name", "text"), [("lessons/20.md", LESSON), ("challenges/x.toml", CHALLENGE)], ids=range(2)
)
def test_the_files_start_sound(tmp_path, name, text):
    assert course_with(tmp_path, name, text).faults == []


@pytest.mark.parametrize("case", [*IN_A_LESSON, *IN_A_CHALLENGE], ids=lambda case: case[3])
def test_a_mistake_is_named_by_its_line(tmp_path, case):
    old, new, at, cause, is_left_out = case
    name, source, page = (
        ("lessons/20.md", LESSON, "/lessons/20")
        if case in IN_A_LESSON
        else ("challenges/x.toml", CHALLENGE, "/challenges/x")
    )
    text = source.replace(old, new, 1)
    line = text[: text.index(at) if at else source.index(old)].count("\n") + 1
    course = course_with(tmp_path, name, text)
    fault = course.faults[0]
    assert (fault.line, fault.is_left_out) == (line, is_left_out) and cause in fault.text, fault
    assert (page in course.by_path()) != is_left_out


def test_a_setting_that_slipped_under_a_table_is_pointed_to(tmp_path):
    text = CHALLENGE.replace('hint = "Backup."\n', "") + 'hint = "Backup."'
    (fault,) = course_with(tmp_path, "challenges/x.toml", text).faults
    assert (fault.line, fault.text) == (text.count("\n") + 1, "hint must stand above [solution]")


def test_the_command_passes_the_built_in_files_and_names_a_slip(command, real_data, tmp_path):
    for kind in ("lessons", "challenges"):
        shutil.copytree(DATA / kind, tmp_path / kind)
    assert command("check", tmp_path) == 0 and "All is well" in command.out
    shutil.rmtree(tmp_path / "lessons")
    (tmp_path / "challenges" / "x.toml").write_text(CHALLENGE.replace("2010-12", "2030"))
    assert command("check", tmp_path) == 2
    assert command.out.startswith("Check: challenges/x.toml: line 5: ") and "1 thing" in command.err
    assert "not a folder" in command.refusal("check", tmp_path / "none")
