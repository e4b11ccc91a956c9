"""Many zones behind one cable, each with a battery, flexible demand and an electrolyser."""

import random

SHAPES = {"chain": lambda n: n - 1, "star": lambda _: 0, "tree": lambda n: (n - 1) // 2}
_RANGES = {
    "line_mw": (5, 40),
    "wind_mw": (5, 30),
    "tidal_mw": (0, 8),
    "solar_mw": (0, 9),
    "demand_gwh": (20, 90),
    "battery_mwh": (50, 900),
    "battery_hours": (1, 40),
    "electrolyser_mw": (0, 5),
    "flexible_pct": (10, 60),
}


def large_network(count, shape, **sizes):
    draw = random.Random(1).randint
    return [
        {"name": f"z{n}", "parent": f"z{SHAPES[shape](n)}" if n else "mainland"}
        | {name: draw(*ends) for name, ends in _RANGES.items()}
        | sizes
        for n in range(count)
    ]
