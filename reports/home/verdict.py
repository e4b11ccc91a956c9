"""What pays behind a meter, in words."""

from collections.abc import Iterator

from ...links.units import Units
from ...model.formatting import amount, counted, listed, percent, sentence_case
from ...model.home.case import Case
from ...model.home.demand import follows_meter
from ...model.home.meter import filled_pct
from ...model.home.purchases import SIZES, Appraisal
from ...model.home.simulate import SiteRun, has_heat_pump
from ...model.home.table import BANDS
from ...model.home.tariff import file_prices, is_foreign, price_unit
from ...model.interface import Summary
from ...model.scenario import Scenario
from ..verdict import Finding, Status, Verdict

_SITES = {"home": "The home", "community": "The village", "company": "The company"}
_NAMES = {
    "solar_pv": "the solar array",
    "onshore_wind": "the wind turbine",
    "offshore_wind": "the offshore wind",
    "wave": "the wave power",
    "tidal": "the tidal power",
    "battery": "the battery",
    "heat_pump": "the heat pump",
    "heat_store": "the heat store",
    "car": "the electric car",
}
_CONTRACTS = {"solar_pv": "the solar contract", "onshore_wind": "the wind contract"}
_FILLED_PCT, _MOSTLY_FILLED_PCT = 2, 25  # of a file's hours: worth a remark, and no green verdict


def judge_site(run: SiteRun, summary: Summary, units: Units) -> Verdict:
    scenario, appraisals = run.scenario, Case(run).appraisals
    remarks = [*_remarks(run, summary, units), *units.money.remarks]
    findings = tuple(_finding(one, scenario, units) for one in appraisals)
    failing = [_name(one) for one in appraisals if not one.pays]
    paying = [_name(one) for one in appraisals if one.pays]
    none_pays = len(failing) > 2 and not paying
    fails = "no purchase pays" if none_pays else _with_verb(failing, "does not pay", "do not pay")
    bill, proviso = units.pounds(summary["bill_gbp"]), f", though {fails}" * bool(failing)
    status: Status = "met" if not failing else "doubtful" if paying else "short"
    if not appraisals:
        bought = units.words(summary["import_kwh"], "kWh")
        status, headline = (
            "neutral",
            f"{_SITES[scenario.preset.key]} buys {bought} a year, for {bill}",
        )
    elif len(appraisals) == 1:
        headline = sentence_case(f"{_name(appraisals[0])} {_outcome(appraisals[0], units)}")
    else:
        headline = "; ".join(filter(None, (_with_verb(paying, "pays", "pay"), fails)))
    if max(_filled_pct(run)) > _MOSTLY_FILLED_PCT:
        doubt = ", on a year that is partly estimated"
        status, headline, proviso = (
            "doubtful" if status == "met" else status,
            headline + doubt,
            proviso + doubt,
        )
    if summary["unmet_hours"]:
        lack = f"the import limit leaves {counted(int(summary['unmet_hours']), 'hour')} short"
        status, headline, proviso = (
            "short",
            f"{lack}; {headline[0].lower()}{headline[1:]}",
            f"{proviso}, and {lack}",
        )
    detail = (
        _together(Case(run), summary, units)
        if appraisals
        else "Tick what you are considering, to see if it pays."
    )
    return Verdict(status, sentence_case(headline), detail, remarks, proviso, findings)


def _name(one: Appraisal) -> str:
    key = one.purchase.key
    return (
        _CONTRACTS.get(key, f"{_NAMES[key]} contract") if one.purchase.is_contract else _NAMES[key]
    )


def _with_verb(names: list[str], one: str, many: str) -> str:
    return f"{listed(names)} {many if len(names) > 1 else one}" if names else ""


def _outcome(one: Appraisal, units: Units) -> str:
    years = one.payback_years
    if years is not None:
        interest = "" if one.pays else ", but not its interest"
        return f"is paid back in {amount(max(round(years, 1), 0.1))} years{interest}"
    if one.purchase.price_gbp > 0:
        return "does not pay back"
    if one.saving_gbp > 0:
        return f"saves {units.pounds(one.saving_gbp)} a year"
    return (
        "pays by its lower price"
        if one.pays
        else f"costs {units.pounds(-one.saving_gbp)} a year more"
    )


def _finding(one: Appraisal, scenario: Scenario, units: Units) -> Finding:
    purchase, life = one.purchase, f"{amount(one.purchase.life_years)} years"
    size, yearly = units.pounds(abs(one.npv_gbp)), units.pounds(abs(one.saving_gbp))
    wears_out = (
        " before it wears out" if purchase.price_gbp > 0 and one.payback_years is None else ""
    )
    gain = f"{size} {'better' if one.npv_gbp > 0 else 'worse'} off over {life}"
    text = f"{sentence_case(_name(one))} {_outcome(one, units)}{wears_out}: {gain}."
    price = units.pounds(abs(purchase.price_gbp))
    it = f"{_at_size(purchase.key, scenario, units)}it"
    costs = f"{it} costs {price}{' less than what it replaces' * (purchase.price_gbp < 0)}"
    saves = f"{'saves' if one.saving_gbp >= 0 else 'adds'} {yearly} a year"
    carbon = units.words(abs(round(one.carbon_saved_kg)), "kg/y").removesuffix("/y")
    figures = sentence_case(it if purchase.is_contract else f"{costs}, and {saves}. It")
    figures += f" {'spares' if one.carbon_saved_kg >= 0 else 'adds'} {carbon} of CO₂ a year."
    status: Status = "met" if one.pays else "short" if one.payback_years is None else "doubtful"
    return Finding(status, text, figures, _basis(purchase.terms, scenario, units))


def _at_size(key: str, scenario: Scenario, units: Units) -> str:
    name = SIZES[key][0]
    unit = scenario.preset.table[name].unit
    return f"at {units.words(scenario[name], unit)} " if unit in ("kW", "kWh") else ""


def _basis(names: tuple[str, ...], scenario: Scenario, units: Units) -> str:
    def told(name: str) -> str:
        parameter = scenario.preset.table[name]
        (factor, unit), label = units.total(parameter.unit), parameter.label
        number = amount(scenario[name] * factor)
        sign, slash, per = unit.partition("/")
        value = (
            f"{units.money.prefixed(number)}{slash}{per}"
            if sign == units.money.sign
            else f"{number}{' ' * (sign not in ('p', '%'))}{unit}"
        )
        return f"{label[0].lower()}{label[1:]} {value}".strip()

    assumed, own = (
        [told(n) for n in names if (n in scenario.changes) == is_own] for is_own in (False, True)
    )
    lists = {"Assumed for 2025": assumed, "Yours": own}
    return " ".join(f"{whose}: {'; '.join(items)}." for whose, items in lists.items() if items)


def shared_basis(run: SiteRun, units: Units) -> str:
    """The assumptions that all the purchases rest on."""
    scenario, from_file = run.scenario, file_prices(run.scenario, run.dataset)
    bands = (f"{band}_p_per_kwh" for band in BANDS if scenario[f"{band}_rate"])
    buying = () if "import_price" in from_file else ("import_p_per_kwh", *bands)
    selling = () if "export_price" in from_file else ("export_p_per_kwh",)
    ways = listed([{"import_price": "buy", "export_price": "sell"}[name] for name in from_file])
    lead = f"Hourly prices to {ways} come from your file. " if from_file else ""
    typed = _basis((*buying, *selling, "discount_pct", "grid_g_per_kwh"), scenario, units)
    return f"Each is judged against the same site without it, in today's money (net present value). {lead}{typed}"


def _together(case: Case, summary: Summary, units: Units) -> str:
    before, price_gbp = summary["bill_before_gbp"], summary["price_gbp"]
    now, replaced = before - summary["saving_gbp"], any(one.fuel_gbp for one in case.purchases)
    what = "electricity and fuel" if replaced else "electricity"
    after = f"to {units.pounds(now)}" if now >= 0 else f"to earnings of {units.pounds(-now)}"
    was = units.pounds(before)
    change = f"stays at {was}" if after == f"to {was}" else f"goes from {was} {after}"
    text = f"The yearly cost of {what} {change}"
    text += f", for {units.pounds(price_gbp)} paid now." if price_gbp > 0 else "."
    if units.is_large_site and summary["supply_kwh"]:
        yearly, hourly = f"{summary['yearly_match_pct']:,.0f}%", percent(summary["demand_met_pct"])
        text += f" It matches {yearly} of its use by the year, and {hourly} hour by hour."
    return text


def _filled_pct(run: SiteRun) -> tuple[float, float]:
    """Of the meter's hours and of the file's prices, where they are used."""
    scenario, dataset = run.scenario, run.dataset
    return (
        filled_pct(dataset, "demand_gw") if follows_meter(scenario, dataset) else 0,
        max((filled_pct(dataset, name) for name in file_prices(scenario, dataset)), default=0),
    )


def _remarks(run: SiteRun, summary: Summary, units: Units) -> Iterator[str]:
    scenario, dataset = run.scenario, run.dataset
    use_pct, prices_pct = _filled_pct(run)
    if prices_pct > _FILLED_PCT:
        yield f"{prices_pct:.0f}% of the hours have no price in the file, and have been filled in."
    if use_pct > _FILLED_PCT:
        yield (
            f"{use_pct:.0f}% of the meter's hours were not measured, and have been filled in. "
            "If your bill gives the year's use, enter that."
        )
    if "export_gw" in dataset.optional and follows_meter(scenario, dataset):
        source = (
            "you entered"
            if "existing_solar_kw" in scenario.changes
            else "its exports suggest; correct that under “Panels already there”"
        )
        panels = units.words(scenario["existing_solar_kw"], "kW")
        use = units.words(summary["demand_kwh"], "kWh")
        yield (
            f"The meter also exports, so there are panels already: {panels}, as {source}. "
            f"With them, the true use is {use} a year. Only what you add is judged."
        )
    for name in file_prices(scenario, dataset):
        if is_foreign(dataset, name) and units.money.sign == "£":
            yield (
                f"The file's prices are in {price_unit(dataset, name)}, and are taken as pounds. "
                "Choose your currency under Size and units."
            )
        if (
            name == "import_price"
            and price_unit(dataset, name).endswith("MWh")
            and not scenario["added_p_per_kwh"]
        ):
            yield "A market's price leaves out networks, levies and tax. Enter those under “Added to the file's price”."
    if scenario["battery_kwh"] and run.prices.is_flat and not summary["supply_kwh"]:
        yield "A battery needs cheap hours or spare output to store. Try a night rate, or panels."
    if scenario["heat_store_kwh"] and not has_heat_pump(scenario):
        yield "A heat store does nothing without a heat pump."
    if summary["curtailed_kwh"] > 0.01 * summary["supply_kwh"]:
        yield f"{units.words(summary['curtailed_kwh'], 'kWh')} a year can be neither used nor sold, and is curtailed."
