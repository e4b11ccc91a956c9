"""Links: a scenario and the way it is viewed, with no state on any server."""

from collections import ChainMap
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ..model.datasets.dataset import RECENT_KEY, STAND_IN_KEY, ZCB_KEY, Dataset
from ..model.errors import InputError, quoted, unknown
from ..model.interface import Model
from ..model.parameters import Parameter, ParameterTable, Value, Values, as_text
from ..model.periods import Period
from ..model.scenario import HOMES, Preset, Scenario, join_faults
from .query import read_query, write_query
from .rows import Handles
from .units import UNIT_SETTINGS, Units
from .versions import VERSION, read_version, upgraded

PRESENTING = Parameter("present", False, "boolean")  # large type, for a projector

UNIT_KEYS = [parameter.name for parameter in UNIT_SETTINGS]

Aside = tuple[str, str, str]  # beside a control: a verb and a figure; and a sentence for its help
Action = Callable[["Link", object, Dataset], "Link"]


@dataclass(frozen=True)
class LinkFormat:
    """What one kind of page keeps in its link."""

    path: str
    presets: Mapping[str, Preset]  # the first is the default
    view: ParameterTable
    first_period: Period = field(default_factory=Period)  # the zoom of a bare address
    actions: Mapping[str, Action] = field(default_factory=dict)  # edits of its own
    # Facts about a link that decide which controls are shown.
    traits: Callable[["Link"], Values] = lambda _: {}
    # By the names of some controls.
    asides: Callable[[Scenario, Dataset], Mapping[str, Aside]] = lambda *_: {}
    # Reads a scenario file of another program, and gives None for any other JSON.
    read_other_file: Callable[[Mapping[str, Any]], Scenario | None] | None = None
    # Turns what only its own files have into `parameters`.
    unfold_file: Callable[[Mapping[str, Any], Scenario], Mapping[str, Any]] = lambda file, _: file
    # Other names by which a message may speak of a control.
    aliases: Mapping[str, Parameter] = field(default_factory=dict)
    # Finds the period to show where the link has none; without this, that is all of the data.
    opening: Callable[[Scenario, Dataset], Period] | None = None
    model: Model | None = None  # if its scenario is one that any analysis can take
    rows: Callable[["Link"], list[str]] = lambda _: []  # the names in its list, if it has one
    conditions: tuple[str, ...] = ()  # keys of the view on which that model's results depend

    def start(self, preset: object = None) -> "Link":
        key = next(iter(self.presets)) if preset is None else preset
        if not isinstance(key, str) or key not in self.presets:
            raise unknown("preset", key, self.presets)
        return Link(self, self.presets[key].scenario(), self.view.defaults)

    def read(self, text: str) -> "Link":
        """All of a link, or an error."""
        link, faults = self.read_where_valid(text)
        if faults:
            raise InputError(f"in the link, {join_faults(faults)}")
        return link

    def read_where_valid(self, text: str) -> tuple["Link", list[str]]:
        """As much of a link as is valid, and what was not."""
        link = self.start()
        try:
            pairs, faults = read_query(text)
        except InputError as error:
            return link, [str(error)]
        if "v" not in pairs:
            link = link.showing(self.first_period)
        made_on = pairs.pop("data", ZCB_KEY if "v" in pairs else None)
        try:
            version = read_version(pairs.pop("v"), "v") if "v" in pairs else None
            preset = self.presets.get(pairs.get("preset", ""), link.scenario.preset)
            pairs = upgraded(pairs, preset, version, faults)
        except InputError as error:
            faults.append(str(error))
        link, more = link.changed_where_valid(pairs)
        return replace(link, made_on=made_on), faults + more


@dataclass(frozen=True)
class Link:
    format: LinkFormat
    scenario: Scenario
    view: Values
    period: Period = field(default_factory=Period)
    made_on: str | None = None  # the key of its author's dataset
    loss: str = ""  # says what work the last edit threw away, so that the page offers to undo it
    handles: Handles = ()  # of the rows of its list, if it has one

    @property
    def parameters(self) -> Mapping[str, Parameter]:
        tables: Any = self.format.view, self.scenario.preset.table, self.format.aliases
        return ChainMap(*tables)

    @property
    def scenarios(self) -> list[Scenario]:
        return [self.scenario]

    def with_each(self, change: Callable[["Link"], "Link"]) -> "Link":
        return change(self)

    @cached_property
    def units(self) -> Units:
        return Units.of(self.scenario, self.view)

    @property
    def follows_opening(self) -> bool:
        return bool(self.format.opening) and self.period == Period()

    def pinned(self, dataset: Dataset) -> "Link":
        """With the period that it shows spelled out, so that no change of scenario moves it."""
        if self.format.opening and self.follows_opening:
            return self.showing(self.format.opening(self.scenario, dataset))
        return self

    def changed_where_valid(self, raw: Mapping[str, object]) -> tuple["Link", list[str]]:
        """Apply link keys. A new preset drops the changes made to the old one, but keeps a chosen size."""
        rest, faults = dict(raw), []
        scenario, period = self.scenario, self.period
        for key in ("preset", "name", "from"):
            try:
                if key == "preset" and key in rest:
                    size = {HOMES: scenario[HOMES]} if scenario.is_resized else {}
                    scenario = self.format.start(rest.pop(key)).scenario.changed(size)
                elif key == "name" and key in rest:
                    scenario = scenario.named(rest.pop(key))
                elif key == "from" and ("from" in rest or "to" in rest):
                    period = Period.read(rest.pop("from", None), rest.pop("to", None))
            except InputError as error:
                faults.append(str(error))
        shown = {key: rest.pop(key) for key in self.format.view if key in rest}
        view, view_faults = changed_view(self.format.view, self.view, shown)
        scenario, value_faults = scenario.changed_where_valid(rest)
        link = replace(self, scenario=scenario, view=view, period=period)
        return link, faults + view_faults + value_faults

    def showing(self, period: Period) -> "Link":
        return replace(self, period=period)

    def moved_to(self, kind: LinkFormat) -> "Link":
        """The same scenario on another page, with the settings that both pages have."""
        shared = [
            key for key in (*kind.conditions, *UNIT_KEYS) if key in kind.view and key in self.view
        ]
        view = {**kind.view.defaults, **{key: self.view[key] for key in shared}}
        return Link(kind, self.scenario, view, made_on=self.made_on)

    def scenario_keys(self) -> dict[str, str]:
        """All that its results depend on, and its name. Only what differs from the preset is listed."""
        scenario, kind = self.scenario, self.format
        keys = {"preset": scenario.preset.key if kind.model else "", "name": scenario.name}
        values = scenario.stated | self.shown(kind.conditions)
        return {k: text for k, text in keys.items() if text} | {
            k: as_text(v) for k, v in values.items()
        }

    def shown(self, keys: Iterable[str]) -> dict[str, Value]:
        """Those keys of the view that are not at their default."""
        defaults = self.format.view.defaults
        return {key: self.view[key] for key in keys if self.view.get(key) != defaults.get(key)}

    def query(self, dataset: Dataset) -> str:
        shown = {key: as_text(value) for key, value in self.shown(self.view).items()}
        return write_query(
            version_keys(dataset) | self.scenario_keys() | shown | self.period.as_link()
        )

    def address(self, dataset: Dataset) -> str:
        return self.format.path + self.query(dataset)

    def notices(self, dataset: Dataset) -> list[str]:
        """What the reader should know of where this came from."""
        return [*self.scenario.notes, *filter(None, [self.other_data_notice(dataset)])]

    def other_data_notice(self, dataset: Dataset) -> str | None:
        if self.made_on in (None, dataset.key):
            return None
        return (
            f"This scenario was made on {_data_name(self.made_on)}, but runs here on "
            f"{_data_name(dataset.key)}, so its author saw other results."
        )


def version_keys(dataset: Dataset) -> dict[str, str]:
    """How every link begins."""
    return {"v": str(VERSION)} | ({} if dataset.key == ZCB_KEY else {"data": dataset.key})


def changed_view(
    table: ParameterTable, view: Values, raw: Mapping[str, object]
) -> tuple[Values, list[str]]:
    """A rate belongs to its currency, so a new currency starts without one."""
    new, faults = table.apply(view, raw)
    if new.get("currency") != view.get("currency") and "currency_per_gbp" not in raw:
        new = {**new, "currency_per_gbp": table.defaults["currency_per_gbp"]}
    return new, faults


def data_format(path: str, *view: Parameter) -> LinkFormat:
    """For a page that has a dataset, but no scenario."""
    nothing = Preset.of(ParameterTable([]), "data", "", "", {})
    return LinkFormat(path, {nothing.key: nothing}, ParameterTable(view))


def dataset_key_in(text: str) -> str | None:
    """The dataset that a link names, which must be known before the rest can be read."""
    try:
        return read_query(text)[0].get("data")
    except InputError as error:
        if "data=" in text:  # else it might run on other data than it names
            raise InputError(f"cannot tell which dataset the link needs: {error}") from error
        return None


def _data_name(key: str | None) -> str:
    names = {ZCB_KEY: "2002 to 2011", RECENT_KEY: "2016 to 2025", STAND_IN_KEY: "stand-in data"}
    return names.get(key or "", f"the dataset {quoted(key)}")
