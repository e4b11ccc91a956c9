"""What qualifies a scenario's cost, land and detail."""

from collections.abc import Mapping

from ...model.formatting import amount
from ...model.national.accounts.costs import has_free_imports
from ...model.national.accounts.land import UK_KHA, exceeds_the_uk
from ...model.national.presets import DETAIL, TABLE
from ...model.scenario import Scenario
from ..verdict import Remark

_TOLERANCE_PCT = 0.5
FREE_IMPORTS = (
    "Imported hydrogen has no price here, so the cost is too low. Set one under Cost assumptions."
)


def cautions(scenario: Scenario, summary: Mapping[str, float]) -> list[Remark]:
    texts = [*uneven_shares(scenario), *_idle_detail(scenario)]
    if has_free_imports(scenario):
        texts.append(FREE_IMPORTS)
    if exceeds_the_uk(land_kha := summary.get("land_total_kha", 0)):
        texts.append(
            f"This needs more land than there is: {amount(land_kha)} kha, where the UK has {UK_KHA:,}."
        )
    return [Remark(text) for text in texts]


def uneven_shares(scenario: Scenario, by_name: bool = False) -> list[str]:
    notes = []
    for title, names in TABLE.share_sets.items():
        total_pct = sum(scenario[name] for name in names)
        if abs(total_pct - 100) > _TOLERANCE_PCT:
            which = f" ({', '.join(names)})" if by_name else ""
            notes.append(f"The {title} shares sum to {total_pct:g}%, and are used as given{which}.")
    return notes


def _idle_detail(scenario: Scenario) -> list[str]:
    return [
        f"{changed[0]} has no effect while {sector}_detail is false."
        for sector, names in DETAIL.items()
        if not scenario[f"{sector}_detail"]
        and (
            changed := [
                n
                for n in names
                if n in scenario.changes and not n.endswith("_detail") and "embodied" not in n
            ]
        )
    ]
