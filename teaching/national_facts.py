"""What the text of a lesson on the national model may ask for."""

import functools
from collections.abc import Callable

import numpy as np

from ..model.analysis.sizing import backup_for_standard_gw
from ..model.datasets.dataset import Dataset
from ..model.errors import InputError
from ..model.formatting import amount, counted, rounded_up
from ..model.national.odds import odds_of
from ..model.national.results import hourly
from ..model.national.results.response_worth import backup_needed_gw, with_fixed_demand
from ..model.national.results.summary import summarise
from ..model.national.run import Run
from ..model.national.simulate import simulate
from ..model.parameters import Value
from ..model.periods import Period
from ..model.scenario import Scenario
from ..reports.verdict import Verdict
from .lesson import Lesson

_WEEK_H = 7 * 24


class OutOfFuel(InputError):
    """No amount of backup would do."""


def lesson_period(lesson: Lesson, dataset: Dataset) -> Period:
    """All of the data, if it lacks the lesson's own period."""
    try:
        lesson.period.hours(dataset)
    except InputError:
        return Period()
    return lesson.period


def lesson_opening(lesson: Lesson, scenario: Scenario, dataset: Dataset) -> Period:
    """The week of the lesson's period in which generation and stores leave most to be found."""
    period = lesson_period(lesson, dataset)
    hours = period.hours(dataset)
    if hours.stop - hours.start <= _WEEK_H:
        return period
    gap_gw = np.maximum(-hourly.after_stores_gw(simulate(scenario, dataset))[hours], 0)
    so_far_gwh = np.append(0, np.cumsum(gap_gw))[::24]
    day = int(np.argmax(so_far_gwh[7:] - so_far_gwh[:-7]))
    return Period.of_hours(dataset, hours.start + 24 * day, _WEEK_H)


def period_facts(run: Run, period: Period) -> dict[str, float]:
    hours = period.hours(run.dataset)
    in_deficit = hourly.after_stores_gw(run)[hours] < 0
    edges = np.flatnonzero(np.diff(in_deficit, prepend=False, append=False))
    flows_gw = {"backup": run.fuels.backup_gw, "unmet": run.fuels.unmet_gw}
    flows_gw |= {
        name: np.broadcast_to(gw, run.dataset.hours) for name, gw in hourly.response_gw(run).items()
    }
    return {
        "unmet_hours": int(np.count_nonzero(run.is_short(run.fuels.unmet_gw[hours]))),
        "longest_shortfall_h": int(np.diff(edges)[::2].max(initial=0)),
        "deepest_cut_gw": float(run.response.reduced_gw[hours].max()) if run.response else 0.0,
        **{f"{name}_gwh": float(gw[hours].sum()) for name, gw in flows_gw.items()},
    }


def national_facts(run: Run, period: Period) -> dict[str, float]:
    """Those of the period, and then the rest of the summary, which covers all the years."""
    facts = period_facts(run, period)
    return facts | {key: value for key, value in summarise(run).items() if key not in facts}


def judge_period(run: Run, period: Period) -> Verdict:
    facts = period_facts(run, period)
    hours, backup = int(facts["unmet_hours"]), f"{amount(run.scenario['backup_gw'])} GW of backup"
    headline = counted(hours, "short hour") if hours else "No short hour"
    put_off, overdue, forgone = (
        amount(facts[f"demand_{name}_gwh"]) for name in ("put_off", "overdue", "forgone")
    )
    effect = (
        f"{put_off} GWh put off, {overdue} GWh fell due, and {forgone} GWh forgone"
        if run.response
        else "demand takes no notice of the price"
    )
    detail = f"{period.describe(run.dataset)}: {effect}."
    return Verdict("short" if hours else "met", f"{headline} with {backup}", detail)


def national_names(lesson: Lesson, mine: Run) -> dict[str, object]:
    dataset = mine.dataset
    period, start = lesson_period(lesson, dataset), lesson.preset.scenario()
    hours = period.hours(dataset)

    @functools.cache
    def needed_gw(values: tuple[tuple[str, Value], ...]) -> float:
        least_gw = backup_needed_gw(Scenario(start.preset, dict(values)), dataset, hours)
        if least_gw is None:
            raise OutOfFuel("no amount of backup meets this period, as its fuel runs out")
        return least_gw

    def needed(scenario: Scenario) -> float:
        return needed_gw(tuple(scenario.values.items()))

    def odds(scenario: Scenario) -> dict[str, float]:
        found = odds_of(scenario, dataset)
        return found.figures | {"one_in_ten_h": found.one_in_ten_h}

    def for_standard(scenario: Scenario) -> float:
        most_gw = rounded_up(2 * needed(scenario))
        least_gw = backup_for_standard_gw(scenario.changed({"backup_gw": 0}), dataset, most_gw)
        if least_gw is None:
            raise OutOfFuel("twice the backup that the weather needs still misses the standard")
        return least_gw

    def of_changes(find: Callable[[Scenario], object]) -> Callable[..., object]:
        return lambda **changes: find(start.changed(changes))

    return {
        "period": period.describe(dataset),
        "settings": mine.scenario.values,
        "start": start.values,
        "mine": national_facts(mine, period),
        "run": of_changes(lambda s: national_facts(simulate(s, dataset), period)),
        "odds": of_changes(odds),
        "backup_for_standard": of_changes(for_standard),
        "backup_needed": of_changes(needed),
        "backup_saved": of_changes(lambda s: needed(with_fixed_demand(s)) - needed(s)),
    }
