"""The table in a JSON text."""

import functools
import itertools
import json
import re
from collections.abc import Callable, Iterator
from typing import Any

from ..errors import InputError
from .cells import as_lines

_MOST_PARSED_BYTES = 280_000_000
_MOST_CELLS = 30_000_000
_TOO_MUCH = "the JSON has too many values, or is nested too deeply; save it as CSV"
# About what each mark stands for in memory: a place in a list, half a text, a list, an object.
_BYTES_BY_MARK = {",": 10, '"': 24, "[": 90, "{": 130}
_NUMBER_BYTES, _KEY_BYTES = 32, 40


def json_text(text: str) -> Iterator[str]:
    """Open-Meteo's columns, or a list of records as PVGIS and meter services write."""
    content = _parsed(text)
    top = content if isinstance(content, dict) else {"data": content}
    facts = [[f"# {k}: {v}"] for k, v in top.items() if isinstance(v, str | int | float)]
    if isinstance(top.get("outputs"), dict):
        facts, top = [[f"# PVGIS {top.get('inputs')}"]], top["outputs"]
    for key in ("hourly", "minutely_15", "daily", "tmy_hourly", "results", "data"):
        block, units = top.get(key), top.get(f"{key}_units")
        if isinstance(block, list) and block and all(isinstance(row, dict) for row in block):
            if len(block) * len(block[0]) > _MOST_CELLS:
                raise InputError(_TOO_MUCH)
            block = {name: [row.get(name) for row in block] for name in block[0]}
        if isinstance(block, dict) and all(isinstance(c, list) for c in block.values()):
            if len({len(column) for column in block.values()}) != 1:
                raise InputError(f"the JSON's {key} columns differ in length")
            if isinstance(units, dict):
                facts += [[f"# {name}: ({unit})"] for name, unit in units.items()]
            return as_lines(itertools.chain(facts, [block], zip(*block.values(), strict=True)))
    raise InputError('the JSON has no table of times: it needs "hourly", as Open-Meteo writes')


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
    try:
        return json.loads(text, parse_float=shared(float), parse_int=shared(int))
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(f"the JSON is broken at line {error.lineno}: {error.msg}") from None
    except (RecursionError, ValueError):
        raise InputError("the JSON has a number too long, or is nested too deeply") from None
