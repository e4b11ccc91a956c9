import os
import shutil
import subprocess
import sys

from support.material import CHECKOUT

KERNEL = """
from .compiled import kernel
from .constants import EFFICIENCY

@kernel
def burn(fuel):
    return fuel * EFFICIENCY
"""


def test_a_constant_from_another_file_is_never_served_stale(tmp_path):
    model = tmp_path / "a_model"
    model.mkdir()
    for name in ("__init__.py", "compiled.py", "folders.py"):
        shutil.copy(CHECKOUT / "model" / name, model)
    (model / "boiler.py").write_text(KERNEL)

    def heat_with(efficiency):
        (model / "constants.py").write_text(f"EFFICIENCY = {efficiency}")
        words = [sys.executable, "-B", "-c", "from a_model.boiler import burn; print(burn(2.0))"]
        env = os.environ | {"HOURLY_ENERGY_CACHE": str(tmp_path / "cache")}
        return float(subprocess.check_output(words, cwd=tmp_path, env=env))

    assert heat_with(0.85) == 1.7
    assert list((tmp_path / "cache").rglob("*.nbc"))
    assert heat_with(0.5) == 1
