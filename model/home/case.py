"""All the purchases together: their cash flow, and every figure of a run."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..finance import annuity, present_value, rate_of_return
from ..interface import Summary
from ..units import Series
from .bill import Bill, bill_of, bill_without
from .purchases import SIZES, Appraisal, Purchase, appraise, purchases, simple_payback
from .simulate import SiteRun

_NEGLIGIBLE_KW = 1e-6


@dataclass(frozen=True, eq=False)
class Case:
    """Each part is worked out when it is first read, since some take runs of their own."""

    run: SiteRun

    @cached_property
    def bill(self) -> Bill:
        return bill_of(self.run)

    @cached_property
    def purchases(self) -> list[Purchase]:
        return purchases(self.run)

    @cached_property
    def appraisals(self) -> list[Appraisal]:
        return [appraise(self.run, self.bill, purchase) for purchase in self.purchases]

    @cached_property
    def bare(self) -> Bill:
        """With none of the purchases."""
        sizes = tuple(size for one in self.purchases for size in SIZES[one.key])
        return bill_without(self.run, sizes) if sizes else self.bill

    @property
    def saving_gbp(self) -> float:
        return self.bare.gbp - self.bill.gbp - sum(one.running_gbp for one in self.purchases)

    @property
    def savings_by_year_gbp(self) -> Series:
        running_gbp = sum(one.running_by_year_gbp for one in self.purchases)
        return self.bare.by_year_gbp - self.bill.by_year_gbp - running_gbp

    def cash_flow_gbp(self, saving_gbp: float) -> list[float]:
        """Now, and at each year's end for as long as any purchase lasts.

        What wears out sooner is bought again, and is worth its unused share at the end.
        """
        last = math.ceil(max((one.life_years for one in self.purchases), default=0))
        flows = [0.0] + [saving_gbp] * last
        for one in self.purchases:
            count = math.ceil(last / one.life_years)
            for number in range(count):
                flows[round(number * one.life_years)] -= one.price_gbp
            flows[last] += one.price_gbp * (count - last / one.life_years)
        return flows

    def worth(self, saving_gbp: float) -> Summary:
        """If every year saved this much."""
        flows = self.cash_flow_gbp(saving_gbp)
        npv_gbp, irr = (
            present_value(flows, self.run.scenario["discount_pct"] / 100),
            rate_of_return(flows),
        )
        return {"npv_gbp": npv_gbp} | ({} if irr is None else {"irr_pct": 100 * irr})

    def cost_and_match(self) -> Summary:
        """All that a search needs, which takes no further run."""
        run, meter, yearly = self.run, self.run.meter, self.run.dataset.yearly
        rate, demand_kwh = run.scenario["discount_pct"] / 100, yearly(run.demand_kw)
        owning_gbp = (
            p.running_gbp + p.price_gbp * annuity(rate, p.life_years) for p in self.purchases
        )
        matched_kwh = yearly(meter.direct_kw) + yearly(meter.own_stored_kw)
        return {
            "cost_gbp": self.bill.gbp + sum(owning_gbp),
            "demand_kwh": demand_kwh,
            "demand_met_pct": min(100 * matched_kwh / demand_kwh, 100) if demand_kwh else 100.0,
            "unmet_kwh": yearly(meter.unmet_kw),
            "unmet_hours": _hours_with(meter.unmet_kw),
        }

    def summary(self) -> Summary:
        run, meter, yearly = self.run, self.run.meter, self.run.dataset.yearly
        found, supply_kwh = self.cost_and_match(), yearly(run.supply_kw)
        grid_kg_per_kwh = run.scenario["grid_g_per_kwh"] / 1000
        spared_kg = (self.bare.import_kwh - self.bill.import_kwh) * grid_kg_per_kwh
        return {
            **found,
            "supply_kwh": supply_kwh,
            "heat_kwh": yearly(run.heat_kw),
            "stock_used_kwh": 0.0,  # stores start empty
            "import_kwh": self.bill.import_kwh,
            "export_kwh": yearly(meter.export_kw),
            "curtailed_kwh": yearly(meter.curtailed_kw),
            "yearly_match_pct": 100 * supply_kwh / found["demand_kwh"]
            if found["demand_kwh"]
            else 100.0,
            "time_met_pct": 100 - 100 * _hours_with(meter.import_kw) / run.dataset.hours,
            "carbon_kg": self.bill.import_kwh * grid_kg_per_kwh,
            "carbon_saved_kg": spared_kg + sum(one.fuel_kg for one in self.purchases),
            **self._money(),
            **{key: value for one in self.appraisals for key, value in _figures(one).items()},
        }

    def _payback_years(self) -> float | None:
        """Of all together, with each that must be bought again before then."""
        bought, years = self.purchases, 1e-9
        while True:
            paid_gbp = sum(p.price_gbp * math.ceil(years / p.life_years) for p in bought)
            later = simple_payback(paid_gbp, self.saving_gbp)
            if later is None or later > max(one.life_years for one in bought):
                return None
            if later <= years:
                return years
            years = later

    def _money(self) -> Summary:
        bought, saving_gbp, years_gbp = self.purchases, self.saving_gbp, self.savings_by_year_gbp
        price_gbp = float(sum(one.price_gbp for one in bought))
        money = {
            "bill_gbp": self.bill.gbp,
            "bill_before_gbp": self.bare.gbp + sum(one.fuel_gbp for one in bought),
            "saving_gbp": saving_gbp,
            "price_gbp": price_gbp,
            "gain_gbp": saving_gbp - sum(one.price_gbp / one.life_years for one in bought),
            **self.worth(saving_gbp),
        }
        if years := self._payback_years():
            money["payback_years"] = years
        if len(years_gbp) > 1:
            money |= {
                "worst_saving_gbp": float(years_gbp.min()),
                "best_saving_gbp": float(years_gbp.max()),
            }
        return money


def _hours_with(power_kw: Series) -> int:
    return int(np.count_nonzero(power_kw > _NEGLIGIBLE_KW))


def _figures(one: Appraisal) -> Summary:
    figures = {
        "price_gbp": one.purchase.price_gbp,
        "saving_gbp": one.saving_gbp,
        "payback_years": one.payback_years,
        "npv_gbp": one.npv_gbp,
        "carbon_saved_kg": one.carbon_saved_kg,
    }
    return {
        f"{one.purchase.key}_{key}": value for key, value in figures.items() if value is not None
    }
