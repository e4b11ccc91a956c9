"""Runs of a home, a village or a company."""

from hourly_energy.model.home.case import Case
from hourly_energy.model.home.presets import home_presets
from hourly_energy.model.home.simulate import simulate_site

DAYS = 8764.8 / 24


def run(dataset, preset="home", **changes):
    return simulate_site(home_presets(dataset)[preset].scenario().changed(changes), dataset)


def figures(dataset, preset="home", **changes):
    return Case(run(dataset, preset, **changes)).summary()
