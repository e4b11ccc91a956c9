"""The server's half of a page's conversation with `assets/session.js`.

The browser sends its link and the user's edits. The answer holds the new link, what the controls
should show, and the page's content for that link.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, Protocol

from dash import Dash, Input, Output, no_update
from typing_extensions import TypeVar

from ..model.datasets.dataset import Dataset
from ..model.errors import InputError
from ..model.formatting import sentence_case
from ..model.periods import Period
from ..sharing.edits import apply_edit
from ..sharing.links import Link, LinkFormat, dataset_key_in
from ..sharing.query import without_trailing_marks
from .site import Site

_MOST_NOTICES = 5


class Linked(Protocol):
    def address(self, dataset: Dataset) -> str: ...

    def notices(self, dataset: Dataset) -> list[str]: ...


L = TypeVar("L", bound=Linked, default=Link)


@dataclass(frozen=True)
class Visit(Generic[L]):
    """All that a page's content may depend on."""

    link: L
    dataset: Dataset
    is_compact: bool  # a phone


@dataclass(frozen=True)
class Part:
    """Content that is sent together. `render` returns one value for each "id.property"."""

    outputs: tuple[str, ...]
    render: Callable[[Site, Visit[Any]], Mapping[str, Any]]


class Links(Protocol[L]):
    """How one page reads and edits what its link holds."""

    most_edits: int  # in one request

    def open(self, site: Site, path: str, text: str) -> tuple[L, Dataset, list[str]]:
        """As much as is valid, its dataset, and the faults."""

    def edit(self, site: Site, link: L, edit: object, dataset: Dataset) -> L: ...

    def state(self, link: L, dataset: Dataset) -> dict[str, Any]:
        """What the controls should show, with the query as `link`."""


class ScenarioLinks:
    """Links that hold one scenario. Their format may depend on the path and the data."""

    most_edits = 200

    def __init__(self, kind: LinkFormat | Callable[[Site, str, Dataset], LinkFormat]) -> None:
        self._kind = kind

    def open(self, site: Site, path: str, text: str) -> tuple[Link, Dataset, list[str]]:
        dataset = site.dataset_for(dataset_key_in(text))
        kind = self._kind(site, path, dataset) if callable(self._kind) else self._kind
        link, faults = kind.read_where_valid(text)
        try:
            link.period.hours(dataset)
        except InputError as error:
            link, faults = link.showing(Period()), [*faults, str(error)]
        return link, dataset, faults

    def edit(self, site: Site, link: Link, edit: object, dataset: Dataset) -> Link:
        return apply_edit(link, edit, dataset)

    def state(self, link: Link, dataset: Dataset) -> dict[str, Any]:
        """Values are sent as differences: the controls know the table's defaults."""
        scenario, preset = link.scenario, link.scenario.preset
        defaults = preset.table.defaults
        return {
            "link": link.query(dataset),
            "preset": preset.key,
            "name": scenario.name,
            "base": {
                name: value for name, value in scenario.baseline.items() if value != defaults[name]
            }
            | dict(link.format.traits(link)),
            "changes": scenario.changes,
            "view": link.view,
            "locked": ["guess"] if link.view.get("guessed") else [],
        }


def connect(
    app: Dash, site: Site, session: str, channel: str, links: Links[Any], part: Part
) -> None:
    outputs = [name.split(".") for name in part.outputs]  # pages may use the same ids

    @app.callback(
        Output(session, f"{channel}_answer"),
        *(Output(id_, prop, allow_duplicate=True) for id_, prop in outputs),
        Input(session, f"{channel}_request"),
    )
    def answer(request: object) -> list[Any]:
        try:
            visit, state = read_request(request, site, links)
            link, dataset = visit.link, visit.dataset
            key = (channel, link.address(dataset), dataset.key, visit.is_compact)
            content = site.answers.remember(key, lambda: part.render(site, visit))
        except InputError as error:
            state, content = {"notices": [as_sentence(str(error))]}, {}
        state["id"] = request.get("id") if isinstance(request, dict) else None
        return [state, *(content.get(name, no_update) for name in part.outputs)]


def read_request(request: object, site: Site, links: Links[L]) -> tuple[Visit[L], dict[str, Any]]:
    fields = request if isinstance(request, dict) else {}
    path, text, edits = fields.get("path"), fields.get("link"), fields.get("edits", [])
    if not (isinstance(path, str) and isinstance(text, str) and isinstance(edits, list)):
        raise InputError("a request needs a path, a link and a list of edits")
    if len(edits) > links.most_edits:
        raise InputError(f"a request may hold at most {links.most_edits} edits")

    link, dataset, faults = links.open(site, without_trailing_marks(path), text)
    notices = [f"Part of this link was left out: {fault}." for fault in faults[:_MOST_NOTICES]]
    if len(faults) > _MOST_NOTICES:
        notices.append(f"So were {len(faults) - _MOST_NOTICES} more parts.")

    refusals = {}
    for index, edit in enumerate(edits):
        try:
            link = links.edit(site, link, edit, dataset)
        except InputError as error:
            refusals[str(index)] = as_sentence(str(error))
    notices += link.notices(dataset)
    state = links.state(link, dataset) | {"notices": notices, "refusals": refusals}
    return Visit(link, dataset, fields.get("compact") is True), state


def as_sentence(fault: str) -> str:
    """A parameter's name keeps its spelling."""
    return (fault if "_" in fault.partition(" ")[0] else sentence_case(fault)) + "."
