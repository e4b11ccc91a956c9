"""The files that a browser needs, which the server and a saved report both give it."""

import pkgutil
from pathlib import Path

ASSETS = Path(__file__).resolve().parents[2] / "assets"


def plotly_js() -> bytes:
    return pkgutil.get_data("plotly", "package_data/plotly.min.js") or b""
