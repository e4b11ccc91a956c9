"""Score a mix on the server, whatever its phone may claim."""

import hmac
import json
import secrets
import time
from dataclasses import replace
from typing import Any

from ...model.datasets.dataset import Dataset
from ...model.interface import Summary
from ...model.national.run import Run
from ...model.pathways.simulate import PathwayRun
from ...model.scenario import Scenario
from ..challenge import Challenge, Standing
from .records import Mix


class Scorer:
    """A page that has run a mix gives its phone a sealed receipt, which saves the room a second run.

    Workers that fork from one parent share the seal. Any other receipt is ignored.
    """

    def __init__(self) -> None:
        self._seal = secrets.token_bytes(32)

    def receipt(
        self, challenge: Challenge, run: Run | PathwayRun, standing: Standing, summary: Summary
    ) -> str:
        figures = json.dumps(_figures(standing, summary))
        return f"{self._stamp(challenge, run.scenario, run.dataset, figures)} {figures}"

    def score(self, challenge: Challenge, link: str, dataset: Dataset, receipt: object) -> Mix:
        """On the room's data, whatever the link names."""
        scenario = challenge.link_format(dataset).read(link).scenario
        stamp, _, sealed = str(receipt).partition(" ")
        own = self._stamp(challenge, scenario, dataset, sealed)
        if stamp.isascii() and hmac.compare_digest(stamp, own):
            figures = json.loads(sealed)
        else:
            figures = _figures(*challenge.tried(scenario, dataset))
        return Mix(_plain_query(challenge, scenario, dataset), sent_s=time.time(), **figures)

    def _stamp(
        self, challenge: Challenge, scenario: Scenario, dataset: Dataset, figures: str
    ) -> str:
        facts = ascii((challenge.path, scenario.changes, dataset.key, figures))
        return hmac.new(self._seal, facts.encode(), "sha256").hexdigest()


def _plain_query(challenge: Challenge, scenario: Scenario, dataset: Dataset) -> str:
    """Without the sender's view, or the name that they gave it."""
    start = challenge.link_format(dataset).read("")
    return replace(start, scenario=scenario.named("")).query(dataset)


def _figures(standing: Standing, summary: Summary) -> dict[str, Any]:
    return {
        "score": standing.score,
        "missed": [goal.label for goal, _, is_met in standing.goals if not is_met],
        "cost_bn_gbp": float(summary["cost_bn_gbp"]),
        "short_hours": int(summary["unmet_hours"]),
    }
