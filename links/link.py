"""Links: a scenario and the way it is viewed, with no state on any server."""

from collections import ChainMap
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ..model.datasets.dataset import STAND_IN_KEY, ZCB_KEY, Dataset
from ..model.errors import InputError, quoted, unknown
from ..model.parameters import Parameter, ParameterTable, Values, as_text
from ..model.periods import Period
from ..model.scenario import Preset, Scenario, join_faults
from ..model.versions import VERSION, check_version
from .query import read_query, write_query
from .units import Units

PRESENTING = Parameter("present", False, "boolean")  # large type, for a projector

Action = Callable[["Link", object, Dataset], "Link"]


@dataclass(frozen=True)
class LinkFormat:
    """What one kind of page keeps in its link."""

    path: str
    presets: Mapping[str, Preset]  # the first is the default
    view: ParameterTable
    first_period: Period = field(default_factory=Period)  # the zoom of a bare address
    actions: Mapping[str, Action] = field(default_factory=dict)  # edits of its own
    searches: tuple[str, ...] = ()  # those of them that run the model many times
    # Facts about a link that decide which controls are shown.
    traits: Callable[["Link"], Values] = lambda _: {}
    # Reads a scenario file of another program, and gives None for any other JSON.
    read_other_file: Callable[[Mapping[str, Any]], Scenario | None] | None = None
    # Other names by which a message may speak of a control.
    aliases: Mapping[str, Parameter] = field(default_factory=dict)
    # Finds the period to show where the link has none; without this, that is all of the data.
    opening: Callable[[Scenario, Dataset], Period] | None = None
    units: Callable[["Link"], Units] = lambda _: {}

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
            check_version(pairs.pop("v", VERSION), "v")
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

    @property
    def parameters(self) -> Mapping[str, Parameter]:
        tables: Any = self.format.view, self.scenario.preset.table, self.format.aliases
        return ChainMap(*tables)

    @property
    def units(self) -> Units:
        return self.format.units(self)

    @property
    def follows_opening(self) -> bool:
        return bool(self.format.opening) and self.period == Period()

    def pinned(self, dataset: Dataset) -> "Link":
        """With the period that it shows spelled out, so that no change of scenario moves it."""
        if self.format.opening and self.follows_opening:
            return self.showing(self.format.opening(self.scenario, dataset))
        return self

    def changed_where_valid(self, raw: Mapping[str, object]) -> tuple["Link", list[str]]:
        """Apply link keys. A new preset drops the changes made to the old one."""
        rest, faults = dict(raw), []
        scenario, period = self.scenario, self.period
        for key in ("preset", "name", "from"):
            try:
                if key == "preset" and key in rest:
                    scenario = self.format.start(rest.pop(key)).scenario
                elif key == "name" and key in rest:
                    scenario = scenario.named(rest.pop(key))
                elif key == "from" and ("from" in rest or "to" in rest):
                    period = Period.read(rest.pop("from", None), rest.pop("to", None))
            except InputError as error:
                faults.append(str(error))
        shown = {key: rest.pop(key) for key in self.format.view if key in rest}
        view, view_faults = self.format.view.apply(self.view, shown)
        scenario, value_faults = scenario.changed_where_valid(rest)
        link = replace(self, scenario=scenario, view=view, period=period)
        return link, faults + view_faults + value_faults

    def showing(self, period: Period) -> "Link":
        return replace(self, period=period)

    def query(self, dataset: Dataset) -> str:
        """Only what differs from the preset is listed."""
        pairs = {"v": str(VERSION)}
        if len(self.format.presets) > 1:
            pairs["preset"] = self.scenario.preset.key
        if dataset.key != ZCB_KEY:
            pairs["data"] = dataset.key
        if self.scenario.name:
            pairs["name"] = self.scenario.name
        defaults = self.format.view.defaults
        shown = {key: value for key, value in self.view.items() if value != defaults[key]}
        pairs |= {key: as_text(value) for key, value in (self.scenario.changes | shown).items()}
        return write_query(pairs | self.period.as_link())

    def address(self, dataset: Dataset) -> str:
        return self.format.path + self.query(dataset)

    def notices(self, dataset: Dataset) -> list[str]:
        """What the reader should know of where this came from."""
        return [*self.scenario.notes, *filter(None, [self.loss, self.other_data_notice(dataset)])]

    def other_data_notice(self, dataset: Dataset) -> str | None:
        if self.made_on in (None, dataset.key):
            return None
        return (
            f"This scenario was made on {_data_name(self.made_on)}, but runs here on "
            f"{_data_name(dataset.key)}, so its author saw other results."
        )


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
    names = {ZCB_KEY: "the real ten years", STAND_IN_KEY: "stand-in data"}
    return names.get(key or "", f"the dataset {quoted(key)}")
