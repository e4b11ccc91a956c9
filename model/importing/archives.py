"""Unpack zip and gzip files piece by piece, so that no claim of theirs need be believed."""

import bz2
import copy
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator

from ..errors import InputError
from .lines import BLOCK_CHARACTERS

ZIP_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
)
_MAX_MEMBERS = 20_000


def open_zip(raw: bytes) -> zipfile.ZipFile:
    # zipfile lists every entry that bears this mark, whatever number the file declares.
    if raw.count(b"PK\x01\x02") > _MAX_MEMBERS:
        raise InputError(f"a zip file may hold at most {_MAX_MEMBERS:,} files")
    return zipfile.ZipFile(io.BytesIO(raw))


def gunzipped(raw: bytes) -> Iterator[bytes]:
    if raw.count(b"\x1f\x8b\x08") > _MAX_MEMBERS:
        raise InputError(f"a gzip file may have at most {_MAX_MEMBERS:,} parts")
    with gzip.open(io.BytesIO(raw)) as file:
        yield from iter(lambda: file.read(BLOCK_CHARACTERS), b"")


def unzipped(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    """No more than the size that the member declares."""
    # Of bzip2 and LZMA, zipfile unpacks all that it has read at once: so it reads little LZMA at a
    # time, and hands over bzip2, of which even a little may be gigabytes, still packed.
    if member.compress_type != zipfile.ZIP_BZIP2:
        size = 4096 if member.compress_type == zipfile.ZIP_LZMA else BLOCK_CHARACTERS
        with archive.open(member) as file:
            yield from iter(lambda: file.read(size), b"")
        return
    packed, left = copy.copy(member), member.file_size
    packed.compress_type, packed.file_size = zipfile.ZIP_STORED, member.compress_size
    del packed.CRC  # bzip2 has checks of its own
    with archive.open(packed) as file, bz2.open(file) as content:
        while piece := content.read(min(left, BLOCK_CHARACTERS)):
            left -= len(piece)
            yield piece
