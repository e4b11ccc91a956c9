"""Run every position of a page's sliders, and make one file of the answers."""

import functools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from dash import html

from ..components.first_visit.overview import Overview
from ..components.publishing.document import sliding_document
from ..components.publishing.frame import dial_controls, framed, with_full_links
from ..components.publishing.packing import Packer
from ..components.trees import filled, plain_content
from ..components.widgets import Session
from ..links.dials import Dial, all_turns, count_positions, dials_for, turned, without_turned
from ..model.analysis.runs import in_parallel
from ..model.analysis.sweep import Axis
from ..model.errors import InputError
from ..model.progress import Progress, silently
from ..reports.titles import title_of
from .exchange import Visit
from .page import Page, Publishing
from .site import Site

MAX_BYTES = 20_000_000
_SAMPLES = 8


@dataclass(frozen=True)
class Publication:
    site: Site
    publishing: Publishing
    visit: Visit  # whose link all the dials turn
    dials: list[Dial]
    origin: str  # of the full tool, such as "https://example.org"

    @classmethod
    def of(
        cls, site: Site, page: Page, visit: Visit, axes: Sequence[Axis], origin: str
    ) -> "Publication":
        """Refuses at once what has too many positions."""
        if not page.publishing:
            raise InputError(
                "only a dashboard, a site, a pathway, a lesson or a challenge can be published"
            )
        link = visit.link
        plain = {
            k: v
            for k, v in link.format.view.defaults.items()
            if k in ("present", "guess", "guessed")
        }
        visit = replace(visit, link=replace(link, view={**link.view, **plain}), is_compact=False)
        link, dials = page.publishing.start(site, visit, dials_for(link, axes))
        if not any(dial.knobs for dial in dials) and link.format.model:
            raise InputError("choose at least one slider, such as --vary NAME=FROM:TO:COUNT")
        count_positions(dials)
        link = without_turned(link, dials)
        return cls(site, page.publishing, replace(visit, link=link), dials, origin)

    def full_address(self, path: str) -> str:
        return self.origin + self.site.url(path)

    def answer(self, turns: Sequence[int]) -> dict[str, Any]:
        visit = replace(self.visit, link=turned(self.visit.link, self.dials, turns))
        address = self.full_address(visit.link.address(visit.dataset))
        content = plain_content(self.publishing.render(self.site, visit))
        content = {name: with_full_links(one, address) for name, one in content.items()}
        return content | {"position.address": address}

    def estimated_bytes(self) -> float:
        """From a few positions far apart, which share less than all of them will."""
        every, packer = list(all_turns(self.dials)), Packer()
        samples = [every[(len(every) - 1) * n // (_SAMPLES - 1)] for n in range(_SAMPLES)]
        sizes = []
        for half in (samples[::2], samples[1::2]):
            for turns in half:
                packer.add(self.answer(turns))
            sizes.append(sum(map(len, packer.packed())))
        return (sizes[1] - sizes[0]) / (_SAMPLES / 2) * len(every) * 4 / 3  # as base64

    def document(
        self, progress: Progress = silently, url: Callable[[str], str] | None = None
    ) -> str:
        """`url` gives the address of another page, if that is not the full tool's."""
        _check_size(self.estimated_bytes(), "would have about")
        every, packer = list(all_turns(self.dials)), Packer()
        for done, answer in enumerate(in_parallel(self.answer, every), 1):
            packer.add(answer)
            progress(done, len(every), "Running every position")
        link, dataset = self.visit.link, self.visit.dataset
        layout = functools.partial(self.publishing.layout, self.site, self.visit)
        content = layout(dial_controls(self.dials), url or self.full_address)
        tree = framed(html.Div([Session(id="published"), content]), dataset)
        first = filled(tree, self.answer([dial.start for dial in self.dials]))
        title = title_of(link.scenario, money=link.units.money) if link.format.model else ""
        overview = Overview.of(first, title)
        page = {
            "tree": tree,
            "dials": list(map(_for_browser, self.dials)),
            **self._state(overview.title),
        }
        text = sliding_document(first, overview, page, packer.packed())
        _check_size(len(text.encode()), "has")
        return text

    def _state(self, title: str) -> dict[str, Any]:
        link = self.visit.link
        guess = link.format.view.get("guess")
        state = {"title": title, "size": link.scenario.size, "units": link.units.totals}
        return {"state": state, "guesses": guess and guess.valid}


def _for_browser(dial: Dial) -> dict[str, Any]:
    """One with no knob sets a key of the view."""
    stops = {knob.parameter.name: knob.stops for knob in dial.knobs}
    keys = {key: [turn[key] for turn in dial.turns] for key in dial.turns[0]}
    return {"stops": stops or keys, "start": dial.start, "isView": not stops}


def _check_size(size_bytes: float, has: str) -> None:
    if size_bytes > MAX_BYTES:
        raise InputError(
            f"this page {has} {size_bytes / 1e6:.0f} MB, and the limit is {MAX_BYTES / 1e6:.0f}; "
            "give its sliders fewer positions"
        )
