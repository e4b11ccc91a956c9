"""Where the product's own files lie, and where it may write."""

import os
from pathlib import Path

import platformdirs

DATA = Path(__file__).resolve().parent.parent / "data"


def cache_folder() -> Path:
    """The user's cache folder: the install folder may be read-only."""
    return Path(
        os.environ.get("HOURLY_ENERGY_CACHE")
        or platformdirs.user_cache_dir("hourly-energy", appauthor=False)
    )
