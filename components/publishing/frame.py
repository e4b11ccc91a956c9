"""What surrounds a published page, and what it leaves out of a served one."""

import re
from collections.abc import Sequence
from typing import Any
from urllib.parse import urljoin

from dash import html

from ...links.dials import Dial
from ...model.datasets.dataset import Dataset
from ..controls import describe
from ..trees import plain
from ..widgets import Controls, Notices, PositionLinks

_HOW = "Made with Hourly Energy, whose model has run every position of these sliders."
_RELATIVE_LINK = re.compile(r'(?<=href=")\.[^"]*')


def dial_controls(dials: Sequence[Dial]) -> Controls:
    knobs = [
        describe(parameter) | {"stops": stops, "when": when, "choices": choices}
        for dial in dials
        for parameter, stops, when in dial.knobs
        for choices in [[item for item in parameter.choices.items() if item[0] in stops]]
    ]
    return Controls(groups=[{"parameters": knobs}])


def framed(content: Any, dataset: Dataset, has_sliders: bool = True) -> Any:
    banner = html.P(dataset.note, className="banner") if dataset.is_stand_in else None
    footer = html.Footer(f"{dataset.note} {_HOW}", id="credit")
    notices = Notices() if has_sliders else None
    return _offline(
        plain(html.Div([html.Header(banner, id="banner"), html.Main(content), notices, footer]))
    )


def _offline(tree: Any) -> Any:
    """Without what needs a server. Its links are followed by the browser itself."""
    if isinstance(tree, list):
        return [_offline(one) for one in tree]
    if not isinstance(tree, dict):
        return tree
    props = {name: value for name, value in tree["props"].items() if name != "data-page"}
    if tree["type"] == "Sharing":
        return plain(PositionLinks(id="position"))
    if tree["type"] == "LazyResults" or props.get("className") == "zoom":
        return None
    return tree | {"props": props | {"children": _offline(props.get("children"))}}


def with_full_links(content: Any, address: str) -> Any:
    """A lesson's text links to other pages, which only the full tool has."""
    if not (isinstance(content, dict) and content.get("type") == "Rendered"):
        return content
    text = _RELATIVE_LINK.sub(lambda m: urljoin(address, m[0]), content["props"]["html"])
    return content | {"props": content["props"] | {"html": text}}
