"""What a page holds in its link, and the parts of its content that follow from it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol

from typing_extensions import TypeVar

from ..links.edits import apply_edit
from ..links.link import Link, LinkFormat, dataset_key_in
from ..links.named_datasets import dataset_keys
from ..links.own_size import size_offer
from ..links.query import write_query
from ..links.rows import Handles, row_handles
from ..model.datasets.dataset import Dataset
from ..model.errors import InputError
from ..model.parameters import Parameter
from ..model.periods import Period
from ..model.scenario import HOMES, Scenario
from ..reports.titles import title_of
from .jobs.tasks import PAGES, Lane
from .site import Site


class Linked(Protocol):
    def address(self, dataset: Dataset) -> str: ...

    def notices(self, dataset: Dataset) -> list[str]: ...

    @property
    def made_on(self) -> str | None:
        """The key of the dataset that it was made on."""

    @property
    def parameters(self) -> Mapping[str, Parameter]:
        """All that a message may name."""

    @property
    def scenarios(self) -> Sequence[Scenario]: ...

    def with_each(self, change: Callable[[Link], Link]) -> "Linked":
        """With the link of each of its scenarios changed."""

    @property
    def loss(self) -> str:
        """What work the last edit threw away, if any."""

    @property
    def handles(self) -> Handles: ...


L = TypeVar("L", bound=Linked, default=Link)


@dataclass(frozen=True)
class Visit(Generic[L]):
    """All that a page's content may depend on."""

    link: L
    dataset: Dataset
    is_compact: bool  # a phone

    @property
    def dataset_keys(self) -> list[str]:
        return dataset_keys(self.link.scenarios, self.dataset)


@dataclass(frozen=True)
class Part:
    """Content that is sent together. `render` returns one value for each "id.property".

    Where that is too much work for a request, it runs as a job in `lane`.
    """

    outputs: tuple[str, ...]  # the first of an element's children shows why a job failed
    render: Callable[[Site, Visit[Any]], Mapping[str, Any]]
    # The outputs that never wait for a job, and that `render` leaves out.
    at_once: Callable[[Site, Visit[Any]], Mapping[str, Any]] = lambda *_: {}
    lane: Callable[[Visit[Any]], Lane] = lambda _: PAGES
    # Whether one answer is many runs. It may then take longer in a request, once others have gone first.
    is_many_runs: Callable[[Visit[Any]], bool] = lambda _: False


class Links(Protocol[L]):
    """How one page reads and edits what its link holds."""

    most_edits: int  # in one request

    def open(self, site: Site, path: str, text: str) -> tuple[L, Dataset, list[str]]:
        """As much as is valid, its dataset, and the faults."""

    def edit(self, site: Site, link: L, edit: object, dataset: Dataset) -> L: ...

    def state(self, link: L, dataset: Dataset) -> dict[str, Any]:
        """What the controls should show, with the query as `link`."""


def offer_for_browser(links: Iterable[Link], dataset: Dataset) -> dict[str, Any] | None:
    offer = size_offer((link.scenario for link in links), dataset)
    return offer._asdict() if offer else None


class ScenarioLinks:
    """Links that hold one scenario. Their format may depend on the path and the data."""

    most_edits = 200

    def __init__(self, kind: LinkFormat | Callable[[Site, str, Dataset], LinkFormat]) -> None:
        self._kind = kind

    def format(self, site: Site, path: str, text: str, dataset: Dataset) -> LinkFormat:
        return self._kind(site, path, dataset) if callable(self._kind) else self._kind

    def open(self, site: Site, path: str, text: str) -> tuple[Link, Dataset, list[str]]:
        dataset = site.dataset_for(dataset_key_in(text))
        link, faults = self.format(site, path, text, dataset).read_where_valid(text)
        try:
            link.period.hours(dataset)
        except InputError as error:
            link, faults = link.showing(Period()), [*faults, str(error)]
        return link, dataset, faults

    def edit(self, site: Site, link: Link, edit: object, dataset: Dataset) -> Link:
        return apply_edit(link, edit, dataset)

    def state(self, link: Link, dataset: Dataset) -> dict[str, Any]:
        """Values are sent as differences: the controls know the table's defaults."""
        scenario, preset, model = link.scenario, link.scenario.preset, link.format.model
        base, changes = dict(scenario.baseline), scenario.changes
        if scenario.is_resized:  # it shows as a change, so that it can be put back
            base[HOMES], changes = preset.values[HOMES], scenario.stated
        return {
            "link": link.query(dataset),
            "inputs": link.moved_to(link.format).query(dataset),
            "dataset": dataset.key,
            "asides": link.format.asides(scenario, dataset),
            "model": model and model.key,
            "scenario": write_query(link.scenario_keys()),
            "preset": preset.key,
            "name": scenario.name,
            "title": title_of(scenario, money=link.units.money) if model else scenario.name,
            "about": title_of(scenario.named(""), money=link.units.money) if model else "",
            "base": {name: v for name, v in base.items() if v != preset.table.defaults.get(name)}
            | dict(link.format.traits(link)),
            "changes": changes,
            "isChanged": bool(scenario.changes),
            "view": link.view,
            "size": scenario.size,
            "units": link.units.totals,
            "offer": offer_for_browser([link], dataset),
            "locked": ["guess"] if link.view.get("guessed") else [],
            "handles": row_handles(link.format.rows(link), link.handles),
        }
