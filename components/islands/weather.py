"""One zone's weather: the scenario's, or that of a place or a dataset."""

from collections.abc import Mapping
from typing import Any

from dash import html

from ...links.islands.link_format import cell_key
from ...model.datasets.dataset import Dataset
from ...model.formatting import amount
from ...model.islands.weather import ZoneWeather
from ...reports.islands.remarks import describe_weather
from ..cards import card, hint, table, term
from ..controls import edit_button
from ..widgets import Widget
from .zone_forms import Results, ZoneForm, beside

_OUTPUT = "As a share of what it would make at full power all the time."


class WeatherChooser(Widget):
    """Sets the link key `name` to the dataset of a place, a file, or an earlier visit."""


def weather_card(
    form: ZoneForm, source: Mapping[str, Any] | None, results: Results
) -> html.Section:
    """`source` tells the chooser about places, and is None where nothing may be added."""
    name = cell_key(form.handle, "weather")
    chooser: Any = hint("The operator of this server has turned uploads off.")
    if source:
        chooser = WeatherChooser(key=name, name=name, **source)
    if form.zone.detail["weather"]:
        undo = edit_button("Use the scenario's weather", {"set": {name: ""}})
        results = Results([*results.content, undo])
    return card(
        "A zone's own weather",
        "An island's wind is often stronger and less steady than a country's average, and its "
        "cold spells milder. The mainland keeps the scenario's data.",
        form.header(),
        beside([chooser], results),
    )


def weather_results(
    weather: ZoneWeather, shared: ZoneWeather, dataset: Dataset, download_url: str
) -> Results:
    if not (own := weather.own):
        text = f"This zone shares the scenario's weather: {dataset.title}."
        return Results([html.P(text, className="remark")])
    means = {
        "onshore_wind": (term("Wind, %", _OUTPUT), 100),
        "tidal": (term("Tide, %", _OUTPUT), 100),
        "solar_pv": (term("Sun, %", _OUTPUT), 100),
        "temperature_c": ("Temperature, °C", 1),
    }
    rows = [
        (label, *(amount(scale * getattr(one, name).mean()) for one in (weather, shared)))
        for name, (label, scale) in means.items()
    ]
    about: list[Any] = [html.Strong(f"{own.title}. "), describe_weather(own)]
    download = html.A("the dataset's file", href=f"{download_url}?data={own.key}", download="")
    content = [
        html.P(html.Span(about), className="remark"),
        table("Mean weather", ("Mean", "This zone", "The scenario's"), rows),
        html.P(
            ["Links and scenario files only name it. On another server they need ", download, "."],
            className="hint",
        ),
    ]
    return Results(content)
