"""The server's half of a page's conversation with `assets/session.js`.

The browser sends its link and the user's edits. The answer holds the new link, what the controls
should show, and the page's content for that link.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from dash import Dash, Input, Output, no_update

from hourly_energy.model.datasets.dataset import Dataset
from hourly_energy.model.edits import apply_edit
from hourly_energy.model.errors import InputError
from hourly_energy.model.links import Link, LinkFormat, dataset_key_in
from hourly_energy.model.periods import Period
from hourly_energy.model.query import without_trailing_marks
from hourly_energy.model.wording import sentence_case
from hourly_energy.serving.site import Site

_MOST_EDITS = 200
_MOST_NOTICES = 5


@dataclass(frozen=True)
class Visit:
    """All that a page's content may depend on."""

    link: Link
    dataset: Dataset
    is_compact: bool  # a phone


Render = Callable[[Site, Visit], Mapping[str, Any]]
FindFormat = Callable[[str, Dataset], LinkFormat]  # from the page's path


@dataclass(frozen=True)
class Part:
    """Content that is sent together. `render` returns one value for each "id.property"."""

    outputs: tuple[str, ...]
    render: Render


def connect(
    app: Dash,
    site: Site,
    session: str,
    find_format: FindFormat,
    live: Part,
    settled: Part | None = None,
) -> None:
    """`live` follows every move of a slider. `settled` follows once it has come to rest."""
    for channel, part in (("live", live), ("settled", settled)):
        if part:
            _add_callback(app, site, session, channel, find_format, part)


def _add_callback(
    app: Dash, site: Site, session: str, channel: str, find_format: FindFormat, part: Part
) -> None:
    outputs = [name.split(".") for name in part.outputs]  # pages may use the same ids

    @app.callback(
        Output(session, f"{channel}_answer"),
        *(Output(id_, prop, allow_duplicate=True) for id_, prop in outputs),
        Input(session, f"{channel}_request"),
    )
    def answer(request: object) -> list[Any]:
        fields = request if isinstance(request, dict) else {}
        try:
            visit, state = read_request(fields, site, find_format)
            link, dataset = visit.link, visit.dataset
            key = (channel, link.address(dataset), dataset.key, visit.is_compact)
            content = site.answers.remember(key, lambda: part.render(site, visit))
        except InputError as error:
            state, content = {"notices": [as_sentence(str(error))]}, {}
        state["id"] = fields.get("id")
        return [state, *(content.get(name, no_update) for name in part.outputs)]


def read_request(
    request: dict[str, Any], site: Site, find_format: FindFormat
) -> tuple[Visit, dict[str, Any]]:
    path, text, edits = request.get("path"), request.get("link"), request.get("edits", [])
    if not (isinstance(path, str) and isinstance(text, str) and isinstance(edits, list)):
        raise InputError("a request needs a path, a link and a list of edits")
    if len(edits) > _MOST_EDITS:
        raise InputError(f"a request may hold at most {_MOST_EDITS} edits")
    dataset = site.dataset_for(dataset_key_in(text))
    link, faults = find_format(without_trailing_marks(path), dataset).read_where_valid(text)
    try:
        link.period.hours(dataset)
    except InputError as error:
        link, faults = link.showing(Period()), [*faults, str(error)]
    notices = [f"Part of this link was left out: {fault}." for fault in faults[:_MOST_NOTICES]]
    if len(faults) > _MOST_NOTICES:
        notices.append(f"So were {len(faults) - _MOST_NOTICES} more parts.")
    refusals = {}
    for index, edit in enumerate(edits):
        try:
            link = apply_edit(link, edit, dataset)
        except InputError as error:
            refusals[str(index)] = as_sentence(str(error))
    notices += link.notices(dataset)
    state = _controls_state(link, dataset) | {"notices": notices, "refusals": refusals}
    return Visit(link, dataset, request.get("compact") is True), state


def _controls_state(link: Link, dataset: Dataset) -> dict[str, Any]:
    """Values are sent as differences: the controls know the table's defaults."""
    scenario, preset = link.scenario, link.scenario.preset
    defaults = preset.table.defaults
    return {
        "link": link.query(dataset),
        "preset": preset.key,
        "name": scenario.name,
        "base": {
            name: value for name, value in scenario.baseline.items() if value != defaults[name]
        },
        "changes": scenario.changes,
        "view": link.view,
        "locked": ["guess"] if link.view.get("guessed") else [],
    }


def as_sentence(fault: str) -> str:
    """A parameter's name keeps its spelling."""
    return (fault if "_" in fault.partition(" ")[0] else sentence_case(fault)) + "."
