"""All of a run's years at a glance, and the fortnight that tests it most."""

from typing import NamedTuple

import numpy as np

from ...bins import Bins
from ...periods import Period
from ...units import Series
from ..run import Run
from .hourly import unmet_gw

_FORTNIGHT_DAYS = 14


class AllYears(NamedTuple):
    bins: Bins
    deepest_gap_gw: Series  # of generation below demand, before stores and backup act
    unmet_hours: Series  # of electricity


def all_years(run: Run, bins: Bins) -> AllYears:
    gap_gw = np.maximum(-bins.lowest(run.store.before_gw), 0)
    return AllYears(bins, gap_gw, bins.total(run.is_short(run.fuels.unmet_gw)))


def hardest_fortnight(run: Run) -> Period:
    """The one that lacks most electricity; failing that, most of any other carrier.

    Ties, as when all is met, go to the one that leans most on stores and backup, and then to the
    one with least to spare.
    """
    unmet, balance_gw = unmet_gw(run), run.store.before_gw
    electricity_gw = unmet.pop("electricity")
    starts = np.arange(run.hours // 24 - _FORTNIGHT_DAYS + 1)
    for strain_gw in (electricity_gw, sum(unmet.values()), np.maximum(-balance_gw, 0), -balance_gw):
        daily_gwh = np.reshape(strain_gw, (-1, 24)).sum(axis=1)
        strain_gwh = np.convolve(daily_gwh, np.ones(_FORTNIGHT_DAYS), "valid")[starts]
        starts = starts[strain_gwh >= strain_gwh.max() - 1000 * run.negligible_gw]
    return Period.of_hours(run.dataset, int(starts[0]) * 24, _FORTNIGHT_DAYS * 24)
