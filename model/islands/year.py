"""A run reduced to its totals, and those of every year of the data."""

from typing import NamedTuple

from ..datasets.dataset import Dataset
from ..interface import Summary
from ..progress import OutOfTime, Progress
from ..scenario import Scenario
from .simulate import IslandRun, simulate_islands
from .summary import summarise_islands, summarise_zones
from .weather import Finder, OwnWeather
from .windows import Window, years


class Totals(NamedTuple):
    window: Window
    whole: Summary
    zones: dict[str, Summary]
    own_weather: dict[str, OwnWeather]

    @property
    def rows(self) -> list[tuple[str, Summary]]:
        return [*self.zones.items(), ("All zones", self.whole)]


def totals_of(run: IslandRun) -> Totals:
    return Totals(run.window, summarise_islands(run), summarise_zones(run), run.own_weather)


def every_year(
    scenario: Scenario, dataset: Dataset, progress: Progress, find: Finder
) -> list[Totals]:
    """Each is dispatched apart, and only its totals are kept. Out of time, it gives those done."""
    windows, done = years(dataset), list[Totals]()

    def report(zones_done: float, zones: float, zone: str) -> None:
        progress(len(done) + zones_done / zones, len(windows), f"{window.title}: {zone}")

    try:
        for window in windows:
            done.append(totals_of(simulate_islands(scenario, dataset, window, report, find)))
    except OutOfTime:
        if not done:
            raise
    return done


def mean_of(done: list[Totals]) -> Summary:
    return {key: sum(year.whole[key] for year in done) / len(done) for key in done[0].whole}


def year_rows(done: list[Totals]) -> list[tuple[str, Summary]]:
    return [*((year.window.title, year.whole) for year in done), ("Mean", mean_of(done))]
