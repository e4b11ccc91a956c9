"""The answer in words, in the one form that every model gives it."""

from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

Status = Literal["met", "doubtful", "short", "neutral"]


class Finding(NamedTuple):
    """One of several things that a verdict judges apart."""

    status: Status
    text: str
    figures: str
    basis: str  # the assumptions that decide it


@dataclass(frozen=True)
class Verdict:
    status: Status
    headline: str
    detail: str
    remarks: list[str] = field(default_factory=list)
    proviso: str = ""  # how the headline ends, if its success leans on something
    findings: tuple[Finding, ...] = ()

    @property
    def text(self) -> str:
        return " ".join([f"{self.headline}.", *(one.text for one in self.findings), self.detail])

    def headed(self, headline: str, more: str = "") -> "Verdict":
        """The same verdict under another headline, which loses none of its caveats."""
        return replace(
            self, headline=headline + self.proviso, detail=f"{self.detail} {more}".strip()
        )


def accepted(verdict: Verdict) -> Verdict:
    """For a scenario whose short hours are within what the user allowed."""
    if verdict.status != "short":
        return verdict
    return replace(verdict, status="doubtful" if verdict.proviso else "met")
