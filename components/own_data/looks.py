"""A label and a colour for each series of a dataset."""

from ...model.datasets.dataset import Weather
from ...model.datasets.dataset_files import SERIES
from ...model.formatting import sentence_case
from ..charts.theme import INK, LOOKS, Look

_COLOURS = {"demand_gw": INK, "temperature_c": LOOKS["heating"].colour}

SERIES_LOOKS = {
    name: LOOKS.get(name) or Look(sentence_case(label), _COLOURS.get(name, INK))
    for name, label in SERIES.items()
}
WEATHER_LOOKS = {name: SERIES_LOOKS[name] for name in Weather._fields}
