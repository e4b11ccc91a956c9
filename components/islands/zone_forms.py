"""What the tabs for one zone's detail share: its choice, its switch and its boxes."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from dash import html

from ...links.islands.link_format import cell_key
from ...links.islands.zone_edits import ZONE_PARAMETERS
from ...model.formatting import amount
from ...model.islands.zones import DETAIL_TABLE, Zone, Zones
from ...model.parameters import Parameter
from ..cards import hint
from ..controls import describe, edit_button
from ..widgets import Controls


class Results(NamedTuple):
    content: list[Any]
    gist: str = ""  # stays in view on a narrow screen, where the rest is below the boxes


@dataclass(frozen=True)
class ZoneForm:
    zones: Zones
    index: int
    handle: str

    @property
    def zone(self) -> Zone:
        return self.zones[self.index]

    def header(self, switch: str = "") -> html.Div:
        names = {zone.name: zone.name for zone in self.zones}
        picker = Parameter("zone", "", "choice", "Zone", choices=names, help="Each has its own.")
        content: list[Any] = [controls([picker])]
        if switch:
            content.append(self.boxes([switch]))
            if len(self.zones) > 1 and not all(zone.detail[switch] for zone in self.zones):
                content.append(
                    edit_button("Turn it on in all zones", {"detail_all": switch}, "link")
                )
        return html.Div(content, className="zone-header")

    def boxes(self, fields: Iterable[str]) -> Controls:
        """Under its group's title, a label such as "Food: by ferry" needs only its first part."""
        values, boxes = self.zone.detail | self.zone.record(), []
        for field in fields:
            p = ZONE_PARAMETERS[field]
            label = p.label.partition(":")[0]
            key = cell_key(self.handle, field)
            boxes.append(replace(p, name=key, default=values[field], label=label, slider=(0, 0)))
        return controls(boxes)

    def group(self, title: str, *more: str) -> html.Fieldset:
        fields = [*(p.name for p in DETAIL_TABLE.values() if p.group == title), *more]
        return html.Fieldset([html.Legend(title), self.boxes(fields)])


def controls(parameters: Iterable[Parameter]) -> Controls:
    return Controls(groups=[{"parameters": [describe(p) for p in parameters]}])


def beside(inputs: list[Any], results: Results) -> html.Div:
    if results.gist:
        inputs = [*inputs, html.P(results.gist, className="gist")]
    return html.Div([html.Div(inputs), html.Div(results.content)], className="zone-detail")


def typed_total(what: str, gwh: float) -> html.P | None:
    """Stands in for the boxes while the detail is off."""
    return hint(
        f"Its {what} is now {amount(gwh)} GWh a year, as typed in the table of zones. "
        "Turned on, it starts from an estimate that you can correct."
    )
