"""Hourly Energy: can this mix of supply, stores and backup meet demand in every hour?

The names in `__all__` are public. Everything else is private.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hourly_energy.library import (
        InputError,
        Result,
        islands,
        load_dataset,
        optimise,
        parameters,
        presets,
        run,
        sweep,
    )
    from hourly_energy.model.datasets.own import build_dataset, save_dataset, series

__all__ = [
    "InputError",
    "Result",
    "build_dataset",
    "islands",
    "load_dataset",
    "optimise",
    "parameters",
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
    from hourly_energy import library
    from hourly_energy.model.datasets import own

    return getattr(library if hasattr(library, name) else own, name)
