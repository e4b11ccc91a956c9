"""The answer in words, in the one form that every model gives it."""

from dataclasses import dataclass, field
from typing import Literal

from ..model.parameters import Values


@dataclass(frozen=True)
class Remark:
    text: str
    offer: str = ""  # the label of a button that applies `changes`
    changes: Values = field(default_factory=dict)


@dataclass(frozen=True)
class Verdict:
    status: Literal["met", "doubtful", "short", "neutral"]
    headline: str
    detail: str
    remarks: list[Remark] = field(default_factory=list)

    @property
    def text(self) -> str:
        return f"{self.headline}. {self.detail}"
