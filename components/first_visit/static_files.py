"""The files that a browser needs, which the server and a saved report both give it."""

import pkgutil
import re
from pathlib import Path

ASSETS = Path(__file__).resolve().parents[2] / "assets"


def plotly_js() -> bytes:
    return pkgutil.get_data("plotly", "package_data/plotly.min.js") or b""


def styles() -> bytes:
    """As one sheet, since nothing is painted until all of them have come."""
    index = (ASSETS / "styles.css").read_text(encoding="utf-8")
    return b"\n".join((ASSETS / n).read_bytes() for n in re.findall(r'@import "(.+)";', index))
