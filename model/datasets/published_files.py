"""Files that others have published: fetched, copied and read only if they are the right ones."""

import hashlib
import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from .. import settings
from ..disk import trying_to, write_whole
from ..errors import InputError
from .download_faults import cause_of

TIMEOUT_S = 30
_MAX_BYTES = 10_000_000  # all are far smaller


class Published(NamedTuple):
    name: str
    source: str  # the address of its folder
    sha256: str | None = None
    check: Callable[[bytes], object] = bytes  # for one that changes; raises ValueError

    def read(self, folder: Path) -> bytes:
        path = folder / self.name
        try:
            with path.open("rb") as file:
                content = file.read(_MAX_BYTES)
            if self.sha256 not in (None, hashlib.sha256(content).hexdigest()):
                raise ValueError("its SHA-256 hash differs")
            self.check(content)
        except OSError as error:
            raise InputError(f"cannot read {path}: {error.strerror}") from error
        except ValueError as error:
            raise InputError(f"{path} is damaged or not the published file: {error}") from None
        return content

    def download(
        self, folder: Path, timeout_s: float = TIMEOUT_S, shows_progress: bool = False
    ) -> None:
        """Unless it is there already. It gets its name only once it is whole."""
        import pooch  # slow to import, and seldom needed

        pooch.get_logger().setLevel("WARNING")
        fetch = pooch.HTTPDownloader(progressbar=shows_progress, timeout=timeout_s)

        def fetch_and_check(url: str, output: str, owner: object) -> None:
            fetch(url, output, owner)
            self.check(Path(output).read_bytes())

        url = f"{settings.MIRROR.read() or self.source}/{self.name}"
        try:
            if not self.sha256:
                (folder / self.name).unlink(missing_ok=True)  # else pooch would trust any copy
            pooch.retrieve(url, self.sha256, self.name, folder, downloader=fetch_and_check)
        except OSError as error:  # the errors of `requests` are among these
            raise InputError(
                f"could not download {self.name}: {cause_of(error, timeout_s)}"
            ) from error
        except ValueError as error:
            fault = "has the wrong SHA-256 hash" if self.sha256 else f"is not that file: {error}"
            raise InputError(f"the download of {self.name} {fault}") from error


def any_in(files: Iterable[Published], folder: Path) -> bool:
    return any(os.path.isfile(folder / file.name) for file in files)  # noqa: PTH113 (never raises)


def install(files: Iterable[Published], source: Path, folder: Path) -> None:
    """Copy files that were fetched by other means: all of them, or none."""
    contents = {file.name: file.read(source) for file in files}
    with trying_to(f"write to {folder}"):
        folder.mkdir(parents=True, exist_ok=True)
        if not folder.samefile(source):
            for name, content in contents.items():
                write_whole(folder / name, content)
                (folder / name).chmod(0o644)  # a server may run as another user
