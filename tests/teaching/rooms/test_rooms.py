import csv
import io
import json
import sqlite3

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hourly_energy.model.errors import InputError
from hourly_energy.model.national.results.summary import summary_of
from hourly_energy.serving.rooms.short_links import ShortLinks
from hourly_energy.serving.storage.sqlite import SqliteRecords
from hourly_energy.teaching.course import load_course
from hourly_energy.teaching.rooms.plans import PLANS
from hourly_energy.teaching.rooms.records import HEAD, MOST_PEOPLE, NoSuchRoom, NotAllowed
from hourly_energy.teaching.rooms.results import results_csv
from hourly_energy.teaching.rooms.rooms import Rooms, read_code
from hourly_energy.teaching.rooms.screens import Projector, phone_screen

from support.material import CHECKOUT

COURSE = load_course()
KWH, SHARE, LIGHTS = "/lessons/1", "/lessons/2", "/challenges/keep-the-lights-on"


def token(name):
    return name.encode().hex().ljust(16, "0")[:64]


class Hall:
    """One room, in which people are known by the name that they joined with."""

    def __init__(self, store, dataset, opened=None):
        self.rooms, self.dataset = Rooms(store, COURSE, lambda _: dataset), dataset
        self.code, self.key = opened or self.rooms.open()

    def join(self, *names):
        for name in names:
            self.rooms.join(self.code, token(name), name)

    def guess(self, name, typed, path=SHARE):
        self.rooms.guess(self.code, token(name), path, typed)

    def attempt(self, name, link):
        self.rooms.attempt(self.code, token(name), LIGHTS, link)

    def command(self, **command):
        self.rooms.command(self.code, self.key, command)
        return self.projector()

    def projector(self):
        led = self.rooms.led_by(self.code, self.key)
        return Projector(*led, COURSE, lambda: self.dataset, lambda _: (76.4, "76.4")).screen()

    def phone(self, name):
        return phone_screen(*self.rooms.seen_by(self.code, token(name)), COURSE)

    def id_of(self, name):
        return next(p["id"] for p in self.projector()["people"] if p["name"] == name)

    def export(self):
        _, people = self.rooms.led_by(self.code, self.key)
        text = results_csv(
            COURSE, people, self.dataset.title, dict.fromkeys(COURSE.by_path(), 76.4), "http://hall"
        )
        return list(csv.DictReader(io.StringIO(text.removeprefix("\ufeff"))))


@pytest.fixture
def hall(tmp_path, stand_in):
    hall = Hall(SqliteRecords(tmp_path / "rooms.sqlite"), stand_in)
    hall.join("Ada", "Bo", "Cy")
    return hall


def test_a_code_is_read_as_people_type_it(hall):
    assert read_code(f" {hall.code[:3].lower()}-{hall.code[3:]} ") == hall.code
    for typed in ("", "BCD", "AAAAAA", None, "B" * 999):
        with pytest.raises(NoSuchRoom):
            read_code(typed)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        (" aDA ", "already called"),
        ("A\u200bda", "already called"),
        ("Ａda", "already called"),
        (" \u202e\u3164\n", "type a name"),
        ("x" * 31, "at most 30"),
        (["Di"], "must be text"),
    ],
)
def test_a_name_must_be_visible_short_and_ones_own(hall, name, cause):
    with pytest.raises(InputError, match=cause):
        hall.rooms.join(hall.code, token("new"), name)


def test_joining_twice_takes_one_seat_even_behind_a_closed_door(hall):
    hall.command(door="closed")
    hall.join("Ada")
    with pytest.raises(NotAllowed, match="door"):
        hall.join("Di")
    hall.guess("Ada", 5)
    assert len(hall.command(door="open")["people"]) == 3


def test_a_room_and_a_server_fill_up(hall, monkeypatch):
    hall.join(*map(str, range(MOST_PEOPLE - 3)))
    with pytest.raises(NotAllowed, match="full, with 200"):
        hall.join("Di")
    hall.command(remove=hall.id_of("Bo"))
    hall.join("Di")
    monkeypatch.setattr("hourly_energy.teaching.rooms.rooms.MOST_ROOMS", 1)
    with pytest.raises(InputError, match="limit of 1 rooms"):
        hall.rooms.open()


@pytest.mark.parametrize(
    ("path", "typed", "sent"),
    [
        (KWH, "4,000", "4,000 kWh"),
        (SHARE, "70%", "70%"),
        (SHARE, "70,5", "70.5%"),
        (SHARE, 0, "0%"),
    ],
)
def test_a_guess_is_read_as_it_was_typed(hall, path, typed, sent):
    hall.guess("Ada", typed, path)
    hall.command(go=path)
    assert hall.phone("Ada")["place"]["sent"] == sent


@pytest.mark.parametrize("typed", ["101", "-1", "lots", "", "nan", None, True, [1]])
def test_a_refused_guess_is_not_counted(hall, typed):
    with pytest.raises(InputError, match="your guess must be"):
        hall.guess("Ada", typed)
    assert not any(hall.command(go=SHARE)["stage"]["guessed"])


def test_guesses_stay_secret_until_the_facilitators_word(hall):
    hall.guess("Ada", 61.25)
    hall.guess("Ada", 61.25)
    with pytest.raises(InputError, match="first guess stands"):
        hall.guess("Ada", 76)
    hall.guess("Bo", 100)
    before = hall.command(go=SHARE)
    assert before["stage"]["guessed"] == [True, True, False]
    assert not any(n in json.dumps([before, hall.phone("Bo")]) for n in ("61.25", "76.4"))

    answer = hall.command(reveal=SHARE)["stage"]["answer"]
    assert [one["labels"] for one in answer["closest"]] == [["Ada"], ["Bo"]]
    assert (answer["counts"][12], answer["counts"][19], sum(answer["counts"])) == (1, 1, 2)
    assert "step=explain" in hall.phone("Cy")["place"]["query"]
    with pytest.raises(InputError, match="answer has been shown"):
        hall.guess("Cy", 76.4)


def test_a_clicker_walks_the_whole_plan_and_back(hall):
    def walk(way):
        screen, texts = hall.projector(), []
        while move := screen[way]:
            hall.command(**move["command"])
            screen = hall.command(**move["command"])  # as when a request is sent twice
            texts.append(move["text"])
        return texts

    hall.command(plan=list(PLANS[20]))
    assert walk("onward") == [
        "Start: Flat demand",
        "Show the answer",
        "Next: Keep the lights on",
        "Finish",
    ]
    assert walk("back") == ["Back", "Back", "Hide the answer", "Back"]


def test_the_scoreboard_goes_by_the_challenges_own_score(hall, stand_in):
    store = "&electricity_store_gwh=200&electricity_store_gw=90&electricity_store_rule=planned"
    hall.attempt("Ada", "?backup_gw=90")
    hall.attempt("Bo", f"?backup_gw=85{store}&name=Mine&data={'f' * 24}")
    for worse in ("?backup_gw=100", "?backup_gw=1"):
        hall.attempt("Bo", worse)
    hall.attempt("Cy", "?backup_gw=2")
    hall.attempt("Cy", "?backup_gw=10")
    bo, ada, cy = hall.command(go=LIGHTS)["stage"]["entries"]
    assert [(e["label"], e["rank"], e["score"]) for e in (bo, ada, cy)] == [
        *(("Bo", 1, "85 GW"), ("Ada", 2, "90 GW"), ("Cy", None, "10 GW"))
    ]
    assert bo["cost"] > ada["cost"]
    run = summary_of(
        COURSE.by_path()[LIGHTS].preset.scenario().changed({"backup_gw": 10}), stand_in
    )
    assert (cy["cost"], cy["shortHours"]) == (run["cost_bn_gbp"], run["unmet_hours"])
    hall.attempt("Cy", "?backup_gw=85")
    assert [e["rank"] for e in hall.projector()["stage"]["entries"]] == [1, 1, 3]


def test_a_mix_with_a_locked_setting_or_from_a_stranger_is_refused(hall):
    with pytest.raises(InputError, match="nuclear_gw is locked"):
        hall.attempt("Ada", "?nuclear_gw=99&backup_gw=0")
    with pytest.raises(NotAllowed):
        hall.attempt("Stranger", "")
    assert hall.command(go=LIGHTS)["stage"]["entries"] == []


def test_a_mix_holds_still_while_it_is_discussed_and_goes_with_its_author(hall):
    hall.command(go=LIGHTS)
    hall.attempt("Ada", "?backup_gw=90")
    hall.command(discuss=hall.id_of("Ada"))
    hall.attempt("Ada", "?backup_gw=88")
    (change,) = hall.projector()["stage"]["discussed"]["changes"]
    assert (change["from"], change["to"]) == ("45\xa0GW", "90\xa0GW")
    stage = hall.command(remove=hall.id_of("Ada"))["stage"]
    assert (stage["discussed"], stage["entries"], hall.phone("Ada")["you"]) == (None, [], None)


def test_hidden_names_leave_every_stage(hall):
    hall.guess("Ada", 70)
    hall.attempt("Ada", "?backup_gw=90")
    hall.command(hide_names=True)
    for command in (
        {"reveal": SHARE},
        {"go": LIGHTS},
        {"discuss": hall.id_of("Ada")},
        {"go": "end"},
    ):
        shown = json.dumps(hall.command(**command)["stage"])
        assert "Team 1" in shown and "Ada" not in shown


@pytest.mark.parametrize(
    "command",
    [
        {"plan": []},
        {"plan": ["/data"]},
        {"go": "/lessons/5"},
        {"door": 1},
        {"rename": "x"},
        {"x": 1},
    ],
)
def test_a_bad_command_changes_nothing(hall, command):
    before = hall.projector()
    with pytest.raises(InputError):
        hall.command(**command)
    assert hall.projector() == before


def test_a_lesson_whose_file_has_gone_drops_out_of_the_plan(hall, monkeypatch):
    hall.command(go=SHARE)
    monkeypatch.delitem(COURSE.lessons, "2")
    assert hall.projector()["at"] == hall.phone("Ada")["place"]["path"] == "welcome"


def test_the_export_has_everyone_and_no_formula(hall):
    hall.join("=1+1", 'x;@SUM("a")')
    hall.guess("=1+1", "70,5")
    hall.attempt("Bo", "?backup_gw=90")
    guess, mix, *idle = hall.export()
    assert (guess["name"], guess["value"], guess["answer"]) == ("'=1+1", "70.5", "76.4")
    assert (mix["value"], mix["solved"], mix["rank"]) == ("90", "true", "1")
    assert mix["link"].startswith(f"http://hall{LIGHTS}?") and "backup_gw=90" in mix["link"]
    assert [row["name"] for row in idle] == ["Ada", "Cy", 'x;\'@SUM("a")']


def test_a_room_from_a_later_release_is_refused_by_name(hall):
    def renew(fields):
        return {HEAD: fields[HEAD].replace('"version": 1', '"version": 2')}

    hall.rooms.store.change(hall.code, [HEAD], renew)
    with pytest.raises(InputError, match="needs a newer Hourly Energy"):
        hall.projector()


def test_a_version_1_room_and_short_link_still_open(tmp_path, stand_in):
    def released(name):
        file = sqlite3.connect(tmp_path / name)
        file.executescript((CHECKOUT / "tests" / "released" / f"{name}-v1.sql").read_text("utf-8"))
        file.close()
        return SqliteRecords(tmp_path / name, now_s=lambda: 0)

    hall = Hall(released("rooms"), stand_in, ("BCDFGH", "0123456789abcdef" * 2))
    assert hall.projector()["stage"]["discussed"]["label"] == "Zoë"
    assert hall.phone("Zoë")["place"]["sent"] == "90 GW"
    assert hall.command(go=SHARE)["stage"]["answer"]["closest"] == [
        {"rank": 1, "labels": ["Bo"], "text": "70.5%"}
    ]
    assert ShortLinks(released("links")).address("abcdefgh2345") == "/?v=1&wave_gw=3"


def winners(screen):
    return [(one["labels"], one["text"]) for one in screen["stage"]["winners"]]


@settings(max_examples=8)
@given(order=st.permutations(["Ada", "Bo", "Cy", "Di"]))
def test_equals_share_a_win_whoever_joined_first(tmp_path_factory, stand_in, order):
    hall = Hall(SqliteRecords(tmp_path_factory.mktemp("hall") / "rooms.sqlite"), stand_in)
    hall.join(*order)
    sent = {"Ada": (70.4, 95), "Bo": (82.4, 90), "Cy": (70.4, 90.0001), "Di": (10, 20)}
    for name in order:
        hall.guess(name, sent[name][0])
        hall.attempt(name, f"?backup_gw={sent[name][1]}")
    closest = hall.command(reveal=SHARE)["stage"]["answer"]["closest"]
    assert [(one["rank"], one["labels"]) for one in closest] == [(1, ["Ada", "Cy"]), (1, ["Bo"])]
    assert winners(hall.command(go="end")) == [
        (["Ada", "Cy"], "70.4%"),
        (["Bo"], "82.4%"),
        (["Bo", "Cy"], "90 GW"),
    ]
    assert [row["name"] + row["rank"] for row in hall.export()] == [
        "Ada1",
        "Cy1",
        "Bo1",
        "Di4",
        "Bo1",
        "Cy1",
        "Ada3",
        "Di",
    ]


def test_named_winners_stand_until_the_facilitator_reopens_the_challenge(hall):
    hall.attempt("Ada", "?backup_gw=100")
    named = winners(hall.command(go="end"))
    with pytest.raises(InputError, match="has finished"):
        hall.guess("Bo", 76)
    for place in ("end", LIGHTS, "welcome"):
        hall.command(go=place)
        with pytest.raises(InputError, match="winners have been named"):
            hall.attempt("Bo", "?backup_gw=90")
    assert winners(hall.command(go="end")) == named == [(["Ada"], "100 GW")]
    assert hall.command(go=LIGHTS)["stage"]["isClosed"] and hall.phone("Bo")["place"]["isClosed"]
    hall.command(reopen=LIGHTS)
    hall.attempt("Bo", "?backup_gw=90")
    assert winners(hall.command(go="end")) == [(["Bo"], "90 GW")]


def test_a_look_at_the_end_closes_nothing_that_had_no_winner(hall):
    hall.command(go="end")
    hall.command(go=SHARE)
    hall.guess("Ada", 50)
    hall.attempt("Ada", "?backup_gw=100")
    assert hall.command(go=LIGHTS)["stage"]["entries"][0]["rank"] == 1


def test_hiding_an_answer_does_not_reopen_the_guessing(hall):
    hall.guess("Ada", 50)
    hidden = hall.command(**hall.command(reveal=SHARE)["back"]["command"])
    assert (hidden["stage"]["answer"], hidden["stage"]["isClosed"]) == (None, True)
    with pytest.raises(InputError, match="answer has been shown"):
        hall.guess("Bo", 76.4)
    with pytest.raises(InputError, match="cannot take"):
        hall.command(reopen=SHARE)
    assert winners(hall.command(go="end")) == [(["Ada"], "50%")]
