"""Many answers in little room. `assets/publishing/unpacking.js` reads them.

What is the same in two answers is kept once. A chart's series keep about three digits of their
largest value, as 16-bit steps from one value to the next.
"""

import gzip
import hashlib
import json
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..charts.theme import unpacked

_MOST_STEPS = 3000
_ABSENT = -32768


class Packer:
    def __init__(self) -> None:
        self._values: dict[str, int] = {}  # as JSON
        self._series: dict[bytes, int] = {}  # by a hash
        self._shapes: list[tuple[int, int]] = []  # of each: its length, and its step's power of ten
        self._changes: list[np.ndarray] = []
        self._answers: list[dict[str, int]] = []

    def add(self, content: Mapping[str, Any]) -> None:
        def place(name: str, value: Any) -> int:
            if name.endswith(".figure"):
                value = [one | {"data": list(map(self._trace, one["data"]))} for one in value]
            text = json.dumps(value, separators=(",", ":"), default=float)
            return self._values.setdefault(text, len(self._values))

        self._answers.append({name: place(name, value) for name, value in content.items()})

    def _trace(self, trace: dict[str, Any]) -> dict[str, Any]:
        series = {k: v for k, v in trace.items() if isinstance(v, dict) and "bdata" in v}
        return trace | {key: {"series": self._place_of(one)} for key, one in series.items()}

    def _place_of(self, packed: dict[str, str]) -> int:
        key = hashlib.sha256(packed["bdata"].encode()).digest()
        if key not in self._series:
            values = unpacked(packed).astype(float)
            largest = np.fmax.reduce(np.abs(values), initial=0) or 1
            power = math.ceil(math.log10(largest / _MOST_STEPS))
            steps = np.where(np.isnan(values), _ABSENT, np.rint(values / 10.0**power)).astype("<i2")
            steps[1:] -= steps[:-1].copy()
            self._series[key] = len(self._shapes)
            self._shapes.append((len(steps), power))
            self._changes.append(steps)
        return self._series[key]

    def packed(self) -> tuple[bytes, bytes]:
        """Lines of JSON; and the steps, with all their low bytes first, which packs better."""
        names = list(dict.fromkeys(name for answer in self._answers for name in answer))
        answers = [[answer.get(name, -1) for name in names] for answer in self._answers]
        index = json.dumps({"names": names, "answers": answers, "shapes": self._shapes})
        changes = np.concatenate([np.zeros(0, "<i2"), *self._changes])
        small_first = ((changes << 1) ^ (changes >> 15)).astype("<i2")
        planes = small_first.view("u1").reshape(-1, 2).T.tobytes()
        return _zipped("\n".join([index, *self._values]).encode()), _zipped(planes)


def _zipped(content: bytes) -> bytes:
    return gzip.compress(content, 6, mtime=0)
