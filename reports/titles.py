"""What to call a scenario that its author has not named."""

from collections.abc import Collection, Sequence

from ..links.units import POUNDS, Currency, Units
from ..model.formatting import counted, listed
from ..model.pathways.pathway import Pathway
from ..model.scenario import Scenario
from .changes import describe_value
from .pathways.assumptions import pathway_title

_MOST_TOLD = 2


def title_of(scenario: Scenario, telling: Collection[str] = (), money: Currency = POUNDS) -> str:
    """Its preset and its first changes. Those in `telling` set it apart, so they come first."""
    if isinstance(scenario, Pathway):
        return pathway_title(scenario)
    if scenario.name or not scenario.changes:
        return scenario.title
    table, changes, units = scenario.preset.table, scenario.changes, Units(scenario.size, money)
    names = sorted((n for n in changes if table[n].is_numeric), key=lambda n: n not in telling)
    told = [describe_value(table[name], changes[name], units) for name in names[:_MOST_TOLD]]
    told = [text if text[:2].isupper() else text[0].lower() + text[1:] for text in told]
    if rest := len(changes) - len(told):
        told.append(counted(rest, "more change" if told else "change"))
    return f"{scenario.titled(scenario.preset.title)} with {listed(told)}"


def differing(scenarios: Sequence[Scenario]) -> list[str]:
    """The parameters that are not the same in all that have them."""
    names = dict.fromkeys(name for scenario in scenarios for name in scenario.values)
    return [n for n in names if len({s[n] for s in scenarios if n in s.values}) > 1]


def titles_of(scenarios: Sequence[Scenario], money: Currency = POUNDS) -> list[str]:
    telling = differing(scenarios)
    return [title_of(scenario, telling, money) for scenario in scenarios]
