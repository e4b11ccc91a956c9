import re

import pytest

from hourly_energy.model.errors import InputError
from hourly_energy.model.folders import DATA
from hourly_energy.model.household.sizing import supply_pct
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.simulate import simulate
from hourly_energy.sharing.edits import apply_edit
from hourly_energy.teaching.answer_key import challenge_answers, lesson_answers
from hourly_energy.teaching.course import load_course
from hourly_energy.teaching.lesson_links import charted, lesson_format

from support.material import CHECKOUT

COURSE = load_course()
LESSON = (DATA / "lessons" / "2-flat-demand.md").read_text(encoding="utf-8")
CHALLENGE = re.search(r"```toml\n(.*?)```", (CHECKOUT / "docs" / "teaching.md").read_text(), re.S)[
    1
]


def is_solved(challenge, scenario, dataset):
    run = simulate(scenario, dataset)
    return challenge.progress(run, summarise(run)).is_solved


@pytest.fixture
def with_file(tmp_path, monkeypatch):
    def load(name, text, encoding="utf-8"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(text.encode(encoding))
        monkeypatch.setenv("HOURLY_ENERGY_TEACHING", str(tmp_path))
        return load_course()

    return load


def test_the_built_in_course_is_whole():
    assert COURSE.faults == []
    assert len(COURSE.lessons) >= 7
    assert len(COURSE.challenges) >= 5


@pytest.mark.parametrize("data", ["real", "stand_in"])
@pytest.mark.parametrize("key", COURSE.challenges)
def test_each_challenge_starts_unsolved_and_can_be_solved(request, data, key):
    challenge, dataset = COURSE.challenge(key), request.getfixturevalue(data)
    assert not is_solved(challenge, challenge.preset.scenario(), dataset)
    assert is_solved(challenge, challenge.solution, dataset)


def test_a_link_cannot_unlock_a_parameter(stand_in):
    link, faults = (
        COURSE.challenge("december-2010")
        .link_format(stand_in)
        .read_where_valid("?backup_gw=99&wave_gw=1")
    )
    assert (link.scenario.changes, faults) == ({"wave_gw": 1}, ["backup_gw is locked here"])


def test_the_answer_key_comes_from_the_model(real):
    answers = lesson_answers(COURSE, real)
    assert answers["2. Flat demand"][0][1] == "76.4%"
    assert all(question != "No answer:" for items in answers.values() for question, _ in items)
    assert all("Score" in solution.text for solution in challenge_answers(COURSE, real))


def test_the_guide_adds_up_to_90_minutes():
    rows = re.findall(
        r"^\| (\d):(\d\d) \| (\d+) \|", (DATA / "workshop_guide.md").read_text(), re.M
    )
    clock = 0
    for hour, minute, length in rows:
        assert 60 * int(hour) + int(minute) == clock
        clock += int(length)
    assert clock == 90


def test_lesson_4_keeps_the_years_energy_while_the_mix_moves(stand_in):
    start = lesson_format(COURSE.lesson("4"), stand_in).read("")
    link = apply_edit(start, {"set": {"solar_pv_kw": 1}}, stand_in)
    assert supply_pct(link.scenario, stand_in) == pytest.approx(100, abs=0.05)
    assert apply_edit(link, {"reset": "solar_pv_kw"}, stand_in).scenario.changes == {}


@pytest.mark.parametrize("number", ["2", "5", "6", "7"])
def test_sizing_buttons_hit_their_target_and_survive_the_link(stand_in, number):
    kind = lesson_format(COURSE.lesson(number), stand_in)
    link = kind.read(apply_edit(kind.read(""), {"match": 120}, stand_in).address(stand_in))
    assert supply_pct(charted(link), stand_in) == pytest.approx(120, abs=0.1)


def test_there_is_no_matching_without_demand_or_supply(stand_in):
    for number, query, cause in [
        ("2", "?appliances_kwh=0", "no demand"),
        ("7", "?offshore_wind_kw=0", "no supply"),
    ]:
        link = lesson_format(COURSE.lesson(number), stand_in).read(query)
        with pytest.raises(InputError, match=cause):
            apply_edit(link, {"match": 100}, stand_in)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_teacher_adds_a_lesson_without_python(with_file, encoding):
    text = LESSON.replace("Flat demand", "Café").replace("\n", "\r\n")
    assert with_file("lessons/12-mine.md", text, encoding).lesson("12").title == "Café"


def test_the_documented_challenge_works(with_file, stand_in):
    challenge = with_file("challenges/Less Gas.toml", CHALLENGE).challenge("less-gas")
    assert not is_solved(challenge, challenge.preset.scenario(), stand_in)
    assert is_solved(challenge, challenge.solution, stand_in)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("lessons/9.md", LESSON.replace('title = "', "title = "), "line 2"),
        ("lessons/9.md", LESSON.replace("buttons", "butons"), "did you mean buttons"),
        ("lessons/9.md", LESSON.replace("3300", "-1"), "appliances_kwh must be"),
        ("lessons/9.md", LESSON.replace("# Try", "# Do"), "'# Try' is missing"),
        ("lessons/mine.md", LESSON, "start with its number"),
        ("challenges/x.toml", CHALLENGE.replace("at_most = 7, ", ""), "needs at_most"),
        (
            "challenges/x.toml",
            CHALLENGE.replace("solution = {", "solution = { wave_gw = 1,"),
            "wave_gw is locked",
        ),
        ("challenges/x.toml", CHALLENGE.replace("hint", "# hint"), "hint is missing"),
    ],
    ids=range(8),
)
def test_a_broken_file_is_named_and_the_rest_still_work(with_file, name, text, cause):
    course = with_file(name, text)
    (fault,) = course.faults
    assert fault.startswith(name) and cause in fault
    assert course.lessons.keys() == COURSE.lessons.keys()


def test_a_slip_in_a_template_is_named(with_file, stand_in):
    course = with_file(
        "lessons/9.md", LESSON.replace("alone('solar_pv').capacity_kw", "alone('sun').x")
    )
    assert (
        "in the text of lesson 9: unknown technology 'sun'"
        in lesson_answers(course, stand_in)["9. Flat demand"][0][1]
    )
