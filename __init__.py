"""Hourly Energy: can this mix of supply, stores and backup meet demand in every hour?

The names in `__all__` are public. Everything else is private.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .library import (
        InputError,
        Result,
        build_dataset,
        home,
        islands,
        load_dataset,
        optimise,
        parameters,
        pathway,
        place,
        presets,
        run,
        save_dataset,
        series,
        sweep,
    )

__all__ = [
    "InputError",
    "Result",
    "build_dataset",
    "home",
    "islands",
    "load_dataset",
    "optimise",
    "parameters",
    "pathway",
    "place",
    "presets",
    "run",
    "save_dataset",
    "series",
    "sweep",
]


def __getattr__(name: str) -> Any:
    # On demand, so that `hourly-energy --help` does not wait for numba and pandas.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(".library", __name__), name)


def __dir__() -> list[str]:
    return sorted(__all__)
