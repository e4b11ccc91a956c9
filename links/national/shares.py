"""Shares that are used as given, though they miss 100%."""

from ...model.national.presets import TABLE
from ...model.scenario import Scenario

_TOLERANCE_PCT = 0.5


def uneven_shares(scenario: Scenario, by_name: bool = False) -> list[str]:
    notes = []
    for title, names in TABLE.share_sets.items():
        total_pct = sum(scenario[name] for name in names)
        if abs(total_pct - 100) > _TOLERANCE_PCT:
            which = f" ({', '.join(names)})" if by_name else ""
            notes.append(f"The {title} shares sum to {total_pct:g}%, and are used as given{which}.")
    return notes
