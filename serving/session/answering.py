"""The server's half of a page's conversation with `assets/session/` and `assets/jobs/`.

The browser sends its link and the user's edits. The answer holds the new link, what the controls
should show, and the page's content for that link. Where a job takes more than a moment, the answer
says `working`, and the browser asks again.
"""

import contextlib
import functools
import time
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from dash import Dash, Input, Output, no_update

from ...components.jobs import job_fault
from ...components.trees import plain, plain_content
from ...links.labels import in_labels
from ...links.named_datasets import without_datasets
from ...links.query import on_dataset, without_trailing_marks
from ...links.rows import Handles, read_handles
from ...model.datasets.dataset import is_chosen
from ...model.errors import InputError, Unavailable
from ...model.formatting import sentence_case
from ...model.work import TooMuchWork
from ..bounded_work import JobFailed, StillWorking, by_job, for_many_runs, here_or_by_job
from ..datasets.recent import NotFetched
from ..exchange import Links, Visit
from ..jobs.tasks import ABSENT, Status
from ..page import Page
from ..servers.turns import give_way, pause_s, standing_aside
from ..site import Site
from .page_jobs import edit_task, long_task, part_task

Answer = tuple[dict[str, Any], Mapping[str, Any]]  # for the controls, and the content

_MOST_NOTICES = 5
_PATIENCE_S = 1.0  # for all the jobs of one request; well within the browser's own
_PREVIEW_S = 8


def connect_part(app: Dash, site: Site, page: Page, channel: str) -> None:
    names = page.parts[channel].outputs
    outputs = [name.split(".") for name in names]  # pages may use the same ids

    @app.callback(
        Output(page.name, f"{channel}_answer"),
        *(Output(id_, prop, allow_duplicate=True) for id_, prop in outputs),
        Input(page.name, f"{channel}_request"),
    )
    def answer(request: object) -> list[Any]:
        envelope = _id_of(request) | {"pause_ms": round(pause_s() * 1000)}
        if channel != "live" and give_way():  # sliders first; the browser asks again
            return [{"notices": [], "working": True} | envelope, *[no_update] * len(names)]
        state, content = _answer(site, page, request, channel)
        if unseen := _unseen_charts(request, content):
            state, content = (
                state | {"partial": True},
                {**content, **dict.fromkeys(unseen, no_update)},
            )
        return [state | envelope, *(content.get(name, no_update) for name in names)]


def _unseen_charts(request: object, content: Mapping[str, Any]) -> list[str]:
    """They are most of an answer's bytes. The browser asks for them once the slider rests."""
    ids = request.get("unseen") if isinstance(request, dict) else None
    named = (f"{id_}.figure" for id_ in ids) if isinstance(ids, list) else ()
    return [name for name in named if name in content]


def first_answer(site: Site, page: Page, request: object, can_ask_again: bool) -> Answer:
    """What the browser would be told as it opens the page. A chat's preview has only this."""
    try:
        return _answer(site, page, request, "live", _PATIENCE_S if can_ask_again else _PREVIEW_S)
    except Unavailable:  # the page then asks for itself, until it is answered
        return {"notices": []}, {}


def _answer(
    site: Site, page: Page, request: object, channel: str, patience_s: float = _PATIENCE_S
) -> Answer:
    try:
        return _Request.of(site, page, request, patience_s).answer(channel)
    except NotFetched:  # the banner sees to that
        return {"notices": []}, {}
    except InputError as error:
        return {"notices": [_as_sentence(error)]}, {}


def connect_job(app: Dash, site: Site, page: Page, name: str) -> None:
    jobs = site.jobs
    actions = {"look": jobs.look, "start": jobs.start, "watch": jobs.want, "cancel": jobs.leave}

    @app.callback(Output(name, "answer"), Output(name, "children"), Input(name, "request"))
    def answer(request: object) -> tuple[dict[str, Any], Any]:
        action = str(request.get("action")) if isinstance(request, dict) else ""
        visit = None
        try:
            visit, _ = _Request.of(site, page, request).open()
            task = long_task(site, page, visit)
            with standing_aside():  # Redis may hang
                status = actions.get(action, jobs.look)(task)
        except (InputError, Unavailable) as error:
            status = ABSENT if action in ("look", "cancel") else Status("failed", str(error))
        state = {"stage": status.stage, "text": status.text, "percent": round(status.done_pct)}
        has_failed = status.stage == "failed"
        shown = job_fault(_as_sentence(status.text, visit)) if has_failed else status.result
        return state | _id_of(request), plain(shown)


@dataclass(frozen=True)
class _Request:
    site: Site
    page: Page
    links: Links[Any]
    path: str
    link: str
    edits: list[object]
    handles: Handles
    is_compact: bool
    due_s: float

    @classmethod
    def of(cls, site: Site, page: Page, request: object, patience_s: float = 0) -> "_Request":
        assert page.links
        fields = request if isinstance(request, dict) else {}
        path, link, edits = fields.get("path"), fields.get("link"), fields.get("edits", [])
        if not (isinstance(path, str) and isinstance(link, str) and isinstance(edits, list)):
            raise InputError("a request needs a path, a link and a list of edits")
        if len(edits) > page.links.most_edits:
            raise InputError(f"a request may hold at most {page.links.most_edits} edits")
        path, is_compact = without_trailing_marks(path), fields.get("compact") is True
        handles, due_s = read_handles(fields.get("handles")), time.monotonic() + patience_s
        return cls(site, page, page.links, path, link, edits, handles, is_compact, due_s)

    def open(self) -> tuple[Visit[Any], list[str]]:
        link, dataset, faults = self.links.open(self.site, self.path, self.link)
        notices = [f"Part of this link was left out: {fault}." for fault in faults[:_MOST_NOTICES]]
        if len(faults) > _MOST_NOTICES:
            notices.append(f"So were {len(faults) - _MOST_NOTICES} more parts.")
        return Visit(replace(link, handles=self.handles), dataset, self.is_compact), notices

    def answer(self, channel: str) -> Answer:
        visit, notices = self.open()
        refusals, losses, unmade = {}, {}, 0
        for index, edit in enumerate(self.edits):
            try:
                before, visit = visit, replace(visit, link=self._edited(visit, edit))
                if address := self._on_named_dataset(before, visit, edit):
                    return {"notices": [], "moves_to": address}, {}
                if visit.link.loss:
                    losses[str(index)] = {"text": visit.link.loss, "link": _query_of(before)}
            except InputError as error:
                is_of_file = isinstance(edit, dict) and not {"open_file", "add"}.isdisjoint(edit)
                refusals[str(index)] = _as_sentence(error, None if is_of_file else visit)
            except StillWorking:
                unmade = len(self.edits) - index
                break
        content, is_whole = self._content(visit, channel)
        state = self.links.state(visit.link, visit.dataset)
        state |= {"losses": losses, "personal": self._personal(visit)}
        state |= {"notices": notices + visit.link.notices(visit.dataset), "refusals": refusals}
        return state | {"working": not is_whole or unmade > 0, "unmade": unmade}, content

    def _edited(self, visit: Visit[Any], edit: object) -> Any:
        if isinstance(edit, dict) and isinstance(earlier := edit.get("undo"), str):
            return self.links.open(self.site, self.path, earlier)[0]
        try:
            return self.links.edit(self.site, visit.link, edit, visit.dataset)
        except TooMuchWork:
            if time.monotonic() > self.due_s:  # else each edit might start a job
                raise StillWorking from None
        address, loss = by_job(self.site, edit_task(self.site, self.page, visit, edit), self.due_s)
        return replace(self.links.open(self.site, self.path, address)[0], loss=loss)

    def _personal(self, visit: Visit[Any]) -> dict[str, Any] | None:
        """The visitor's own readings that the link names, and the link without them."""
        if not (held := self.site.own_data.personal(visit.dataset_keys)):
            return None
        link = visit.link.with_each(functools.partial(without_datasets, held, visit.dataset))
        dataset = self.site.dataset if visit.dataset.key in held else visit.dataset
        without = _query_of(replace(visit, link=link, dataset=dataset))
        return {"datasets": list(held.values()), "link": without, "runs_on": dataset.title}

    def _on_named_dataset(self, before: Visit[Any], after: Visit[Any], edit: object) -> str | None:
        """Where to go, if the edit brought in a file or a link that was made on another dataset."""
        key = after.link.made_on
        if not is_chosen(key) or key in (before.link.made_on, after.dataset.key):
            return None
        try:
            query = on_dataset(before.link.address(before.dataset), key)
            link, dataset, _ = self.links.open(self.site, self.path, query)
            query = self.links.edit(self.site, link, edit, dataset).address(dataset)
        except InputError:  # the page will ask for the dataset
            query = after.link.address(after.dataset)
        return self.site.url(self.path) + on_dataset(query, key)

    def _content(self, visit: Visit[Any], channel: str) -> tuple[Mapping[str, Any], bool]:
        site, part = self.site, self.page.parts[channel]
        at_once = plain_content(part.at_once(site, visit))
        task = part_task(site, self.page, visit, channel)

        def render() -> dict[str, Any]:
            with for_many_runs() if part.is_many_runs(visit) else contextlib.nullcontext():
                return plain_content(part.render(site, visit))

        try:
            find = functools.partial(here_or_by_job, site, task, render, self.due_s)
            return at_once | site.answers.remember((task.name,), find), True
        except StillWorking:
            return at_once, False
        except JobFailed as error:  # what was shown for other inputs must go
            slot = next(name for name in part.outputs if name.endswith(".children"))
            fault = {slot: plain(job_fault(_as_sentence(error, visit)))}
            stale = () if channel == "checked" else part.outputs  # the live part has replaced that
            return dict.fromkeys(stale) | fault | at_once, True


def _query_of(visit: Visit[Any]) -> str:
    return "?" + visit.link.address(visit.dataset).partition("?")[2]


def _id_of(request: object) -> dict[str, object]:
    return {"id": request.get("id") if isinstance(request, dict) else None}


def _as_sentence(fault: object, visit: Visit[Any] | None = None) -> str:
    """In the labels of the visit's controls. A fault of a link or a file keeps its code names."""
    text = in_labels(str(fault), visit.link.parameters if visit else {})
    return (text if "_" in text.partition(" ")[0] else sentence_case(text)) + "."
