"""Numbers as people type them into a box: `1,000`, `7,5`, `70%`, `£45`, `120 GW`, `05:30`."""

import re

_GAPS = re.compile(r"[\s'’]")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?P<mark>[,._])\d{3}(?:(?P=mark)\d{3})*", re.A)
_PARTS = re.compile(r"(?P<sign>[+-]?)(?P<whole>[\d,._]*?)(?:(?P<point>[.,])(?P<part>\d*))?", re.A)
_MONEY = re.compile(r"[£€]|[A-Z]*\$")
_LONGEST = 400


def plainly_spelled(text: str, unit: str = "") -> str:
    """The number in `text` as a link spells it, or `text` itself if it holds none.

    The box's own unit may be typed too, but no other, since 500 MW is not 500 GW. The pages are in
    English, so `1,250` is over a thousand and `1.250` is not.
    """
    if len(text) > _LONGEST:
        return text
    if unit == "h" and (time := re.fullmatch(r"(\d\d?):([0-5]\d)", text.strip(), re.A)):
        return f"{int(time[1]) + int(time[2]) / 60:g}"
    bare = _GAPS.sub("_", _without_unit(text.replace("−", "-").replace("–", "-"), unit))
    if not (parts := _PARTS.fullmatch(bare)) or "_" in text or not any(map(str.isdigit, bare)):
        return text
    sign, whole, point, part = parts.groups("")
    if (grouped := _GROUPED.fullmatch(whole + point + part)) and (point != "." or "." in whole):
        return sign + grouped[0].replace(grouped["mark"], "")
    if (grouped := _GROUPED.fullmatch(whole)) and grouped["mark"] != point:
        whole = whole.replace(grouped["mark"], "")
    return f"{sign}{whole}.{part}".rstrip(".") if whole.isdigit() or not whole else text


def _without_unit(text: str, unit: str) -> str:
    text = text.strip()
    if money := _MONEY.match(unit):
        text, unit = text.replace(money[0], "", 1), unit[money.end() :]
    # Case tells MW from mW, but no box takes both.
    for ending in filter(None, (unit, unit.partition("/")[0])):
        if text.lower().endswith(ending.lower()):
            return text[: -len(ending)].strip()
    return text.strip()
