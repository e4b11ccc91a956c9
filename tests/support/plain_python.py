"""The national model as one plain loop: the baseline for speed, and a cross-check in the tests.

It shares no code with the real model, and is written for comparison with docs/method.md.
"""

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from hourly_energy.model.datasets.dataset import Dataset
from hourly_energy.model.national.profiles import plugged_in, shape
from hourly_energy.model.scenario import Scenario

_USES = ("space_heat", "hot_water", "cooking", "rail", "driving", "ev_schedule")


def _deviation(x: list[float], window: float) -> list[float]:
    n, half = len(x), int(window) // 2
    total, out = sum(x[i % n] for i in range(-half, half + 1)), []
    for h in range(n):
        out.append(x[h] - total / window)
        total += x[(h + half + 1) % n] - x[h - half]
    return out


def _wish(d: float, level: float, size: float) -> float:
    return 0.0 if size <= 0 else d * (size - level if d > 0 else level) * 2 / size


class PlainRun:
    def __init__(self, scenario: Scenario, dataset: Dataset) -> None:
        # Percentages become fractions and TWh per year mean GW, both without their ending.
        self.p: dict[str, Any] = dict(scenario.values)
        for name, value in scenario.values.items():
            if name.endswith(("_pct", "_twh")):
                self.p[name[:-4]] = float(value) / (100 if name.endswith("_pct") else 8.7648)
        self.w = {name: series.tolist() for name, series in dataset.weather._asdict().items()}
        self.day = {use: shape(scenario, use).tolist() for use in _USES}
        self.plugged = plugged_in(scenario).tolist()
        self.hours, mean_gw = dataset.hours, dataset.means["demand_gw"]
        self.grid = [
            1 if self.p["profiles"] == "flat" else gw / mean_gw for gw in self.w["demand_gw"]
        ]
        self.series: dict[str, list[float]] = defaultdict(list)

    def summary(self, short_gw: float = 1e-6) -> Mapping[str, float]:
        self._fuels(self._store(self._vehicles(self._heat(self._fixed()))))
        twh = {f"{name}_twh": sum(gw) / self.hours * 8.7648 for name, gw in self.series.items()}
        short = (gw > short_gw for gw in self.series["unmet_electricity"])
        return twh | {"unmet_hours": sum(short)}

    def _fixed(self) -> list[float]:
        p, w, base = self.p, self.w, []
        for h in range(self.hours):
            made = sum(
                p[f"{s}_gw"] * p[f"{s}_availability"] * w[s][h]
                for s in ("offshore_wind", "onshore_wind")
            )
            made += sum(p[f"{s}_gw"] * w[s][h] for s in ("wave", "tidal", "solar_pv"))
            made += sum(
                p[f"{s}_gw"] * p[f"{s}_load_factor"] for s in ("hydro", "geothermal", "nuclear")
            )
            used = p["appliances"] * self.grid[h] + p["industry_electricity"]
            used += (
                p["cooking"] * self.day["cooking"][h % 24] + p["rail"] * self.day["rail"][h % 24]
            )
            self.series["generation"].append(made)
            base.append(made * (1 - p["grid_loss"]) - used)
        return base

    def _heat(self, base: list[float]) -> list[float]:
        p, gaps, self.per_heat, self.made = self.p, [], [], []
        for h, outdoor in enumerate(self.w["temperature_c"]):
            space = max(p["base_temperature_c"] - outdoor, 0) * p["space_heat_gw_per_k"]
            space *= self.day["space_heat"][h % 24]
            demand = space + p["hot_water"] * self.day["hot_water"][h % 24]
            s = space / demand if demand else 0
            free = p["solar_thermal_gw"] * self.w["solar_pv"][h]
            gaps.append(demand - free - p["geothermal_heat_gw"] * p["geothermal_heat_load_factor"])
            cold, mild = p["heat_pump_cop_0c"], p["heat_pump_cop_10c"]
            pump = (
                s / max(1, cold + (mild - cold) * outdoor / 10) + (1 - s) / p["heat_pump_cop_water"]
            )
            self.per_heat.append(p["heat_pump_share"] * pump + p["resistance_share"])
        plain = [b - max(gap, 0) * e for b, gap, e in zip(base, gaps, self.per_heat, strict=True)]
        size, power = p["heat_store_gwh"], p["heat_store_gw"]
        level = size / 2
        for d, gap, e in zip(
            _deviation(plain, p["store_window_h"]), gaps, self.per_heat, strict=True
        ):
            need, taken = max(gap, 0), min(max(-gap, 0), power, size - level)
            level += taken
            flow = _wish(d / e, level, size) if e else 0
            flow = (
                min(flow, power - taken, size - level)
                if flow > 0
                else -min(-flow, power, level, need)
            )
            level += flow
            self.made.append(need + flow)
        return [b - made * e for b, made, e in zip(base, self.made, self.per_heat, strict=True)]

    def _vehicles(self, balances: list[float]) -> list[float]:
        p, self.flexible = self.p, []
        for h, b in enumerate(balances):
            methane = min(max(b, 0), p["industry_flexible_methane"])
            hydrogen = min(max(b - methane, 0), p["industry_flexible_hydrogen"])
            self.flexible.append((methane, hydrogen))
            balances[h] = b - methane - hydrogen
        plan = [p["ev"] * self.day["ev_schedule"][h % 24] for h in range(self.hours)]
        rest = [b - planned for b, planned in zip(balances, plan, strict=True)]
        size, rule = p["ev_battery_gwh"], p["ev_charging"]
        level = size / 2
        for h, d in enumerate(_deviation(rest, p["ev_window_h"])):
            b, c, given = balances[h], plan[h], 0.0
            driving, plugged = (
                p["ev"] * self.day["driving"][h % 24],
                p["ev_charger_gw"] * self.plugged[h % 24],
            )
            if rule == "smoothing":
                c += _wish(d, level, size)
            elif rule == "guarded" and b > c and d > 0:
                c = min(b, c + _wish(d, level, size))
            elif rule == "greedy":
                c = max(b, c)
            c = min(max(c, driving - level, 0), plugged, size - level + driving)
            self.series["unmet_driving"].append(max(driving - c - level, 0))
            level = max(level + c - driving, 0)
            if p["vehicle_to_grid"] and c > b:
                given = c - b if rule == "greedy" else min(c - b, max(-_wish(d, level, size), 0))
                given = max(min(given, plugged, level - 0.2 * size), 0)
                level -= given
            self.series["ev_charging"].append(c)
            self.series["vehicle_to_grid"].append(given)
            balances[h] = b - c + given
        return balances

    def _store(self, balances: list[float]) -> list[float]:
        p = self.p
        size, power, rule = (
            p["electricity_store_gwh"],
            p["electricity_store_gw"],
            p["electricity_store_rule"],
        )
        level, one_way = size / 2, math.sqrt(p["electricity_store_efficiency"])
        for h, d in enumerate(_deviation(balances, p["store_window_h"])):
            b = balances[h]
            flow = b if rule == "greedy" else _wish(d, level, size)
            if rule == "guarded":
                flow = min(max(flow, min(b, 0)), max(b, 0))
            flow = (
                min(flow, power, (size - level) / one_way)
                if flow > 0
                else -min(-flow, power, level * one_way)
            )
            level += flow * one_way if flow > 0 else flow / one_way
            self.series["store_discharge"].append(max(-flow, 0))
            balances[h] = b - flow
        return balances

    def _fuels(self, balances: list[float]) -> None:
        p = self.p
        self.stock = {
            "hydrogen": p["hydrogen_store_gwh"] / 2,
            "methane": min(p["methane_store_start_gwh"], p["methane_store_gwh"]),
            "liquid": p["liquid_store_start_gwh"],
        }
        for h, b in enumerate(balances):
            b = self._make_fuels(h, b)
            b = self._burn_fuels(h, b)
            self.stock["methane"] = min(self.stock["methane"], p["methane_store_gwh"])
            self.series["curtailed"].append(max(b, 0))
            self.series["unmet_electricity"].append(max(-b, 0))

    def _add(self, fuel: str, net: float) -> None:
        is_covered = self.p["fossil_fallback"] and fuel != "hydrogen"
        self.series[f"unmet_{fuel}"].append(0 if is_covered else max(-self.stock[fuel] - net, 0))
        self.stock[fuel] = max(self.stock[fuel] + net, 0)

    def _make_fuels(self, h: int, b: float) -> float:
        p, stock, size = self.p, self.stock, self.p["hydrogen_store_gwh"]
        boiler = {
            f: self.made[h] * p[f"{f}_boiler_share"] / p[f"{f}_boiler_efficiency"]
            for f in ("hydrogen", "gas", "oil")
        }
        split = min(
            max(b, 0),
            p["electrolysis_gw"],
            (size - stock["hydrogen"]) / p["electrolysis_efficiency"],
        )
        net = split * p["electrolysis_efficiency"] + p["hydrogen_import"] - boiler["hydrogen"]
        net -= (
            p["transport_hydrogen"]
            + p["industry_hydrogen"]
            + p["industry_flexible_hydrogen"]
            - self.flexible[h][1]
        )
        self._add("hydrogen", net)
        available = max(stock["hydrogen"] - p["hydrogen_reserve"] * size, 0)
        synthesis = min(p["liquid_synthesis_gw"], available)
        if p["liquid_synthesis_mode"] == "surplus":
            synthesis = min(synthesis, max(net, 0))
        biogas = p["biogas_feedstock"] * p["digestion_efficiency"]
        sabatier = min(p["sabatier_gw"], 0.857 * biogas, available - synthesis)
        stock["hydrogen"] = min(stock["hydrogen"] - synthesis - sabatier, size)
        x = min(max(b - split, 0), p["power_to_x_gw"])
        methane = (
            biogas
            + sabatier * p["sabatier_efficiency"]
            + x * p["power_to_x_efficiency"] * p["power_to_x_methane"]
        )
        liquid = synthesis / p["liquid_hydrogen_ratio"] + x * p["power_to_x_efficiency"] * (
            1 - p["power_to_x_methane"]
        )
        used = (
            boiler["gas"]
            + p["appliances_gas"] * self.grid[h]
            + p["cooking_gas"] * self.day["cooking"][h % 24]
        )
        used += p["industry_methane"] + p["industry_flexible_methane"] - self.flexible[h][0]
        self._add("methane", methane - used)
        self._add("liquid", liquid - boiler["oil"] - p["industry_liquid"] - p["transport_liquid"])
        for name, gw in (
            ("electrolysis", split),
            ("power_to_x", x),
            ("methane_made", methane),
            ("liquid_made", liquid),
        ):
            self.series[name].append(gw)
        return b - split - x

    def _burn(self, fuel: str, wanted: float, fuel_per_unit: float) -> float:
        if fuel not in self.stock:
            return wanted
        if fuel == "hydrogen" or not self.p["fossil_fallback"]:
            wanted = min(wanted, self.stock[fuel] / fuel_per_unit)
        self.stock[fuel] = max(self.stock[fuel] - wanted * fuel_per_unit, 0)
        return wanted

    def _burn_fuels(self, h: int, b: float) -> float:
        p, delivered, electricity = self.p, 0.0, self.made[h] * self.per_heat[h]
        for fuel in ("methane", "hydrogen", "liquid", "biomass", "coal") if b < 0 else ():
            per_unit = 1 / p[f"backup_{fuel}_efficiency"] / (1 - p["grid_loss"])
            delivered += self._burn(
                fuel, min(-b, p["backup_gw"]) * p[f"backup_{fuel}_share"], per_unit
            )
        b, moved = b + delivered, 0.0
        if b < 0 and p["hybrid_boilers"] and electricity:
            per_unit = (p["heat_pump_share"] + p["resistance_share"]) / self.per_heat[h] / 0.85
            moved = self._burn("methane", min(-b, electricity), per_unit)
        self.series["backup"].append(delivered)
        self.series["heating_electricity"].append(electricity - moved)
        return b + moved
