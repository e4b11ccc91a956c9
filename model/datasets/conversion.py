"""From a recipe's readings to the hours of its role. A gap stays NaN."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from ..errors import InputError
from ..formatting import amount, counted
from ..importing.readings import Readings, moment
from ..importing.remarks import without_meter_number
from ..importing.timezones import standard_offset_s
from ..importing.units import UNITS
from ..resources import sun, tide, wave, wind
from ..resources.machines import read_power_curve, read_power_matrix
from ..units import Series
from .dataset import LESS_LOSSES
from .dataset_files import SERIES_LIMITS
from .plausibility import doubts
from .recipes import ROLES, Recipe

_MOST_OVERSHOOT = 1.2  # of capacity; beyond it, the capacity or the unit is wrong
_MILD_AIR_C = 15.0


class Conversion:
    """`hours` counts from 1970 on a clock that is `offset_s` ahead of UTC."""

    def __init__(self, recipe: Recipe, offset_s: int) -> None:
        self.recipe, self._options, self._offset_s = recipe, recipe.options, offset_s
        method, readings = recipe.method, recipe.readings
        if readings.is_daily and method != "temperature":
            raise InputError("daily values serve for temperature only; this needs hours")
        self.remarks = list(readings.remarks)
        measured = self._in_model_units(readings)
        self._index = measured.index
        methods: dict[str, Callable[[Series], Series]] = {
            "demand": lambda power_mw: power_mw / 1000,
            "output": self._output,
            "wind": self._wind,
            "wave": self._wave,
            "stream": self._stream,
            "sun": self._sun,
        }
        self.how = ""
        values = methods.get(method, np.asarray)(measured.to_numpy())
        if method in ("wind", "wave", "stream", "sun"):
            values = values * (1 - self._options["losses_pct"] / 100)
        if method == "wind" and (losses_pct := self._options["losses_pct"]):
            self.remarks.append(f"{LESS_LOSSES} {losses_pct:g}%.")
        values = self._within_limits(np.where(measured.isna(), np.nan, values))
        self.remarks += doubts(recipe, measured, values, offset_s)
        shift_h = round(self._options["shift_years"] * 365.25) * 24
        if shift_h:
            self.remarks.append(f"Moved by {self._options['shift_years']:+g} years.")
        self.hours = pd.Series(values, measured.index + shift_h)

    def _in_model_units(self, readings: Readings) -> pd.Series:
        unit = UNITS[readings.unit or "fraction"]
        if not readings.is_daily:
            return readings.hourly(self._offset_s) * unit.scale + unit.offset
        # A daily value belongs to its date in the file's zone, whatever the dataset's is.
        offset_s = standard_offset_s(readings.timezone, moment(readings.utc_s[0]).year)
        days = readings.hourly(offset_s).dropna() * unit.scale + unit.offset
        summer_h = int((days.index % 24 == 0).any())  # summer's midnights fall at 23:00
        days = days.groupby((days.index + summer_h) // 24).mean()
        hours = np.arange(days.index[0] * 24, (days.index[-1] + 1) * 24)
        return pd.Series(days.reindex(hours // 24).to_numpy(), hours)

    def _companion(self, option: str, quantity: str, usual_unit: str) -> Series:
        readings = self.recipe.companion(option, quantity, usual_unit)
        return self._in_model_units(readings).reindex(self._index).to_numpy()

    def _output(self, power_mw: Series) -> Series:
        if column := self._options["capacity_column"]:
            unit = (self.recipe.readings.unit or "").removesuffix("h")
            capacity_mw = self._companion("capacity_column", "power", unit)
            self.how = f"divided by {without_meter_number(column)}"
            return power_mw / np.where(capacity_mw > 0, capacity_mw, np.nan)
        if not self.recipe.capacity_mw:
            raise InputError(
                "output needs the capacity behind it: set capacity or capacity_column "
                f"(its peak is {np.nanmax(power_mw):.4g} MW)"
            )
        self.how = f"divided by {self.recipe.capacity_mw:g} MW"
        return power_mw / self.recipe.capacity_mw

    def _wind(self, speed_m_s: Series) -> Series:
        if (speed_m_s < 0).mean() > 0.05:
            raise InputError("it goes below 0, so it is the wind in one direction, and no speed")
        options = self._options
        own, heights_m = (
            options["power_curve"],
            (options["measured_height_m"], options["hub_height_m"]),
        )
        curve = read_power_curve(own) if own else wind.turbine_curve(options["turbine"])
        whose = "your" if own else f"the {options['turbine']}"
        self.how = f"from {heights_m[0]:g} m to a {heights_m[1]:g} m hub, by {whose} power curve"
        return curve(wind.at_hub_height(speed_m_s, *heights_m, wind.SHEAR[self.recipe.role]))

    def _wave(self, height_m: Series) -> Series:
        options = self._options
        period_s = self._companion("period_column", "period", "s")
        period_s = period_s * wave.TO_ENERGY_PERIOD[options["period_kind"]]
        self.how = f"with {without_meter_number(options['period_column'])}, through "
        if options["power_matrix"]:
            self.how += "your power matrix"
            output = read_power_matrix(options["power_matrix"])(height_m, period_s)
            return np.where(np.isnan(period_s), np.nan, output)
        rated = options["rated_height_m"], options["rated_period_s"]
        self.how += "a generic machine rated at {:g} m and {:g} s".format(*rated)
        return wave.generic_output(height_m, period_s, options["depth_m"], *rated)

    def _stream(self, _: Series) -> Series:
        """Row by row, since an hour's mean speed would hide the turn of the tide."""
        readings, options = self.recipe.readings, self._options
        speed_m_s = readings.values * UNITS[readings.unit or "m/s"].scale
        output = tide.turbine_output(speed_m_s, options["cut_in_m_s"], options["rated_m_s"])
        self.how = f"through a turbine rated at {options['rated_m_s']:g} m/s"
        return readings.holding(output, "fraction").hourly(self._offset_s).to_numpy()

    def _sun(self, light_w_per_m2: Series) -> Series:
        options = self._options
        if options["panel"] == "flat":
            self.how = "divided by 1000 W/m²"
            return sun.flat_output(light_w_per_m2)
        if not (self.recipe.is_on_panel or self.recipe.place):
            raise InputError("a tilted panel needs latitude and longitude")
        if options["temperature_column"]:
            air_c = self._companion("temperature_column", "temperature", "°C")
        else:
            air_c = np.full(len(light_w_per_m2), _MILD_AIR_C)
            self.remarks.append(f"Without temperature_column, the air is {_MILD_AIR_C:g} °C.")
        if self.recipe.is_on_panel:
            self.how = "already on the panel's plane, and so only warmed"
            return sun.warmed_output(light_w_per_m2, air_c)
        panel = sun.Panel(*(options[name] for name in sun.Panel._fields))
        self.how = f"on a panel tilted {panel.tilt_deg:g}° towards {panel.bearing_deg:g}°"
        return sun.tilted_output(self._sunlit_utc_h(), light_w_per_m2, air_c, panel)

    def _sunlit_utc_h(self) -> Series:
        """When each hour's light fell: at its middle, unless the source measures instants."""
        middles_h = self._index.to_numpy() + 0.5 - self._offset_s / 3600
        readings, late_h = self.recipe.readings, self.recipe.light_offset_h
        if late_h is None:
            return middles_h
        stamps_h = np.where(np.isnan(readings.values), np.nan, readings.utc_s / 3600)
        means_h = readings.holding(stamps_h, "fraction").hourly(self._offset_s)
        return (
            means_h.reindex(self._index).fillna(pd.Series(middles_h, self._index)).to_numpy()
            + late_h
        )

    def _within_limits(self, values: Series) -> Series:
        role = self.recipe.role
        if np.isnan(values).all():
            raise InputError("no hour has all the values that it needs")
        (low, high), least, most = SERIES_LIMITS[ROLES[role]], np.nanmin(values), np.nanmax(values)
        if role == "temperature" and (least < low or most > high):
            raise InputError(f"it runs from {amount(least)} to {amount(most)} °C; check the unit")
        if role.endswith("price") and max(-least, most) > high:
            raise InputError(
                f"it reaches {amount(max(-least, most))} pence or cents a kWh; check the unit"
            )
        if most > high * _MOST_OVERSHOOT:
            what = (
                "GW; check the unit"
                if role == "demand"
                else "times capacity; check unit and capacity"
            )
            raise InputError(f"it reaches {amount(most)} {what}")
        if role == "demand" and most <= 0:
            raise InputError("it is never above 0")
        for outside, limit in ((values < low, low), (values > high, high)):
            if outside.any():
                self.remarks.append(f"{counted(outside.sum(), 'hour')} beyond {limit:g} set to it.")
        return np.clip(values, low, high)
