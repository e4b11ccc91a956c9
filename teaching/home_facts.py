"""What the text of a lesson on a home behind its meter may ask for."""

from ..model.formatting import amount, percent
from ..model.home.case import Case
from ..model.home.simulate import SiteRun, simulate_site
from ..model.interface import Summary
from ..reports.verdict import Verdict
from .lesson import Lesson


def home_facts(run: SiteRun) -> Summary:
    facts = Case(run).summary()
    used_kwh = facts["demand_kwh"] * facts["demand_met_pct"] / 100
    return facts | {"own_use_pct": 100 * used_kwh / facts["supply_kwh"] if used_kwh else 0.0}


def judge_own_use(run: SiteRun) -> Verdict:
    facts = home_facts(run)
    made, bought, sold = (amount(facts[f"{key}_kwh"]) for key in ("supply", "import", "export"))
    return Verdict(
        "neutral",
        f"The home uses {percent(facts['own_use_pct'])} of what it makes",
        f"In a year it makes {made} kWh, sells {sold}, and buys {bought}.",
    )


def home_names(lesson: Lesson, mine: SiteRun) -> dict[str, object]:
    start = lesson.preset.scenario()
    return {
        "settings": mine.scenario.values,
        "start": start.values,
        "mine": home_facts(mine),
        "run": lambda **changes: home_facts(simulate_site(start.changed(changes), mine.dataset)),
    }
