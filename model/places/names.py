"""Whether a search found the place that was meant. Its index has towns and countries, but no regions."""

import functools
import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import quoted

Result = Mapping[str, Any]

_CITY = 100_000  # people; nobody takes one for a village that shares a name
_DOMINANT = 3  # times the people of its namesakes
_WITHIN = ("admin1", "admin2", "admin3", "admin4")


def _words(name: object) -> str:
    """Without accents, case or marks, and with a space at each end."""
    letters = unicodedata.normalize("NFKD", str(name or "")).casefold()
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(["", *re.findall(r"\w+", bare), ""])


def country_of(result: Result) -> str:
    """The service names none for a territory, such as Greenland."""
    if named := result.get("country"):
        return str(named)
    import pycountry

    country = pycountry.countries.get(alpha_2=str(result.get("country_code") or "?"))
    return str(country.name) if country else ""


def lies_in(result: Result, region: str) -> bool:
    names = [country_of(result), *(result.get(key) for key in ("country_code", *_WITHIN))]
    return set(map(_words, region.split(","))) <= set(map(_words, names))


@functools.cache
def _regions() -> frozenset[str]:
    """ISO 3166-2 has such as `Wales [Cymru GB-CYM]`."""
    import pycountry

    return frozenset(_words(one.name.partition("[")[0]) for one in pycountry.subdivisions)


def doubt_about(name: str, is_qualified: bool, results: Sequence[Result]) -> str:
    """Why the first may not be what was meant, or nothing."""
    first, typed = results[0], _words(name)
    people = [one["population"] if isinstance(one.get("population"), int) else 0 for one in results]
    is_country = str(first.get("feature_code")).startswith("PCL")
    is_known = is_country or people[0] >= _CITY
    is_namesake = any(typed in _words(first.get(key)) for key in _WITHIN)
    if typed in _regions() and not (is_known or is_qualified or is_namesake):
        return f"{quoted(name)} is a region, and the search knows only towns and countries"
    own = _words(first.get("name"))
    is_translated = is_known and not own.startswith(typed.rstrip())
    if not (own.startswith(typed) or is_translated or name in (first.get("postcodes") or ())):
        return f"no place is called just {quoted(name)}"
    rivals = [
        n for n, one in zip(people, results, strict=True) if one.get("name") == first.get("name")
    ]
    if len(rivals) > 1 and not is_country and people[0] <= _DOMINANT * max(rivals[1:]):
        return f"several places are called {quoted(name)}"
    return ""
