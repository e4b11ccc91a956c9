"""What a page says at a glance: whose scenario it is, its verdict and its main chart."""

from dataclasses import dataclass
from typing import Any

from ..charts.theme import Figure
from ..trees import Node, nodes, text_in

PRODUCT = "Hourly Energy"
_QUESTION = "Can wind, wave, tide, sun, stores and backup meet demand in every hour?"


@dataclass(frozen=True)
class Overview:
    title: str = PRODUCT
    headline: str = _QUESTION
    detail: str = ""
    status: str = "neutral"
    period: str = ""
    figures: tuple[Figure, ...] = ()  # the strip of all the years, if any, and the main chart
    caution: str = ""  # about the data

    @classmethod
    def of(cls, tree: Any, name: str) -> "Overview":
        """Read off a filled page, so that it can only say what the page does."""
        found = list(nodes(tree))
        by_id = {node["props"].get("id"): node for node in found}
        heading = text_in(next((node for node in found if node["type"] == "H1"), None))
        verdict = next((node for node in found if "verdict" in _looks(node)), None)
        told: dict[str, Any] = {"title": name or heading or PRODUCT}
        if verdict:
            headline, detail, *_ = verdict["props"]["children"]
            told |= {"headline": text_in(headline), "detail": text_in(detail)}
            told["status"] = _looks(verdict)[1]
        charts = (by_id[id_]["props"].get("figure") for id_ in ("years", "chart") if id_ in by_id)
        return cls(
            **told,
            period=text_in(by_id.get("period")),
            figures=tuple(figures[0] for figures in charts if figures),
            caution=text_in(next((n for n in nodes(by_id.get("banner")) if _is_caution(n)), None)),
        )

    @property
    def summary(self) -> str:
        headline = self.headline if self.headline.endswith(("?", "!")) else f"{self.headline}."
        return " ".join(filter(None, [headline, self.detail, self.caution]))

    @property
    def tab_title(self) -> str:
        return PRODUCT if self.title == PRODUCT else f"{self.title} · {PRODUCT}"


def _looks(node: Node) -> list[str]:
    return (node["props"].get("className") or "").split()


def _is_caution(node: Node) -> bool:
    """The banner's words, without its button."""
    return node["type"] == "Span" or _looks(node) == ["banner"]
