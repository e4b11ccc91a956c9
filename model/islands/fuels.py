"""A zone's heat and hydrogen, which follow from the dispatch and play no part in it."""

from typing import NamedTuple

import numpy as np

from ..units import Series
from .biogas import burner_of
from .simulate import mean_mw
from .zones import Zone

ELECTROLYSIS_EFFICIENCY = 0.82
BOILER_EFFICIENCY = 0.85
WATER_LITRES_PER_MWH = (330, 440)
_SHIPPING_H = 31 * 24  # ships settle the balance; without them a store would grow with the window


class FuelBalance(NamedTuple):
    heat_gwh: float
    biogas_gwh: float  # burnt
    hydrogen_demand_gwh: float  # with the boilers'
    hydrogen_made_gwh: float
    hydrogen_imported_gwh: float
    hydrogen_exported_gwh: float
    hydrogen_unpaid_gwh: float  # the part of those exports that the mainland's power made
    hydrogen_store_gwh: float
    water_low_m3: float
    water_high_m3: float


def fuel_balance(
    zone: Zone, electrolysis_mw: Series, biogas_power_mw: float = 0, own_share: Series | float = 1.0
) -> FuelBalance:
    """`own_share` of each hour's electrolysis is the islands' own power."""
    hours, burner = len(electrolysis_mw), burner_of(zone)
    boilers_mw = mean_mw(zone.heat_gwh) / BOILER_EFFICIENCY
    if burner.electrical:  # it burns all its gas, whether or not the heat is wanted
        biogas_mw = biogas_power_mw / burner.electrical
        spared_mw = min(biogas_mw * burner.thermal / BOILER_EFFICIENCY, boilers_mw)
    else:
        biogas_mw = spared_mw = min(mean_mw(zone.biogas_gwh), boilers_mw)
    demand_mw = mean_mw(zone.hydrogen_gwh) + boilers_mw - spared_mw
    made_mw = electrolysis_mw * ELECTROLYSIS_EFFICIENCY
    ships = range(_SHIPPING_H, hours, _SHIPPING_H)
    running_mwh = [np.cumsum(np.append(0.0, mw)) for mw in np.split(made_mw - demand_mw, ships)]
    own_mwh = [mw.sum() for mw in np.split(made_mw * own_share, ships)]
    totals = (
        mean_mw(zone.heat_gwh) * hours,
        biogas_mw * hours,
        demand_mw * hours,
        made_mw.sum(),
        sum(max(0.0, -month[-1]) for month in running_mwh),
        sum(max(0.0, month[-1]) for month in running_mwh),
        sum(max(0.0, month[-1] - own) for month, own in zip(running_mwh, own_mwh, strict=True)),
        max(np.ptp(month) for month in running_mwh),
        *(electrolysis_mw.sum() * litres for litres in WATER_LITRES_PER_MWH),
    )
    return FuelBalance._make(float(total) / 1000 for total in totals)  # from MWh and litres
