import contextlib
import os
import shutil
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numba
import pytest

from hourly_energy.model import compiled

from support.material import CHECKOUT

KERNEL = """
from .compiled import kernel
from .constants import EFFICIENCY

@kernel
def burn(fuel):
    return fuel * EFFICIENCY
"""


@pytest.fixture
def burn(tmp_path):
    """Call a kernel with each of `fuels` in a new process, and give the last result."""
    model = tmp_path / "a_model"
    model.mkdir()
    for name in ("__init__.py", "compiled.py", "errors.py", "folders.py", "settings.py"):
        shutil.copy(CHECKOUT / "model" / name, model)
    (model / "boiler.py").write_text(KERNEL)

    def burn(efficiency, *fuels):
        (model / "constants.py").write_text(f"EFFICIENCY = {efficiency}")
        program = f"from a_model.boiler import burn; print([*map(burn, {fuels})][-1])"
        env = os.environ | {"HOURLY_ENERGY_CACHE": str(tmp_path / "cache")}
        words = [sys.executable, "-B", "-c", program]
        return float(subprocess.check_output(words, cwd=tmp_path, env=env))

    return burn


def test_a_constant_from_another_file_is_never_served_stale(burn, tmp_path):
    assert burn(0.85, 2.0) == 1.7
    assert list((tmp_path / "cache").rglob("*.nbc"))
    assert burn(0.5, 2.0) == 1


def test_a_kernel_that_meets_a_second_type_keeps_its_cache(burn, tmp_path):
    def written():
        return {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*.nbc")}

    burn(0.5, 2.0, 2)
    first = written()
    assert burn(0.5, 2.0, 2) == 1
    assert len(first) == 2 and written() == first


def test_threads_that_meet_a_new_kernel_load_it_once(monkeypatch):
    loads, together = [], threading.Barrier(2)

    def load(function, _):
        loads.append(function)
        with contextlib.suppress(threading.BrokenBarrierError):
            together.wait(timeout=0.2)  # for the other thread to get in, if it can
        return numba.njit(function)

    monkeypatch.setattr(compiled, "_load_or_compile", load)
    double = compiled.kernel(lambda x: 2 * x)
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(double, [1, 2])) == [2, 4]
    assert len(loads) == 1
