"""Short names for links that are too long for a QR code."""

import base64
import hashlib
import re
from datetime import date

from ...links.query import MAX_LINK_BYTES
from ...model.errors import InputError
from ...model.versions import VERSION, check_version
from ...teaching.rooms.store import LIFETIME_DAYS, LIFETIME_S, RecordStore

MOST_LINKS = 10_000
# A path within the site, and so never a way to send someone elsewhere.
_ADDRESS = re.compile(r"(/|(/[\w-]+)+/?)\?[!-~]*", re.A)


class ShortLinks:
    def __init__(self, store: RecordStore) -> None:
        self._store = store

    def shorten(self, address: str) -> str:
        """The same address has one name for a day, so a name lasts its full time from then."""
        if len(address) > MAX_LINK_BYTES:
            raise InputError(f"a link may have at most {MAX_LINK_BYTES:,} characters")
        if not _ADDRESS.fullmatch(address):
            raise InputError("only this site's own links can be shortened")
        digest = hashlib.sha256(f"{date.today()}{address}".encode()).digest()
        name = base64.b32encode(digest).decode()[:12].lower()
        if not self._store.read(name) and self._store.count() >= MOST_LINKS:
            raise InputError(f"this server already has its limit of {MOST_LINKS:,} short links")
        self._store.add(name, {"version": str(VERSION), "address": address}, LIFETIME_S)
        return name

    def address(self, name: str) -> str:
        if not (kept := self._store.read(name.lower()[:40])):
            raise InputError(f"this short link is mistyped, or over {LIFETIME_DAYS} days old")
        check_version(kept["version"], "this short link's version")
        return kept["address"]
