"""The reader's questions and remarks, with the Data page's labels in place of the options' names."""

import re

from ...links.labels import in_labels
from ...model.datasets.recipes import OPTIONS

LABELS = {
    "column": "Column",
    "rows": "Rows to read",
    "unit": "Unit",
    "timezone": "Time zone of the file",
    "capacity_column": "Column of capacity",
    "period_column": "Column of periods",
    "temperature_column": "Column of air temperature",
    "power_curve": "Your own power curve",
    "power_matrix": "Your own power matrix",
}
_ALL = LABELS | {name: option.label for name, option in OPTIONS.items()}
_QUOTED = r"""(?<!\w)(?:'[^']*'|"[^"]*")"""  # the user's own text, which stays
_SETTING = re.compile(
    rf"{_QUOTED}|\b([Ss]et) ({'|'.join(_ALL)})\b(?:( to (?:one of )?)((?:[^\s,]+(?:, | or ))*[^\s,.;]+)?)?"
)
_TEXT_OPTION = re.compile(rf"{_QUOTED}|\b({'|'.join(name for name in LABELS if '_' in name)})\b")


def in_page_words(text: str) -> str:
    text = _SETTING.sub(_setting, text)
    text = _TEXT_OPTION.sub(lambda found: f"“{LABELS[found[1]]}”" if found[1] else found[0], text)
    return in_labels(text, OPTIONS)


def _setting(found: re.Match[str]) -> str:
    verb, name, to, values = found.groups("")
    if not verb:
        return found[0]
    choices = OPTIONS[name].choices if name in OPTIONS else {}
    if "one of" in to:  # the control lists them
        return f"{'Choose' if verb == 'Set' else 'choose'} under “{_ALL[name]}”"
    values = re.sub(r"\w+", lambda v: f"“{choices[v[0]]}”" if v[0] in choices else v[0], values)
    return f"{verb} “{_ALL[name]}”{to}{values}"
