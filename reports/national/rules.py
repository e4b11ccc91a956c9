"""A rule that makes more worse, and the rule that cures it, in words."""

from ...links.units import Units
from ...model.analysis.rules import BetterRule
from ...model.formatting import listed
from ...model.interface import Summary
from ...model.national.model import RESULTS
from ...model.national.presets import TABLE

_WHY = {
    "heat_store_rule": "By Zero Carbon Britain's rule, the heat store fills before the electricity "
    "store and spreads its heat thinly, so a bigger one can mean more short hours.",
    "gas_ccs_last": "Gas with capture runs before backup, and burns more methane for each unit of "
    "electricity. Here methane runs out, so more of it means more short hours.",
    "liquid_as_needed": "By Zero Carbon Britain's rule, liquid fuel is made whether it is needed or "
    "not, so using less energy can take more biomass and land.",
}


def rule_remark(rule: BetterRule, summary: Summary, units: Units) -> str:
    def moved(key: str) -> str:
        label, unit, *_ = RESULTS[key]
        was, now = (units.words(one[key], unit) for one in (summary, rule.after))
        return f"{label.partition(',')[0].lower()} from {was} to {now}"

    keys = [rule.result]  # and what is given up for it
    keys += ["unmet_twh"] * (rule.after["unmet_twh"] > 1.001 * summary["unmet_twh"])
    keys += ["captured_mt"] * (rule.after["captured_mt"] < 0.99 * summary["captured_mt"])
    parameter = TABLE[rule.name]
    choice = f": {parameter.choices[str(rule.value)]}" if parameter.choices else ""
    return f"{_WHY[rule.name]} “{parameter.label}{choice}” takes {listed(list(map(moved, keys)))}."
