"""Where in a teacher's file a setting stands, so that whatever is wrong with it has a line."""

import bisect
import contextlib
import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from ..model.errors import InputError

Key = str | int

# One of these completes the TOML that was cut off at the end of any line.
_CLOSERS = ("", "]", '"""', "'''", "]}", "]]", '"""}]', '"""}')


class LineError(InputError):
    def __init__(self, line: int, fault: object) -> None:
        super().__init__(f"line {line}: {fault}")
        self.line, self.fault = line, str(fault)


@dataclass(frozen=True)
class Place:
    toml: str  # with its lines where the file has them
    path: tuple[Key, ...] = ()
    # What is probably a slip, though the file works. All places of one file share the list.
    doubts: list[LineError] = field(default_factory=list)

    def at(self, *keys: Key) -> "Place":
        return replace(self, path=(*self.path, *keys))

    @property
    def line(self) -> int:
        """tomllib keeps no lines, so this is the first by which it has read the setting."""
        lines = self.toml.split("\n")
        count = bisect.bisect_left(
            range(len(lines) + 1), True, key=lambda n: self._is_in(lines[:n])
        )
        return replace(self, path=self.path[:-1]).line if count > len(lines) else max(count, 1)

    def line_within(self, line: int) -> int:
        """Of a text's own line. TOML drops a line break that follows the opening quotes."""
        first = self.line
        opening = self.toml.split("\n")[first - 1]
        if not re.search("\"\"\"|'''", opening):
            return first
        return first + line - 1 + opening.rstrip().endswith(('"""', "'''"))

    def fault(self, text: object) -> LineError:
        return LineError(self.line, text)

    def doubt(self, text: str) -> None:
        self.doubts.append(self.fault(text))

    @contextlib.contextmanager
    def blamed(self, *keys: str) -> Iterator[None]:
        """A refusal gets this line, or that of the one of these keys which it names first."""
        try:
            yield
        except LineError:
            raise
        except InputError as error:
            named = [word for word in re.findall(r"\w+", str(error)) if word in keys]
            raise self.at(*(named or keys)[:1]).fault(error) from error

    def read(self) -> dict[str, Any]:
        try:
            settings = tomllib.loads(self.toml)
        except tomllib.TOMLDecodeError as error:
            fault, _, where = str(error).rpartition(" (at ")
            line = re.match(r"line (\d+)", where)
            last = self.toml.rstrip().count("\n") + 1
            raise LineError(int(line[1]) if line else last, fault) from None
        except RecursionError:
            raise LineError(1, "the settings are nested too deeply") from None
        # A period may be written without quotes.
        return {k: v.isoformat() if isinstance(v, date) else v for k, v in settings.items()}

    def _is_in(self, lines: list[str]) -> bool:
        for closer in _CLOSERS:
            with contextlib.suppress(tomllib.TOMLDecodeError):
                value: Any = tomllib.loads("\n".join([*lines, closer]))
                try:
                    for key in self.path:
                        value = value[key]
                except LookupError:
                    return False
                return True
        return False
