"""The results of a national run, for every page that has one."""

from typing import Any

from ...components.national import dashboard
from ...model.interface import Summary
from ...model.national.results.summary import summary_of
from ...model.national.simulate import simulate
from ...serving.exchange import Part, Visit
from ...serving.site import Site


def summary_at_start(site: Site, visit: Visit) -> Summary:
    scenario, dataset = visit.link.scenario, visit.dataset
    key = ("summary", visit.link.format.path, scenario.preset.key, scenario.size, dataset.key)
    return site.answers.remember(key, lambda: summary_of(scenario.start, dataset))


def _open_view(site: Site, visit: Visit) -> dict[str, Any]:
    run = simulate(visit.link.scenario, visit.dataset)
    return {"details.children": dashboard.open_view(visit.link, run, visit.is_compact)}


OPEN_VIEW = Part(("details.children",), _open_view)
