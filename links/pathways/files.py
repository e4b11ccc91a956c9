"""A pathway as a file: a scenario file that spells out its key years."""

from collections.abc import Mapping
from typing import Any

from ...model.datasets.dataset import Dataset
from ...model.errors import InputError, quoted, unknown
from ...model.pathways.pathway import Pathway
from ...model.pathways.table import MAX_KEY_YEARS, UNSET, check_order, year_parameter
from ...model.pathways.tracks import flattened, undated
from ...model.scenario import Scenario
from ..link import Link
from ..scenario_files import as_json, file_content
from .view import pathway_in

_KEYS = ("year", "parameters")


def write_pathway_file(link: Link, dataset: Dataset) -> str:
    content, pathway = file_content(link, dataset), pathway_in(link)
    content["parameters"] = {n: v for n, v in content["parameters"].items() if not undated(n)}
    key_years = [{"year": year, "parameters": one} for year, one in pathway.key_years.items()]
    return as_json(content | {"key_years": key_years})


def with_key_years(content: Mapping[str, Any], start: Scenario) -> Mapping[str, Any]:
    """A file's list of key years replaces the preset's."""
    assert isinstance(start, Pathway)
    rest = dict(content)
    if "key_years" not in rest:
        return rest
    listed = rest.pop("key_years")
    if not isinstance(listed, list):
        raise InputError(f"key_years must be a list, not {quoted(listed)}")
    if len(listed) > MAX_KEY_YEARS:
        raise InputError(f"a pathway has at most {MAX_KEY_YEARS} key years, not {len(listed)}")
    key_years = list(map(_key_year, listed))
    check_order([year for year, _ in key_years])
    removed = {str(year): UNSET for year in start.key_years}
    return rest | {"parameters": removed | flattened(dict(key_years)) | rest.get("parameters", {})}


def _key_year(entry: object) -> tuple[int, dict[str, Any]]:
    if not isinstance(entry, dict) or "year" not in entry:
        raise InputError(f'each key year needs a "year" and "parameters", not {quoted(entry)}')
    year = int(year_parameter("a key year", "").read(entry["year"]))
    for key in entry.keys() - _KEYS:
        raise InputError(f"in {year}, {unknown('key', key, _KEYS)}")
    if not isinstance(parameters := entry.get("parameters"), dict) or not parameters:
        raise InputError(
            f"in {year}, parameters must be names with values, not {quoted(parameters)}"
        )
    return year, parameters
