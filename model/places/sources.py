"""From the weather of a place's sites to the output of each source."""

from collections.abc import Callable, Sequence

import numpy as np

from ..datasets.dataset import KNOWN_FACTOR, Origin
from ..datasets.dataset_files import SERIES
from ..errors import InputError
from ..formatting import amount, listed
from ..resources import sun, wave, wind
from ..units import Series
from .place import Place
from .readings import Clock, Readings
from .records import AIR, HEIGHT, LIGHT, PERIOD, WIND

Made = tuple[Series, Origin]
Sites = Sequence[Readings]

_MEASURED_M = 100
_DEPTH_M, _RATED_SEA = 1000, (4, 9)  # as for a file of waves
_FACTORS = np.arange(1, 17) / 4


def wind_output(place: Place, name: str, sites: Sites) -> Made:
    """To meet a known figure the speeds are scaled, so that calms stay calm and gales full."""
    curve, hub_m = wind.turbine_curve(place["turbine"]), place["hub_height_m"]
    speeds_m_s = [
        wind.at_hub_height(site.values[WIND], _MEASURED_M, hub_m, wind.SHEAR[name])
        for site in sites
    ]
    how = f"to a {hub_m:g} m hub, by the {place['turbine']} power curve"
    origin = _origin(name, f"wind at {_MEASURED_M} m", sites, WIND, how)
    return _scaled(
        place, origin, "Speeds", lambda by: _mean(sites, [curve(by * v) for v in speeds_m_s])
    )


def wave_output(place: Place, sites: Sites) -> Made:
    """The period is ECMWF's mean period, which is the energy period."""
    outputs = [
        wave.generic_output(site.values[HEIGHT], site.values[PERIOD], _DEPTH_M, *_RATED_SEA)
        for site in sites
    ]
    how = "through a generic machine rated at {:g} m and {:g} s".format(*_RATED_SEA)
    return _in_proportion(place, _origin("wave", "waves", sites, HEIGHT, how), sites, outputs)


def solar_output(place: Place, sites: Sites, clock: Clock) -> Made:
    tilt_deg, losses_pct, outputs = place["tilt_deg"], place["solar_losses_pct"], []
    for readings in sites:
        site, values = readings.station.site, readings.values
        bearing_deg = place.given.get("bearing_deg", 180 * (site.latitude >= 0))
        panel = sun.Panel(site.latitude, site.longitude, tilt_deg, bearing_deg)
        output = sun.tilted_output(clock.utc_h + 0.5, values[LIGHT], values[AIR], panel)
        outputs.append(output * (1 - losses_pct / 100))
    towards = f"{place['bearing_deg']:g}°" if "bearing_deg" in place.given else "the equator"
    how = f"on panels tilted {tilt_deg:g}° towards {towards}, less {losses_pct:g}%"
    return _in_proportion(place, _origin("solar_pv", "sunlight", sites, LIGHT, how), sites, outputs)


def air_temperature(sites: Sites) -> Made:
    air_c = _mean(sites, [site.values[AIR] for site in sites])
    return air_c, _origin("temperature_c", "air temperature", sites, AIR, "")


def no_output(place: Place, name: str, why: str, clock: Clock) -> Made:
    if place.given.get(f"{name}_cf_pct"):
        raise InputError(f"{name}_cf_pct cannot be met, as {why}")
    return np.zeros(len(clock.hours)), Origin(name, f"none, as {why}")


def _mean(sites: Sites, series: Sequence[Series]) -> Series:
    return np.average(series, axis=0, weights=[site.station.site.weight for site in sites])


def _origin(name: str, what: str, sites: Sites, variable: str, how: str) -> Origin:
    weights = np.array([site.station.site.weight for site in sites])
    shares = [f" ({share:.0%})" * (len(sites) > 1) for share in weights / weights.sum()]
    labels = listed([site.label + share for site, share in zip(sites, shares, strict=True)])
    source = ", ".join(filter(None, (f"ERA5 {what} for {labels}", how)))
    return Origin(name, source, tuple(text for site in sites for text in site.repairs[variable]))


def _in_proportion(place: Place, origin: Origin, sites: Sites, outputs: list[Series]) -> Made:
    def output(by: float) -> Series:
        return _mean(sites, [np.minimum(by * one, 1) for one in outputs])

    return _scaled(place, origin, "Outputs", output)


def _scaled(place: Place, origin: Origin, what: str, output: Callable[[float], Series]) -> Made:
    """With the least factor that gives the known capacity factor, if there is one."""
    option, as_found = f"{origin.series}_cf_pct", np.clip(output(1), 0, 1)
    if not (known_pct := place[option]):
        return as_found, origin
    from scipy.optimize import brentq

    def excess_pct(by: float) -> float:
        return float(output(by).mean()) * 100 - known_pct

    found_pct = amount(as_found.mean() * 100)
    enough = next((by for by in _FACTORS if excess_pct(by) >= 0), None)
    if enough is None:
        raise InputError(
            f"{option} cannot be met: {SERIES[origin.series]} gives {found_pct}% here, "
            f"and no scaling up to {_FACTORS[-1]:g} times makes that {known_pct:g}%"
        )
    by = brentq(excess_pct, enough - _FACTORS[0], enough, xtol=1e-7)
    remark = f"{what} times {by:.3g}, {KNOWN_FACTOR} {known_pct:g}%, not {found_pct}%."
    return np.clip(output(by), 0, 1), origin._replace(remarks=(*origin.remarks, remark))
