"""The table in a JSON text."""

import functools
import itertools
import json
import re
from collections.abc import Callable, Iterator
from typing import Any

from ..errors import InputError
from .cells import as_lines
from .stamps import is_serial, is_stamp

_MOST_PARSED_BYTES = 280_000_000
_MOST_CELLS = 30_000_000
_TOO_MUCH = "the JSON has too many values, or is nested too deeply; save it as CSV"
# About what each mark stands for in memory: a place in a list, half a text, a list, an object.
_BYTES_BY_MARK = {",": 10, '"': 24, "[": 90, "{": 130}
_NUMBER_BYTES, _KEY_BYTES = 32, 40
_KNOWN_KEYS = ("hourly", "minutely_15", "daily", "tmy_hourly")
_DEEPEST, _WIDEST = 6, 2000
_RECORD_SAMPLE = 300

Table = dict[str, list[Any]]


def json_text(text: str) -> Iterator[str]:
    """Columns as Open-Meteo writes them, or the longest list of records at any depth."""
    content = _parsed(text)
    top = content if isinstance(content, dict) else {"data": content}
    facts = _scalars(top)
    if isinstance(top.get("outputs"), dict):
        facts, top = {"PVGIS": top.get("inputs")}, top["outputs"]
    key = next((key for key in _KNOWN_KEYS if isinstance(top.get(key), dict | list)), None)
    if isinstance(units := top.get(f"{key}_units"), dict):
        facts |= {name: f"({unit})" for name, unit in units.items()}
    table, around = _longest_table(top[key] if key else top, 0)
    if not table:
        raise InputError("the JSON has no table of times: it needs records, or lists of one length")
    comments = [[f"# {name}: {value}"] for name, value in (around | facts).items()]
    return as_lines(itertools.chain(comments, [table], zip(*table.values(), strict=True)))


def _scalars(record: dict[str, Any]) -> dict[str, Any]:
    """With those of the objects in it, as `outer.inner`."""
    return {".".join(path): value for path, value in _leaves(record, _DEEPEST)}


def _leaves(record: dict[str, Any], depth: int) -> Iterator[tuple[tuple[str, ...], Any]]:
    for name, value in itertools.islice(record.items(), _WIDEST):
        if isinstance(value, dict) and depth and not _is_by_time(value):
            inner = itertools.islice(_leaves(value, depth - 1), _WIDEST)
            yield from (((name, *path), leaf) for path, leaf in inner)
        elif not isinstance(value, dict | list):
            yield (name,), value


def _is_by_time(node: dict[str, Any]) -> bool:
    first = next(iter(node), "")
    return is_stamp(first) or is_serial(first)


def _height(table: Table) -> int:
    return len(next(iter(table.values()), ()))


def _longest_table(node: Any, depth: int) -> tuple[Table, dict[str, Any]]:
    """The table, and what the objects around it say."""
    if depth > _DEEPEST or not node or not isinstance(node, dict | list):
        return {}, {}
    if isinstance(node, list):
        return _from_list(node, depth)
    if _is_by_time(node):
        records = [v if isinstance(v, dict) else {"value": v} for v in node.values()]
        return {"time": list(node)} | _from_records(records), {}
    if len(node) > _WIDEST:
        return {}, {}
    if all(isinstance(column, dict) and _is_by_time(column) for column in node.values()):
        times = list(next(iter(node.values())))
        _check_size(len(times), len(node))
        if not any(isinstance(column.get(times[0]), dict) for column in node.values()):
            return {"time": times} | {k: list(map(v.get, times)) for k, v in node.items()}, {}
    columns = {
        name: cells
        for name, cells in node.items()
        if isinstance(cells, list) and cells and not isinstance(cells[0], dict | list)
    }
    tries = [_longest_table(child, depth + 1) for child in node.values()]
    if len(columns) > 1:
        if len(set(map(len, columns.values()))) > 1 and not any(table for table, _ in tries):
            raise InputError("the JSON's columns differ in length")
        longest = max(map(len, columns.values()))
        tries.append(({k: v for k, v in columns.items() if len(v) == longest}, {}))
    table, around = max(tries, key=lambda found: _height(found[0]))
    return table, _scalars(node) | around


def _from_list(rows: list[Any], depth: int) -> tuple[Table, dict[str, Any]]:
    if all(isinstance(row, list) and len(row) == len(rows[0]) for row in rows):
        return {f"column {n}": list(c) for n, c in enumerate(zip(*rows, strict=True), 1)}, {}
    if not all(isinstance(row, dict) for row in rows):
        return {}, {}
    if len(rows) > _WIDEST or _height(_longest_table(rows[0], depth + 1)[0]) < 4:
        return _from_records(rows), {}
    # Each holds a table of its own, such as a meter's. What it says of itself labels its rows.
    groups = [_longest_table(row, depth + 1) for row in rows]
    if len(groups) == 1:
        return groups[0]
    names = dict.fromkeys(name for table, around in groups for name in (*table, *around))
    _check_size(sum(_height(table) for table, _ in groups), len(names))
    stacked: Table = {name: [] for name in names}
    for table, around in groups:
        for name in names:
            stacked[name] += table.get(name) or [around.get(name)] * _height(table)
    return stacked, {}


def _from_records(records: list[dict[str, Any]]) -> Table:
    """A record may leave out what it has no value for."""
    sample = records[:_RECORD_SAMPLE] + records[:: len(records) // _RECORD_SAMPLE + 1]
    paths = dict.fromkeys(path for record in sample for path, _ in _leaves(record, _DEEPEST))
    _check_size(len(records), len(paths))

    def column(path: tuple[str, ...]) -> list[Any]:
        cells: list[Any] = records
        for name in path:
            cells = [cell.get(name) if isinstance(cell, dict) else None for cell in cells]
        return cells

    return {".".join(path): column(path) for path in paths}


def _check_size(rows: int, columns: int) -> None:
    if rows * columns > _MOST_CELLS:
        raise InputError(_TOO_MUCH)


def _parsed(text: str) -> Any:
    left = _MOST_PARSED_BYTES - sum(text.count(m) * size for m, size in _BYTES_BY_MARK.items())
    # The keys that every record repeats are stored once.
    left += _KEY_BYTES * sum(map(text.count, set(re.findall(r'"\w+":', text[:2000])[:12])))

    def shared(kind: Callable[[str], float]) -> Callable[[str], float]:
        """Measurements repeat, and a number that does takes no more memory."""

        @functools.lru_cache(100_000)
        def number(digits: str) -> float:
            nonlocal left
            if (left := left - _NUMBER_BYTES) < 0:
                raise InputError(_TOO_MUCH)
            return kind(digits)

        return number

    if left < 0:
        raise InputError(_TOO_MUCH)
    if re.match(r"\s*\{.*\}[ \r]*\n\{", text[:100_000]):  # a record to a line
        text = "[" + re.sub(r"\}[ \r]*\n(?=\{)", "},\n", text) + "]"
    try:
        return json.loads(text, parse_float=shared(float), parse_int=shared(int))
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(f"the JSON is broken at line {error.lineno}: {error.msg}") from None
    except (RecursionError, ValueError):
        raise InputError("the JSON has a number too long, or is nested too deeply") from None
