"""What a user should know about the detail that they gave."""

from ...scenario import Scenario
from ..presets import DETAIL, TABLE

_TOLERANCE_PCT = 0.5


def uneven_shares(scenario: Scenario, by_name: bool = False) -> list[str]:
    notes = []
    for title, names in TABLE.share_sets.items():
        total_pct = sum(scenario[name] for name in names)
        if abs(total_pct - 100) > _TOLERANCE_PCT:
            which = f" ({', '.join(names)})" if by_name else ""
            notes.append(f"The {title} shares sum to {total_pct:g}%, and are used as given{which}.")
    return notes


def idle_detail(scenario: Scenario) -> list[str]:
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
