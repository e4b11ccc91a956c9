"""What the levers of the thesis's table 4-5 do to buildings, and what they all cost."""

from ..finance import annuity
from ..scenario import Scenario
from .zones import Zone

TODAYS_STANDBY_W, _TODAYS_CAR_KWH_PER_KM = 7.7, 0.3
_M2_LIKE_A_HOME = 100  # an assumption
_BANDS_GAINED = {"d": 1, "c": 1.5, "b": 2}  # an assumption
_HEAT_AFTER_TWO_BANDS = 0.66  # section 4.7.2
# Table B-8, above D. It has no B, which we put halfway.
_APPLIANCES_GBP = {"d": 0, "c": 409, "b": 760, "a": 1112}
_STANDBY_GBP_PER_W = 10  # for one home; an assumption
_APPLIANCE_YEARS, _OTHER_YEARS = 8, 15  # table B-9


def buildings(zone: Zone) -> float:
    """Homes, and workplaces counted as so many homes."""
    return zone.detail["homes"] + zone.detail["workplace_m2"] / _M2_LIKE_A_HOME


def heat_loss_share(scenario: Scenario) -> float:
    """Of today's, over all buildings."""
    saved = 1 - _HEAT_AFTER_TWO_BANDS ** (_BANDS_GAINED[scenario["retrofit_rating"]] / 2)
    return 1 - saved * scenario["retrofit_pct"] / 100


def lever_costs_mgbp(zone: Zone, scenario: Scenario) -> dict[str, float]:
    """In a year, beyond today's appliances, buildings and cars with storage heaters."""
    s, d, count = scenario, zone.detail, buildings(zone)
    brief, lasting = (annuity(s["interest_pct"] / 100, n) for n in (_APPLIANCE_YEARS, _OTHER_YEARS))
    standby_gbp = (TODAYS_STANDBY_W - s["standby_w"]) * _STANDBY_GBP_PER_W
    bands = s["retrofit_pct"] / 100 * _BANDS_GAINED[s["retrofit_rating"]]
    car_saving_pct = 100 * (1 - s["car_kwh_per_km"] / _TODAYS_CAR_KWH_PER_KM)
    saved_mwh = d["industry_gwh"] * 1000 * s["industry_saving_pct"] / 100
    costs_gbp = {
        "appliances": brief * count * (_APPLIANCES_GBP[s["appliance_rating"]] + standby_gbp),
        "retrofit": lasting * count * bands * s["retrofit_gbp_per_band"],
        "heat_pumps": lasting * count * s["heat_pump_pct"] / 100 * s["heat_pump_gbp"],
        "vehicles": lasting * d["cars"] * car_saving_pct * s["car_gbp_per_pct"]
        + d["bus_km"] * (s["bus_service_pct"] / 100 - 1) * s["bus_gbp_per_km"],
        "industry": lasting * saved_mwh * s["industry_gbp_per_mwh_saved"],
    }
    return {lever: gbp / 1e6 for lever, gbp in costs_gbp.items()}
