"""The model alone."""

from collections.abc import Iterator

from hourly_energy.model.datasets.default import load_default
from hourly_energy.model.national.presets import DEFAULT_PRESET
from hourly_energy.model.national.results.summary import summarise
from hourly_energy.model.national.simulate import simulate

from .figures import Figure, median_s


def measure() -> Iterator[Figure]:
    dataset, scenario = load_default(), DEFAULT_PRESET.scenario()
    run_s = median_s(lambda: summarise(simulate(scenario, dataset)), 300)
    yield Figure("national run with summary", run_s * 1000, "ms", 5)
