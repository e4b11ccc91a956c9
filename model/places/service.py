"""One request to Open-Meteo, where and if the operator allows it."""

import json
import re
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

from ..datasets.download_faults import cause_of
from ..errors import InputError, quoted
from ..settings import OFFLINE, OPEN_METEO, OPEN_METEO_KEY, OPEN_METEO_URL
from . import allowance

if TYPE_CHECKING:
    import requests

TERMS = "The free service is for non-commercial use only."
TIMEOUT_S = 30.0
_HOSTS = {"search": "geocoding-api", "archive": "archive-api", "marine": "marine-api"}
_MOST_BYTES = 5_000_000  # a year is under a tenth of it
_PASSING, _RETRY_AFTER_S = (500, 502, 503, 504), (0.3, 1.0)
_BROKE_OFF = b"Unexpected error while streaming data"  # after a status of 200
_SPANS = {"daily": "day", "hourly": "hour"}
_BARE_NAN = re.compile(rb"(?<=[:,\[])-?nan\b")  # which the service writes outside a model's area


class NoData(InputError):
    """The service has nothing for this point."""


def why_forbidden() -> str:
    if not OPEN_METEO.read():
        return f"fetching weather is turned off here by {OPEN_METEO.name}"
    return f"{OFFLINE.name} forbids fetching weather" if OFFLINE.read() else ""


@dataclass(frozen=True)
class Service:
    address: str  # of all three services; empty for Open-Meteo's own
    key: str = field(repr=False)

    @classmethod
    def configured(cls) -> "Service":
        if why := why_forbidden():
            raise InputError(why)
        return cls(OPEN_METEO_URL.read().removesuffix("/v1"), OPEN_METEO_KEY.read())

    @property
    def is_free(self) -> bool:
        """Only the free service has limits that are known in advance."""
        return not (self.address or self.key)

    @property
    def host(self) -> str:
        return urlsplit(self.address).hostname or "open-meteo.com"

    def url(self, endpoint: str) -> str:
        own = f"https://{'customer-' * bool(self.key)}{_HOSTS[endpoint]}.open-meteo.com"
        return f"{self.address or own}/v1/{endpoint}"

    def ask(self, endpoint: str, query: Mapping[str, Any], calls: float = 1) -> dict[str, Any]:
        """The caller holds the `allowance.turn`."""
        if self.is_free:
            allowance.spend(calls)
        for wait_s in (*_RETRY_AFTER_S, None):
            try:
                response, content = self._get(endpoint, query)
            except OSError as error:  # the errors of `requests` are among these, and name the key
                cause = cause_of(error, TIMEOUT_S)
                raise InputError(f"Open-Meteo did not answer: {cause}") from None
            is_passing = response.status_code in _PASSING and "Retry-After" not in response.headers
            if wait_s is None or not (is_passing or _BROKE_OFF in content):
                break
            time.sleep(wait_s)
        if _BROKE_OFF in content:
            raise InputError("Open-Meteo broke off its reply three times")
        try:
            reply = json.loads(_BARE_NAN.sub(b"null", content) if b"nan" in content else content)
        except (ValueError, RecursionError):
            reply = None
        if response.status_code != 200 or (isinstance(reply, dict) and reply.get("error")):
            raise self._refusal(response, reply.get("reason") if isinstance(reply, dict) else "")
        if not isinstance(reply, dict):
            raise InputError("Open-Meteo's reply was cut short, or is not its JSON")
        return reply

    def _get(self, endpoint: str, query: Mapping[str, Any]) -> tuple["requests.Response", bytes]:
        import requests  # slow to import, and seldom needed

        url, content, until_s = self.url(endpoint), b"", time.monotonic() + 2 * TIMEOUT_S
        params = {**query, "apikey": self.key or None}
        with requests.get(url, params=params, timeout=TIMEOUT_S, stream=True) as response:
            for piece in response.iter_content(65_536):
                content += piece
                if _BROKE_OFF in content[-70_000:]:  # it then cuts the connection
                    break
                if len(content) > _MOST_BYTES or time.monotonic() > until_s:
                    raise InputError("Open-Meteo's reply did not come to an end")
        return response, content

    def _refusal(self, response: "requests.Response", reason: object) -> InputError:
        status, after_s = response.status_code, response.headers.get("Retry-After", "")
        said = " ".join(str(reason or "").split())
        said = said.replace(self.key, "…") if self.key else said
        if status in (429, 503) and after_s.isdecimal() and float(after_s) <= 3600:
            return allowance.Wait("Open-Meteo asks for a pause", max(float(after_s), 1))
        if status == 429:
            span = _SPANS.get(said.partition(" ")[0].lower())
            if span and not allowance.has_just_begun(span):
                return allowance.used_up(span)
            return allowance.Wait("Open-Meteo asks for a pause", 5 if "concurrent" in said else 60)
        if said.startswith("No data is available"):
            return NoData("Open-Meteo has no data for this point")
        if "API key" in said or "Professional" in said:
            return InputError(
                f"Open-Meteo needs a valid key in {OPEN_METEO_KEY.name}, "
                f"of its Professional plan or above: {quoted(said)}"
            )
        return InputError(f"Open-Meteo answered {status}{f': {said[:200]!r}' if said else ''}")
