"""Yearly energy flows from sources to uses, for a Sankey diagram.

Only conversion losses, and fossil fuel used outside the model, are found as a remainder, so each carrier's node
balances because the model does, and a test can hold it to that.
"""

from collections import defaultdict

from ..ledger.reading import FIRM, FOSSILS, all_yearly_twh, flows_of, stacked, yearly_twh
from ..ledger.rows import Direction, Kind
from ..ledger.table import FLOWS, NODES, STORES
from ..run import Means, Run
from ..steps.generation import kept_share
from .summary import summarise

EnergyFlows = dict[tuple[str, str], float]  # (from, to): TWh per year


def energy_flows(run: Run) -> EnergyFlows:
    """Generation and delivery are two nodes, so that fuel burnt for backup makes no loop."""
    flows: EnergyFlows = defaultdict(float)
    kept, each_twh, summary = kept_share(run.scenario), all_yearly_twh(run), summarise(run)
    for name, twh in each_twh.items():
        flow = FLOWS[name]
        source, target = map(_drawn_as, flow.ends)
        if source == target:
            continue
        if flow.carrier == "electricity" and flow.direction is Direction.GENERATION:
            flows[source, "generation"] += twh / kept
            flows["generation", "losses"] += twh / kept - twh
        elif (
            flow.carrier == "electricity"
            and flow.direction is Direction.SURPLUS
            and target != "exports"
        ):
            flows["generation", target] += twh
        else:
            flows[source, target] += twh
    for fuel in FOSSILS.values():  # what is burnt outside the hourly model
        flows[_drawn_as(fuel.name), "other_uses"] += summary[f"{fuel.name}_twh"] - sum(
            each_twh[flow.name] for flow in FLOWS.values() if flow.ends[0] == fuel.name
        )
    passed_twh = _inflow(flows, "generation") - _outflow(flows, "generation")
    # Below zero, stores and backup made fuel or were curtailed: the only way to get a loop.
    flows["generation", "electricity"] = max(passed_twh, 0)
    flows["electricity", "generation"] = max(-passed_twh, 0)
    for store in STORES.values():
        node, gain_twh = _drawn_as(store.carrier), store.gain_gwh(run) / 1000 / run.dataset.years
        flows[(node, "into_stock") if gain_twh > 0 else ("from_stock", node)] += abs(gain_twh)
    for node in (name for name, row in NODES.items() if row.kind is Kind.CONVERTER):
        flows[node, "losses"] += _inflow(flows, node) - _outflow(flows, node)
    return {ends: twh for ends, twh in flows.items() if twh > run.negligible_twh}


def _drawn_as(node: str) -> str:
    place = NODES[node].place
    return place if isinstance(place, str) else node


def node_sizes(flows: EnergyFlows) -> dict[str, float]:
    nodes = dict.fromkeys(node for ends in flows for node in ends)
    return {node: max(_inflow(flows, node), _outflow(flows, node)) for node in nodes}


def _inflow(flows: EnergyFlows, node: str) -> float:
    return sum(twh for (_, target), twh in flows.items() if target == node)


def _outflow(flows: EnergyFlows, node: str) -> float:
    return sum(twh for (source, _), twh in flows.items() if source == node)


def supply_mix_twh(run: Run | Means) -> dict[str, float]:
    """Electricity by source in a mean year, before any is stored or thrown away."""
    twh = yearly_twh(run if isinstance(run, Means) else run.means)
    sources = (*(flow.name for flow in flows_of("electricity", Direction.GENERATION)), *FIRM)
    return {name: twh[name] for name in stacked(sources)}
