"""What Matthew's thesis found for the four plans, and the same measures from our runs."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ...model.formatting import amount
from ...model.islands.presets import PRESETS
from ...model.islands.summary import Summary

Plans = Mapping[str, Summary]  # by preset

_BAU, _EXPORT, _INDEPENDENCE = "islands_bau", "islands_export", "islands_independence"


class Finding(NamedTuple):
    measure: str
    thesis: str
    ours: str
    reason: str


def findings(calm: Plans, windy: Plans) -> list[Finding]:
    """The reasons name differences in method, so they hold on any data."""
    return [
        Finding(
            "Exports, as a share of generation",
            "63 to 93%",
            _range([s["exported_pct"] for s in (*calm.values(), *windy.values())]),
            "Our electrolysers run whenever the mainland curtails, which is often, and take power "
            "that would otherwise leave.",
        ),
        Finding(
            "Imports in the calm month, as a share of demand and electrolysis",
            "10 to 18%",
            _range([s["imported_pct"] for s in calm.values()]),
            "Our wind is a national average, which is seldom quite still. The thesis uses local "
            "weather in a worst-case month.",
        ),
        Finding(
            "Business as usual curtails, windy and calm month",
            "28% and 9%",
            " and ".join(f"{amount(round(m[_BAU]['curtailed_pct'], 1))}%" for m in (windy, calm)),
            "A national average seldom nears full output, while an island's turbines all peak "
            "together. We also have no lines inside a zone, where the thesis's can be full too.",
        ),
        Finding(
            "The plan that curtails most",
            PRESETS[_BAU].title,
            _leader(max, "curtailed_gwh", calm, windy),
            "Its cables are wider, but it has no electrolysers to take what they cannot carry.",
        ),
        Finding(
            "Electrolysis cuts the windy month's curtailment by",
            "39%",
            _cut(windy[_BAU]["curtailed_gwh"], windy[_EXPORT]["curtailed_gwh"]),
            "Our peaks above the cables are low, so the same electrolysers can take more of them.",
        ),
        Finding(
            "The plan that imports least",
            PRESETS[_INDEPENDENCE].title,
            f"{_leader(min, 'imports_gwh', calm)} when calm; "
            f"{_leader(min, 'imports_gwh', windy)} when windy",
            "Our electrolysers and batteries buy the mainland's spare power, so a plan that has "
            "them imports by choice as well as from need.",
        ),
    ]


def _range(shares_pct: list[float]) -> str:
    return f"{min(shares_pct):.0f} to {max(shares_pct):.0f}%"


def _leader(choose: Callable[..., str], measure: str, *months: Plans) -> str:
    totals = {key: sum(month[key][measure] for month in months) for key in PRESETS}
    return PRESETS[choose(totals, key=totals.get)].title if any(totals.values()) else "None"


def _cut(before_gwh: float, after_gwh: float) -> str:
    return f"{100 * (1 - after_gwh / before_gwh):.0f}%" if before_gwh > 1e-6 else "Nothing to cut"
