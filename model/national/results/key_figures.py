"""The results that a reader meets first, and what each means."""

from typing import NamedTuple


class KeyFigure(NamedTuple):
    label: str
    unit: str
    help: str


KEY_FIGURES = {
    "cost_bn_gbp": KeyFigure(
        "Cost",
        "£bn/y",
        "The yearly cost of plant, stores and fuel; the Costs tab says what is left out.",
    ),
    "direct_renewables_pct": KeyFigure(
        "Met directly",
        "%",
        "The share of electricity demand met by renewables in the same hour, "
        "with no help from the electricity store or backup.",
    ),
    "curtailed_twh": KeyFigure(
        "Curtailed",
        "TWh/y",
        "Surplus electricity that nothing could use or store, so it was thrown away. "
        "1 TWh is a billion kWh: a year's electricity for about 300,000 homes.",
    ),
    "backup_twh": KeyFigure(
        "Backup energy", "TWh/y", "Electricity from power stations that burn stored fuel."
    ),
    "backup_peak_gw": KeyFigure(
        "Backup peak", "GW", "The most that backup delivered in any hour. 1 GW is a million kW."
    ),
    "biomass_twh": KeyFigure(
        "Biomass needed", "TWh/y", "Plants and waste needed for gas, liquid fuel and heat."
    ),
}
