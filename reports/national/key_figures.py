"""The results that a reader meets first, and what each means."""

from collections.abc import Iterable
from typing import NamedTuple

from ...model.analysis.aims import AIMS
from ...model.errors import InputError
from ...model.national.accounts.costs import PLANT
from ...model.national.ledger.table import NODES
from ...model.national.presets import TABLE
from ...model.national.results.summary import Summary


class KeyFigure(NamedTuple):
    label: str
    unit: str
    help: str


KEY_FIGURES = {
    "unmet_hours_per_year": KeyFigure(
        "Short hours a year",
        "h/y",
        "The mean of all the years. Britain's standard is 3, but counts breakdowns too; ours come "
        "from weather alone. Set your own under Aims.",
    ),
    "unabated_fossil_pct": KeyFigure(
        "Unabated fossil",
        "%",
        "The share of the electricity made here that comes from gas, oil or coal with no carbon "
        "capture. Set your own aim under Aims.",
    ),
    "grid_intensity_g_per_kwh": KeyFigure(
        "Carbon intensity",
        "g/kWh",
        "The CO₂ emitted for each kWh of electricity made here. Biomass and imports count as 0.",
    ),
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
    "imports_twh": KeyFigure("Imports", "TWh/y", "Electricity that comes in by cable."),
    "biomass_twh": KeyFigure(
        "Biomass needed", "TWh/y", "Plants and waste needed for gas, liquid fuel, heat and power."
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
    "exports_twh": ("Exports", "TWh/y"),
    "biomass_plant_twh": ("Biomass power", "TWh/y"),
    "gas_ccs_twh": ("Gas with capture", "TWh/y"),
    "long_store_discharge_twh": ("From the long store", "TWh/y"),
    "cooling_twh": ("Cooling", "TWh/y"),
    "captured_mt": ("Carbon captured", "Mt/y"),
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


# Results that fall when demand goes unmet, since nothing is bought, grown or burnt for it.
FLATTERED = (
    "cost_bn_gbp",
    "biomass_twh",
    "fossil_twh",
    "fossil_emissions_mt",
    "net_emissions_mt",
    "energy_crops_kha",
    "land_total_kha",
)


def worth_showing(keys: Iterable[str], *summaries: Summary) -> list[str]:
    """Leaves out what is 0 in all, unless that 0 is the answer."""
    return [
        key
        for key in keys
        if key in ("unmet_hours", *AIMS) or any(abs(s.get(key, 0)) > 1e-9 for s in summaries)
    ]


_COST_LABELS = {
    "import": "Imported electricity",
    "export": "Exported electricity",
    "carbon": "Carbon",
}


def cost_label(part: str) -> str:
    if part in PLANT:
        return TABLE[part].label
    return _COST_LABELS.get(part) or NODES[part].label
