"""Demand that falls when scarcity raises the price: some is put off, and the rest forgone."""

from typing import Generic, NamedTuple

from ...compiled import inlined, kernel
from ...datasets.dataset import Dataset
from ...scenario import Scenario
from ...units import Series, mean_gw
from ..recording import Log, T, record
from ..workspace import Workspace
from .backup import FirmSupply
from .demand import appliance_shape


class Response(NamedTuple):
    demand_elasticity: float
    scarcity_price_ratio: float
    firm: FirmSupply
    shifted_demand: float
    shift_hours: int
    appliances_gw: float  # the responsive part of each
    industry_gw: float


class ResponseFlows(NamedTuple, Generic[T]):
    reduced_gw: T  # put off or forgone
    caught_up_gw: T  # served from a later surplus
    overdue_gw: T  # could wait no longer
    waiting_gwh: T


def respond_to_price(
    scenario: Scenario, dataset: Dataset, firm: FirmSupply, balance_gw: Series, space: Workspace
) -> float:
    """Returns what is still put off when the data ends, in GWh."""
    if not scenario["demand_elasticity"]:
        return 0.0
    share = scenario["responsive_demand_pct"] / 100
    response = scenario.settings(
        Response,
        firm=firm,
        shift_hours=int(scenario["shift_hours"]),
        appliances_gw=share * mean_gw(scenario["appliances_twh"]),
        industry_gw=share * mean_gw(scenario["industry_electricity_twh"]),
    )
    shape = appliance_shape(scenario, dataset)
    return _respond(response, shape, space.scratch.first, balance_gw, space.log("response"))


@inlined
def _share_given_up(response: Response, h: int, short_gw: float) -> float:
    """The price rises with the share of firm plant that is needed; the arc elasticity does the rest."""
    firm_gw = response.firm.capacity_gw - response.firm.lost_gw[h]
    scarcity = 1.0 if short_gw >= firm_gw else short_gw / firm_gw
    price = 1 + (response.scarcity_price_ratio - 1) * scarcity
    arc = response.demand_elasticity * (price - 1) / (price + 1)
    return 1 - (1 + arc) / (1 - arc)


@kernel
def _respond(
    response: Response, shape: Series, queue_gwh: Series, balance_gw: Series, log: Log
) -> float:
    """`queue_gwh` holds what each hour has put off; all before `oldest` has been served."""
    oldest, waiting = 0, 0.0
    for h in range(len(balance_gw)):
        reduced = caught_up = overdue = 0.0
        if h - oldest == response.shift_hours:
            overdue = queue_gwh[oldest]
            oldest += 1
        balance = balance_gw[h] - overdue
        if balance < 0:
            responsive = response.appliances_gw * shape[h] + response.industry_gw
            reduced = min(responsive * _share_given_up(response, h, -balance), -balance)
        while balance > 0 and oldest < h:
            served = min(queue_gwh[oldest], balance)
            queue_gwh[oldest] -= served
            balance -= served
            caught_up += served
            oldest += queue_gwh[oldest] <= 0
        queue_gwh[h] = reduced * response.shifted_demand
        waiting = queue_gwh[h] + (max(waiting - caught_up - overdue, 0.0) if oldest < h else 0.0)
        record(log, h, ResponseFlows(reduced, caught_up, overdue, waiting))
        balance_gw[h] = balance + reduced
    return waiting
