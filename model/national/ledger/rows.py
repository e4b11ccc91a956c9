"""The kinds of row in the ledger, and their traits."""

import math
from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

from ...scenario import Scenario
from ...units import Series
from ..run import Run

# Of a `Run`, a series or a number that holds in every hour. Of its `Means`, a number.
Formula = Callable[[Any], Any]


class Kind(Enum):
    END = auto()  # where energy enters or leaves the system
    CARRIER = auto()  # what comes in equals what goes out or is stored, in every hour
    CONVERTER = auto()  # loses whatever it does not pass on


class Direction(Enum):
    """As the flow's carrier sees it."""

    GENERATION = auto()  # comes in whether it is needed or not
    SUPPLY = auto()
    SHORTFALL = auto()  # demand that no supply met, entered as if it were one
    DEMAND = auto()
    SURPLUS = auto()  # goes out only when there is some to spare

    @property
    def is_inward(self) -> bool:
        return self not in (Direction.DEMAND, Direction.SURPLUS)


class Node(NamedTuple):
    name: str
    label: str
    colour: str
    # Its column and height in the Sankey, each from 0 to 1; or the node that it is drawn within.
    place: tuple[float, float] | str
    kind: Kind = Kind.END
    co2_mt_per_twh: float = 0  # a fossil fuel is a node that has this


class Firm(NamedTuple):
    """The trait of a supply that is called on in a shortfall. Each field names a parameter."""

    capacity: str
    availability: str = ""
    capture: str = ""  # the share of its fuel's carbon that is caught

    def power_gw(self, scenario: Scenario) -> float:
        """The most that it can deliver, while fuel lasts."""
        return scenario[self.capacity] * scenario.values.get(self.availability, 100) / 100


class Flow(NamedTuple):
    """Energy passing between a carrier and another node, its `partner`."""

    name: str
    carrier: str
    direction: Direction
    partner: str
    power_gw: Formula
    look: tuple[str, str] | None = None  # a label and colour, if not its partner's
    key: str = ""  # under which the summary gives its TWh a year
    layer: float = math.inf  # lower ones lie lower in a chart's stack; the rest keep their order
    net_of: str = ""  # a flow the other way in the same hour, which charts and exports take off
    needs_hours: bool = False  # its formula does more than add and scale, so means will not do
    firm: Firm | None = None
    efficiency: str = ""  # of fuel that a power station burns: the parameter for that

    @property
    def ends(self) -> tuple[str, str]:
        """From, and to."""
        inward = self.partner, self.carrier
        return inward if self.direction.is_inward else (self.carrier, self.partner)


class Store(NamedTuple):
    """What a carrier holds from one hour to the next. It has that carrier's label and colour."""

    name: str
    carrier: str
    level_gwh: Callable[[Run], Series]  # at the end of each hour
    size_gwh: Callable[[Run], float]
    start_gwh: Callable[[Scenario], float]
    holds_fuel: bool = False

    def gain_gwh(self, run: Run) -> float:
        """How much fuller it ends than it began."""
        return float(self.level_gwh(run)[-1]) - self.start_gwh(run.scenario)


def checked(
    nodes: Sequence[Node], flows: Sequence[Flow], stores: Sequence[Store]
) -> tuple[dict[str, Node], dict[str, Flow], dict[str, Store]]:
    """The rows by name, once each name is given once and every name that they use is given."""
    tables = {n.name: n for n in nodes}, {f.name: f for f in flows}, {s.name: s for s in stores}
    for rows in (nodes, flows, stores):
        names = [row.name for row in rows]
        if repeated := {name for name in names if names.count(name) > 1}:
            raise LookupError(f"the ledger has two rows for {repeated}")
    used = {end for flow in flows for end in flow.ends} | {store.carrier for store in stores}
    used |= {node.place for node in nodes if isinstance(node.place, str)}
    if missing := used - tables[0].keys():
        raise LookupError(f"the ledger has no node for {missing}")
    plant = {flow.partner for flow in flows if flow.firm}
    if unrated := [f.name for f in flows if f.ends[1] in plant and not f.efficiency]:
        raise LookupError(f"the ledger has no efficiency for {unrated}")
    supplies = (f for f in flows if f.carrier == "electricity" and f.direction is Direction.SUPPLY)
    if vague := [
        f.name for f in supplies if not f.firm and tables[0][f.partner].kind is not Kind.CARRIER
    ]:
        raise LookupError(f"{vague} must be firm, or come from a store")
    return tables
