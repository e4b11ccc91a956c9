"""Compile the models before any visitor waits for that."""

import contextlib
import multiprocessing
import os
import sys

from ..model.compiled import server_mark
from ..model.datasets.dataset import Dataset
from ..model.datasets.stand_in import stand_in
from ..model.home.presets import home_presets
from ..model.home.simulate import simulate_site
from ..model.household.simulate import TABLE, simulate_home
from ..model.national.breakdowns import breakable_units, down_gw
from ..model.national.presets import DEFAULT_PRESET
from ..model.national.simulate import simulate
from ..model.scenario import Preset

_EVERY_STEP = {"demand_elasticity": -0.1, "long_store_gwh": 1, "cooling_gw_per_k": 1}
_EVERY_STEP |= {"long_store_gw": 1, "interconnector_gw": 1}


def load_kernels(dataset: Dataset) -> None:
    scenario = DEFAULT_PRESET.scenario().changed(_EVERY_STEP)
    simulate(scenario, dataset)
    down_gw(breakable_units(scenario)["backup"], 0, 24)
    simulate_home(Preset.of(TABLE, "", "", "", {}).scenario(), dataset)
    simulate_site(home_presets(None)["community"].scenario(), dataset)


def compile_apart() -> None:
    """At the first start. Compiling leaves 200 MB behind, which then goes with its process."""
    if sys.platform != "linux" or not hasattr(os, "fork") or (mark := server_mark()).exists():
        return
    with contextlib.suppress(OSError):  # where nothing can be kept, it would be in vain
        mark.parent.mkdir(parents=True, exist_ok=True)
        if os.access(mark.parent, os.W_OK):
            fork = multiprocessing.get_context("fork")
            compiler = fork.Process(target=lambda: load_kernels(stand_in()), daemon=True)
            compiler.start()
            compiler.join()
            if not compiler.exitcode:
                mark.touch()
