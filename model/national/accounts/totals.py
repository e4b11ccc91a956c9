"""The summary's keys that come from accounts, and not from the hourly balance."""

from collections.abc import Mapping

from ...scenario import Scenario


def account_totals(scenario: Scenario, summary: Mapping[str, float]) -> dict[str, float]:
    return {}
