import numpy as np
import pytest

from hourly_energy.model.bins import Bins
from hourly_energy.model.national.results.all_years import all_years, hardest_fortnight
from hourly_energy.model.national.results.summary import summarise


def test_the_hardest_real_fortnight_is_the_cold_calm_of_december_2010(run_with, real):
    assert hardest_fortnight(run_with(real)).describe(real) == "12 Dec 2010 to 25 Dec 2010"


@pytest.mark.parametrize(("backup_gw", "is_short"), [(10, True), (300, False)])
def test_no_fortnight_is_harder(run_with, stand_in, backup_gw, is_short):
    run = run_with(backup_gw=backup_gw)
    assert (run.fuels.unmet_gw.sum() > 1) == is_short
    strain_gw = run.fuels.unmet_gw if is_short else np.maximum(-run.store.before_gw, 0)
    every_gwh = [strain_gw[h : h + 336].sum() for h in range(0, run.hours - 335, 24)]
    hours = hardest_fortnight(run).hours(stand_in)
    assert hours.stop - hours.start == 336
    assert strain_gw[hours].sum() == pytest.approx(max(every_gwh))


def test_the_strip_holds_every_short_hour_of_the_verdict(run_with):
    run = run_with(backup_gw=30)
    strip = all_years(run, Bins.over(slice(0, run.hours), most=400))
    assert strip.unmet_hours.sum() == summarise(run)["unmet_hours"] > 0
