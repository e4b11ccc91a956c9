"""What rooms need of the place where they are kept."""

from collections.abc import Callable, Mapping, Sequence
from typing import Protocol

LIFETIME_DAYS = 30
LIFETIME_S = LIFETIME_DAYS * 86_400

Fields = Mapping[str, str]
Edit = Callable[[Fields], Mapping[str, str | None]]  # gives the changes; None deletes a field


class RecordStore(Protocol):
    """Under each key, named texts that all processes see, and that expire together."""

    def add(self, key: str, fields: Fields, lifetime_s: float) -> bool:
        """Only where the key is free. Says whether it was."""

    def read(self, key: str, names: Sequence[str] | None = None) -> Fields:
        """Those of `names` that are there, or all."""

    def change(self, key: str, names: Sequence[str] | None, edit: Edit) -> None:
        """Read and write as one step. `edit` may be called again, and may raise to refuse."""

    def delete(self, key: str) -> None: ...

    def count(self) -> int: ...
