"""What an edit calls a row of a list, such as a zone. The page holds these beside its link.

On a slow line, an earlier edit may have changed a row's place or its name since the user saw it.
"""

import itertools
import re
import zlib
from collections.abc import Sequence

Handles = tuple[str, ...]


def row_handles(texts: Sequence[str], known: Sequence[str] = ()) -> Handles:
    """Rows that have none yet get one from their text, so that Back finds the same again."""
    handles = [*known, *[""] * len(texts)][: len(texts)]
    for index, text in enumerate(texts):
        tries = (f"{zlib.crc32(text.encode(errors='replace'), n):08x}" for n in itertools.count())
        handles[index] = handles[index] or next(one for one in tries if one not in handles)
    return tuple(handles)


def read_handles(sent: object) -> Handles:
    """Only the page's own script sends them, so anything else counts as none."""
    given = tuple(map(str, sent)) if isinstance(sent, list) else ()
    are_sound = all(re.fullmatch("[0-9a-f]{8}", one) for one in given)
    return given if are_sound and len(set(given)) == len(given) else ()
