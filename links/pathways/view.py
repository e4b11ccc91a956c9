"""How a pathway is looked at: the year that the sliders set, and the pathways beside it."""

from dataclasses import dataclass, replace

from ...model.errors import InputError, quoted
from ...model.national.prices import COST_SET
from ...model.parameters import Parameter, ParameterTable, Values
from ...model.pathways.pathway import Pathway
from ...model.pathways.presets import PRESETS
from ...model.pathways.table import year_parameter
from ...model.scenario import HOMES, Scenario
from ..link import PRESENTING, Link, LinkFormat
from ..national.link_formats import NATIONAL
from ..query import as_one_value, inner_query
from ..rows import Handles, row_handles
from ..units import CURRENCY_SETTINGS
from ..versions import VERSION

OVERLAYS = ("beside1", "beside2")

_BARE = LinkFormat("", PRESETS, ParameterTable([]))


def _read_overlay(text: str) -> Link:
    return _BARE.read(f"?v={VERSION}&{inner_query(text)}")


def overlay_text(pathway: Scenario) -> str:
    keys = Link(_BARE, pathway, {}).scenario_keys()
    return as_one_value({"preset": pathway.preset.key, **keys})


@dataclass(frozen=True)
class _Overlay(Parameter):
    def read(self, raw: object) -> str:
        if not isinstance(raw, str):
            raise InputError(f"{self.name} must be a pathway, not {quoted(raw)}")
        try:
            return raw and overlay_text(_read_overlay(raw).scenario)
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from error


VIEW_TABLE = ParameterTable(
    [
        replace(year_parameter("year", "Year"), default=0.0),
        Parameter("advice", False, "boolean"),
        *(_Overlay(name, "", "choice") for name in OVERLAYS),
        *CURRENCY_SETTINGS,
        PRESENTING,
    ]
)


def pathway_in(link: Link) -> Pathway:
    assert isinstance(link.scenario, Pathway)
    return link.scenario


def overlays(link: Link) -> dict[str, Pathway]:
    """By their keys in the link."""
    texts = {name: str(link.view[name]) for name in OVERLAYS}
    return {name: pathway_in(_read_overlay(text)) for name, text in texts.items() if text}


def shown_year(link: Link) -> int:
    """Unless one is chosen, the middle key year."""
    pathway = pathway_in(link)
    years = [year for year in pathway.key_years if year in pathway.years] or [pathway.years[-1]]
    year = int(link.view["year"]) or years[(len(years) - 1) // 2]
    return min(max(year, pathway.years[0]), pathway.years[-1])


def sliders_in_year(pathway: Pathway, year: int) -> tuple[Values, Values]:
    """What the preset has in that year, and where the pathway differs. Between key years, rounded."""

    def shown(one: Pathway) -> Values:
        is_exact = one.key_years.get(year, {})
        return {
            name: value
            if name in is_exact or value == one[name] or not isinstance(value, float)
            else float(f"{value:.4g}")
            for name, value in one.planned(year).values.items()
            if name != HOMES
        }

    start = pathway.start.changed({COST_SET: pathway[COST_SET]})
    start = replace(start, values=pathway.retimed(start.values))
    base = {**shown(start), COST_SET: pathway.baseline[COST_SET]}
    return base, {name: value for name, value in shown(pathway).items() if value != base[name]}


def key_year_names(link: Link) -> list[str]:
    return list(map(str, pathway_in(link).key_years))


def key_year_handles(link: Link) -> Handles:
    return row_handles(key_year_names(link), link.handles)


def on_dashboard(link: Link, year: int) -> Link:
    """The dashboard opens on the hardest fortnight by itself."""
    pathway = pathway_in(link)
    name = f"{(pathway.name or pathway.preset.title)[:100]} in {year}"
    return replace(link, scenario=pathway.scenario_in(year).named(name)).moved_to(NATIONAL)
