"""The results that a reader meets first, and what each means."""

from typing import NamedTuple

from ...model.errors import InputError
from ...model.national.results.summary import Summary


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


# Label and unit of each result that an analysis can show.
RESULTS = {
    "unmet_hours": ("Short hours", "h"),
    "unmet_twh": ("Unmet energy, all carriers", "TWh/y"),
    **{key: (figure.label, figure.unit) for key, figure in KEY_FIGURES.items()},
    "generation_twh": ("Generation", "TWh/y"),
    "demand_twh": ("Electricity demand", "TWh/y"),
    "electrolysis_twh": ("Electrolysis", "TWh/y"),
    "unmet_electricity_twh": ("Unmet electricity", "TWh/y"),
    "unmet_peak_gw": ("Worst shortfall", "GW"),
    "methane_min_twh": ("Methane store at its lowest", "TWh"),
    "methane_end_twh": ("Methane store at the end", "TWh"),
    "hydrogen_min_twh": ("Hydrogen store at its lowest", "TWh"),
    "fossil_twh": ("Fossil fuel", "TWh/y"),
    "fossil_emissions_mt": ("Emissions from fossil fuel", "Mt/y"),
    "net_emissions_mt": ("Net emissions", "Mt/y"),
    "energy_crops_kha": ("Land for energy crops", "kha"),
    "land_total_kha": ("Land needed", "kha"),
    "embodied_twh": ("Embodied energy", "TWh/y"),
}


def result_of(summary: Summary, key: str) -> float:
    if key not in summary:
        raise InputError(
            f"{RESULTS[key][0]}: this scenario lacks the detail for it; add that under Sectors"
        )
    return summary[key]
