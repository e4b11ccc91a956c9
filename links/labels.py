"""Messages as a page words them: with the labels of its controls in place of code names."""

import re
from collections.abc import Mapping

from ..model.parameters import Parameter

# What a user typed is quoted, and stays. A name of one word counts only as a sentence's subject.
_NAME = re.compile(
    r"""(?<!\w)(?:'[^']*'|"[^"]*")|\b([a-z0-9]+(?:_[a-z0-9]+)+|(?:^|(?<=[:;] ))[a-z]+(?= must| is ))"""
)


def in_labels(text: str, parameters: Mapping[str, Parameter]) -> str:
    def label(match: re.Match[str]) -> str:
        parameter = parameters.get(match[1] or "")
        return f"“{parameter.label}”" if parameter and parameter.label else match[0]

    return _NAME.sub(label, text).replace("” is false", "” is off")
