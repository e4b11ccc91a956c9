"""Where a zone's electricity comes from and goes to, hour by hour."""

import numpy as np

from ...model.datasets.dataset import Dataset
from ...model.islands.timeline import ZoneTimeline
from ..charts.theme import INK, LOOKS, MUTED, Figure
from ..charts.time_chart import Panel, flags, line, round_up, stack, time_chart


def balance_chart(shown: ZoneTimeline, dataset: Dataset, is_compact: bool) -> list[Figure]:
    supply_mw = sum(shown.supply_mw.values(), np.zeros_like(shown.demand_mw))
    top_mw = round_up(1.08 * np.maximum(supply_mw, shown.demand_mw).max())
    demand = line("Demand", shown.demand_mw, INK, 1.2)
    red = LOOKS["unmet"].colour
    short = flags("Short hours", shown.unserved_hours, top_mw * 0.96, red, "triangle-down")
    price = line("Price", shown.price_gbp_per_mwh, MUTED, 1.2, shape="hvh") | {"showlegend": False}
    top_gbp, height_px = round_up(1.05 * shown.price_gbp_per_mwh.max()), 130 if is_compact else 170
    panels = [
        Panel("Supply", "MW", height_px, (0, top_mw), [*stack(shown.supply_mw), demand, *short]),
        Panel("Where it goes", "MW", height_px, (0, top_mw), stack(shown.use_mw) or [demand]),
        Panel("The mainland's price", "£/MWh", 60, (-top_gbp / 25, top_gbp), [price]),
    ]
    return time_chart(panels, shown.bins, dataset, is_compact)
