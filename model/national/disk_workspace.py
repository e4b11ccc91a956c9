"""A workspace in temporary files, of which only what is being worked on takes memory."""

import mmap
import tempfile
from functools import cached_property

import numpy as np

from ..disk import trying_to
from ..units import Series
from .recording import Log
from .workspace import Workspace


class DiskWorkspace(Workspace):
    @cached_property
    def _maps(self) -> list[mmap.mmap]:
        return []

    def log(self, name: str) -> Log:
        self.release()  # a new step begins
        return super().log(name)

    def release(self) -> None:
        """Hand the memory back. A series that is read again comes from its file."""
        if hasattr(mmap, "MADV_DONTNEED"):  # Windows takes it back only when it is short
            for mapped in self._maps:
                mapped.madvise(mmap.MADV_DONTNEED)

    def _block(self, rows: int) -> Series:
        with trying_to("write to the temporary folder"), tempfile.TemporaryFile() as file:
            # Written out now: in a sparse file, a full disk would kill the process later.
            page = bytes(mmap.PAGESIZE)
            file.writelines([page] * (rows * self._hours * 8 // len(page) + 1))
            file.flush()
            self._maps.append(mmap.mmap(file.fileno(), 0))
        return np.frombuffer(self._maps[-1], count=rows * self._hours).reshape(rows, -1)
