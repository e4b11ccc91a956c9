"""Hourly Energy: can this mix of supply, stores and backup meet demand in every hour?

The names in `__all__` are public. Everything else is private.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hourly_energy.library import (
        InputError,
        Result,
        load_dataset,
        optimise,
        parameters,
        presets,
        run,
        sweep,
    )

__all__ = [
    "InputError",
    "Result",
    "load_dataset",
    "optimise",
    "parameters",
    "presets",
    "run",
    "sweep",
]


def __getattr__(name: str) -> Any:
    # On demand, so that `hourly-energy --help` does not wait for numba and pandas.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from hourly_energy import library

    return getattr(library, name)
