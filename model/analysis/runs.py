"""Many runs at once, and the results that can be asked of them."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from ..errors import InputError
from ..national.results.key_figures import KEY_FIGURES
from ..national.results.summary import CARRIERS, Summary, unmet_hours

T = TypeVar("T")
R = TypeVar("R")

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


def in_parallel(work: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
    """In order. Threads are enough, since the kernels let go of the interpreter."""
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 4))
    try:
        yield from pool.map(work, items)
    finally:
        pool.shutdown(cancel_futures=True)


def result_of(summary: Summary, key: str) -> float:
    if key not in summary:
        raise InputError(
            f"{RESULTS[key][0]}: this scenario lacks the detail for it; add that under Sectors"
        )
    return summary[key]


def all_unmet_hours(summary: Summary) -> int:
    """Summed over the carriers, so one hour may count more than once."""
    return sum(unmet_hours(summary, carrier) for carrier in CARRIERS)


def cheapest_that_works(summaries: list[Summary]) -> int | None:
    working = [i for i, summary in enumerate(summaries) if not all_unmet_hours(summary)]
    return min(working, key=lambda i: summaries[i]["cost_bn_gbp"], default=None)
