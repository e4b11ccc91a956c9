import re

import pytest

from hourly_energy.links.edits import apply_edit
from hourly_energy.model.errors import InputError
from hourly_energy.model.folders import DATA
from hourly_energy.model.household.sizing import supply_pct
from hourly_energy.model.national.results.summary import summarise, unmet_hours
from hourly_energy.model.national.simulate import simulate
from hourly_energy.teaching.answer_key import challenge_answers, lesson_answers
from hourly_energy.teaching.course import load_course
from hourly_energy.teaching.lesson_links import charted, lesson_format
from hourly_energy.teaching.rooms.plans import PLANS

from support.material import CHECKOUT

COURSE = load_course()
LESSON = (DATA / "lessons" / "2-flat-demand.md").read_text(encoding="utf-8")
CHALLENGE = re.search(r"```toml\n(.*?)```", (CHECKOUT / "docs" / "teaching.md").read_text(), re.S)[
    1
]


def is_solved(challenge, scenario, dataset):
    return challenge.tried(scenario, dataset)[0].is_solved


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


@pytest.mark.parametrize("key", COURSE.challenges)
def test_each_solution_lies_on_the_steps_of_its_sliders(key):
    challenge = COURSE.challenge(key)
    for name, value in challenge.solution.changes.items():
        if (control := challenge.controls[name]).is_numeric:
            steps = (value - control.slider[0]) / control.step
            assert control.slider[0] <= value <= control.slider[1]
            assert steps == pytest.approx(round(steps))


@pytest.mark.parametrize(
    ("key", "trick", "missed"),
    [
        ("move-the-cars", {"ev_battery_gwh": 0}, "The cars keep"),
        ("move-the-cars", {"ev_battery_gwh": 600}, "The cars keep"),
        ("keep-the-lights-on", {"electricity_store_gw": 5000}, "Stay within"),
        ("december-2010", {"heat_store_gwh": 1e6}, "Stay within"),
        ("december-2010", {"offshore_wind_gw": 50}, "No living off"),
        ("least-generation", {"offshore_wind_gw": 90, "methane_store_gwh": 2e5}, "Fuel stores end"),
        ("last-of-the-gas", {"offshore_wind_gw": 20, "gas_ccs_gw": 40}, "All gas"),
        (
            "let-the-price-do-it",
            {"demand_elasticity": -0.66, "scarcity_price_ratio": 100, "responsive_demand_pct": 100},
            "Stay within",
        ),
    ],
)
def test_a_trick_does_not_solve_a_challenge(real, key, trick, missed):
    challenge = COURSE.challenge(key)
    run = simulate(challenge.solution.changed(trick), real)
    goals = challenge.progress(run, summarise(run)).goals
    assert any(goal.label.startswith(missed) and not is_met for goal, _, is_met in goals)


@pytest.mark.parametrize(
    "key", sorted(COURSE.challenges.keys() - {"last-of-the-gas", "clean-by-2035"})
)
def test_no_challenge_with_fuels_is_solved_while_one_is_short(key):
    challenge = COURSE.challenge(key)
    limits = {goal.result: goal.at_most for goal in challenge.goals + challenge.rules}
    assert limits["other_unmet_hours"] == 0


def test_an_hour_counts_once_however_many_fuels_are_short(stand_in):
    challenge = COURSE.challenge("no-wind")
    run = simulate(challenge.preset.scenario(), stand_in)
    summary = summarise(run)
    _, short_hours, _ = challenge.progress(run, summary).goals[1]
    assert unmet_hours(summary, "hydrogen") <= short_hours <= stand_in.hours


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
    solutions = [solution.text for solution in challenge_answers(COURSE, real)]
    assert all("Score" in text and "true" not in text for text in solutions)
    assert "Turn on “Vehicles supply the grid”" in " ".join(solutions)
    assert 20 < float(answers["10. Your own sun"][0][1][:-1]) < 34  # the UK's standard tables
    assert 30 < float(answers["11. The odds"][0][1][:-3]) < 31


@pytest.mark.parametrize("length", PLANS)
def test_the_guide_has_the_rooms_plans_and_they_fit_their_length(length):
    guide = (DATA / "workshop_guide.md").read_text(encoding="utf-8")
    table = re.search(r"^\| What .*?\n\n", guide, re.M | re.S)[0].strip().splitlines()
    heading, _, *rows = ([cell.strip() for cell in line.split("|")] for line in table)
    column = heading.index(str(length))
    minutes = {row[1]: int(row[column]) for row in rows if row[column]}
    stops = [(what.partition("(..")[2][:-1], n) for what, n in minutes.items() if "(.." in what]
    assert stops == list(PLANS[length].items())
    assert sum(minutes.values()) == length


@pytest.mark.parametrize("solar_kw", [1, 8])
def test_lesson_4_keeps_the_years_energy_while_the_mix_moves(stand_in, solar_kw):
    start = lesson_format(COURSE.lesson("4"), stand_in).read("")
    link = apply_edit(start, {"set": {"solar_pv_kw": solar_kw}}, stand_in)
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


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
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
    assert fault.file == name and cause in str(fault)
    assert course.lessons.keys() == COURSE.lessons.keys()


CAPACITY = "{{ mine.capacity_kw }}"
ANSWER = "answer = \"alone('offshore_wind')"


@pytest.mark.parametrize(
    ("source", "old", "new", "cause"),
    [
        (LESSON, CAPACITY, "{{ mine.capacity_kw }", "unexpected '}'"),
        (LESSON, CAPACITY, "{ mine.capacity_kw }}", "lacks a {"),
        (LESSON, CAPACITY, "{{ myne.capacity_kw }}", "unknown name 'myne'"),
        (LESSON, CAPACITY, "{{ mine }}", "add one after a dot"),
        (LESSON, CAPACITY, "{% if home.battery_kwh %}{{ mine.x }}{% endif %}", "unknown name 'x'"),
        (LESSON, ANSWER, ANSWER.replace(")", ", kw='1 kW')"), "kw must be a number, not '1 kW'"),
        (LESSON, "alone('solar_pv').capacity_kw", "alone('sun').x", "unknown technology 'sun'"),
        (LESSON, "all = 0.5", "all = '1 kW'", "all must be a number"),
        (LESSON, "step = 1", "step = 0", "step must be above 0"),
        (CHALLENGE, '"backup_twh"', '"backup"', "unknown result 'backup'"),
        (CHALLENGE, '"GWh" }', '"GWh"', "Unclosed inline table"),
        (CHALLENGE, ', unit = "TWh/y"', "", "unit is missing"),
    ],
    ids=range(12),
)
def test_a_slip_is_found_as_the_file_loads_and_named_by_its_line(
    with_file, source, old, new, cause
):
    name = "lessons/12.md" if source is LESSON else "challenges/x.toml"
    line = source[: source.index(old)].count("\n") + 1
    course = with_file(name, source.replace(old, new, 1))
    (fault,) = course.faults
    assert str(fault).startswith(f"Left out: {name}: line {line}: ") and cause in fault.text
    assert course.by_path().keys() == COURSE.by_path().keys()


@pytest.mark.parametrize("name", ["lessons/12.md.txt", "lessons/x.toml", "lesson/12.md", "12.md"])
def test_a_file_that_was_passed_over_is_named(with_file, name):
    (fault,) = with_file(name, LESSON).faults
    assert f"{name}: only lessons/*.md" in str(fault)


def test_of_two_files_with_one_number_the_loser_is_named(with_file):
    with_file("lessons/12-a.md", LESSON)
    (fault,) = with_file("lessons/12-b.md", LESSON).faults
    assert str(fault) == "Left out: lessons/12-a.md: lessons/12-b.md has the same number or name"


def test_a_period_may_be_written_without_quotes(with_file, stand_in):
    text = CHALLENGE + "from = 2010-12-01\nto = 2010-12-07"
    period = with_file("challenges/x.toml", text).challenge("x").period
    assert period.describe(stand_in) == "1 Dec 2010 to 7 Dec 2010"


def test_version_2_lessons_on_a_home_and_on_the_odds_still_open(command, real_data):
    assert command("check", CHECKOUT / "tests/released/teaching-v2") == 0


def test_version_1_lessons_and_challenges_still_open(monkeypatch, stand_in):
    monkeypatch.setenv("HOURLY_ENERGY_TEACHING", str(CHECKOUT / "tests/released/teaching-v1"))
    course = load_course()
    assert course.faults == []
    assert course.challenge("move-the-cars").score.result == "ev_battery_gwh"
    assert all("Score" in solution.text for solution in challenge_answers(course, stand_in))


def test_a_pathways_challenge_holds_each_plant_to_its_pace(real):
    challenge = COURSE.challenge("clean-by-2035")
    rushed = challenge.link_format(real).read("?v=2&2035.offshore_wind_gw=80").scenario
    broken = {goal.result: value for goal, value, _ in challenge.tried(rushed, real)[0].goals}
    assert broken["fastest_offshore_wind_gw"] == pytest.approx((80 - 15.3) / 5 + 15.3 / 30)
    with pytest.raises(InputError, match=r"2035\.nuclear_gw is locked"):
        challenge.link_format(real).read("?v=2&2035.nuclear_gw=20")
