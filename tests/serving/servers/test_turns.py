import contextlib
import threading
from concurrent.futures import ThreadPoolExecutor

from hourly_energy.serving.servers import turns

from support.work import eventually


def test_turns_go_in_the_order_of_asking_but_for_those_who_give_way(monkeypatch):
    monkeypatch.setattr(turns, "_SLOW_S", 600)
    line, order = turns.Turns(), []

    def ask(name, asked_s):
        line.take(asked_s)
        order.append(name)
        line.hand_on()

    line.take(0)
    with ThreadPoolExecutor(3) as pool:
        for count, request in enumerate([("tab", 600), ("second", 2), ("first", 1)], 1):
            pool.submit(ask, *request)
            eventually(lambda count=count: len(line._line) == count)
        line.hand_on()
    assert order == ["first", "second", "tab"]


def test_one_more_request_starts_beside_a_slow_one(monkeypatch):
    monkeypatch.setattr(turns, "_SLOW_S", 0.01)
    line, started, over = turns.Turns(), [], threading.Event()

    def slow():
        line.take(0)
        started.append(True)
        over.wait()
        line.hand_on()

    with ThreadPoolExecutor(3) as pool:
        for _ in range(3):
            pool.submit(slow)
        eventually(lambda: len(started) >= 2)
        over.wait(0.2)
        at_once = len(started)
        over.set()
    assert (at_once, len(started)) == (2, 3)


def test_one_visitor_cannot_take_all_the_threads_that_may_wait():
    line = turns.Turns()
    with contextlib.ExitStack() as stack:
        rooms = {
            who: sum(stack.enter_context(line.room_to_wait(who)) for _ in range(40))
            for who in "abc"
        }
    assert rooms == {"a": 12, "b": 12, "c": 0}
    with line.room_to_wait("c") as has_room:
        assert has_room
