"""The text of a link, including what mail and chat programs do to it."""

import re
from collections.abc import Mapping
from urllib.parse import quote_plus, unquote_plus

from ..model.errors import InputError, quoted

MAX_LINK_BYTES = 8000

_ESCAPED_AMPERSAND = re.compile(r"&(?:amp(?:;|%3B)|#0*38;|#x0*26;)+", re.I)
_TRACKING = re.compile(
    r"(utm|mc|mtm|pk|ga|gad|hsa|oly|vero)_.*|_.*|.*clid|[gw]braid"
    r"|igsh(id)?|mkt_tok|si|ref(_src)?|trk|usp|srsltid|mibextid",
    re.I,
)
# What ends the sentence or the bracket round a link, as typed or as a browser escapes it.
_TRAILING = re.compile(r"(?:[.,;:!?)\]}>\"'*…”’»]|%3E|%22|%27|%20|%E2%80%(?:9D|99|A6))$")
_FREE_TEXT = ("name",)
_EMBED = "embed"  # chooses the frame round a page, and nothing in it


def without_trailing_marks(text: str) -> str:
    while match := _TRAILING.search(text[-9:]):
        text = text[: -len(match.group())]
    return text


def read_query(link: str, most_bytes: int = MAX_LINK_BYTES) -> tuple[dict[str, str], list[str]]:
    """The keys and values of a whole link or of its query, and the faults in them."""
    size = len(link.encode(errors="replace"))
    if size > most_bytes:
        raise InputError(f"the link has {size:,} bytes; the limit is {most_bytes:,}")
    text = _ESCAPED_AMPERSAND.sub("&", re.sub(r"\s*[\r\n]\s*", "", link.strip()))
    text = without_trailing_marks(text.partition("#")[0])
    if "?" in text:
        text = text.partition("?")[2].replace("?", "&")  # trackers add a second "?"
    elif re.match(r"<?(https?://|/)", text):
        text = ""
    elif text and "=" not in text:
        raise InputError(f"{quoted(link)} is not a link")
    pairs: dict[str, str] = {}
    faults = []
    for part in filter(None, text.split("&")):
        key, _, value = part.partition("=")
        key = unquote_plus(key).strip()
        value = unquote_plus(value if key in _FREE_TEXT else without_trailing_marks(value))
        if key != _EMBED and not _TRACKING.fullmatch(key) and pairs.setdefault(key, value) != value:
            faults.append(
                f"{quoted(key)} is given twice, as {quoted(pairs[key])} and {quoted(value)}"
            )
    return pairs, faults


def is_embedded(query: str) -> bool:
    return bool(re.search(rf"[?&;]{_EMBED}=true\b", query, re.I))


def write_query(pairs: Mapping[str, str]) -> str:
    return "?" + "&".join(f"{key}={_escaped(value)}" for key, value in pairs.items())


def _escaped(value: str) -> str:
    """A mark that really ends a value is spelled so that reading does not take it for damage."""
    text = quote_plus(value, safe=":,")
    if text.endswith((".", ":", ",")):
        return f"{text[:-1]}%{ord(text[-1]):X}"
    return text + "+" if _TRAILING.search(text[-9:]) else text


def as_one_value(pairs: Mapping[str, str]) -> str:
    """A query within a query has `:` for `=` and `,` for `&`."""
    return ",".join(f"{key}:{quote_plus(text)}" for key, text in pairs.items())


def inner_query(value: str) -> str:
    return value.replace(":", "=").replace(",", "&")


def on_dataset(address: str, key: str) -> str:
    """The query of one of our own addresses, for another dataset. A period belongs to its own."""
    pairs = address.partition("?")[2].split("&")
    kept = [pair for pair in pairs if pair.partition("=")[0] not in ("data", "from", "to")]
    return "?" + "&".join([*kept, f"data={_escaped(key[:100])}"])
