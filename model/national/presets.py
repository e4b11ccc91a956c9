"""The national model's parameters and starting points."""

from ..folders import DATA
from ..parameters import Rule, Table, read_parameters
from ..scenario import read_presets


def _liquid_makes_no_energy(ratios: list[float]) -> str | None:
    if sum(ratios) >= 1 - 1e-12:
        return None
    return (
        "liquid_hydrogen_ratio and liquid_biomass_ratio must sum to at least 1, "
        f"not {sum(ratios):g}: fuel cannot hold more energy than went into it"
    )


TABLE = Table(
    [
        p
        for name in ("national", "costs")
        for p in read_parameters(DATA / "parameters" / f"{name}.csv")
    ],
    [Rule(("liquid_hydrogen_ratio", "liquid_biomass_ratio"), _liquid_makes_no_energy)],
)
PRESETS = read_presets(DATA / "presets" / "national", TABLE)
DEFAULT_PRESET = PRESETS["zcb2013"]
