"""Third-party files that tests read in place, since the repository may not hold them."""

import json
import os
from pathlib import Path

import pytest

from hourly_energy.model.datasets.default import download_folder
from hourly_energy.model.datasets.zcb import FILES

CHECKOUT = Path(__file__).resolve().parents[2]
FOLDER = Path(os.environ.get("HOURLY_ENERGY_TEST_MATERIAL") or CHECKOUT.parent / "shared")


def material(name):
    path = FOLDER / name
    if not path.exists():
        absent(f"{name} is not in the test material (set HOURLY_ENERGY_TEST_MATERIAL)")
    return path


def absent(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def read_json(name):
    return json.loads(material(name).read_bytes())


def case_names(name, key=None):
    """For `parametrize`. Without the file, one case remains to skip or fail."""
    if not (FOLDER / name).exists():
        return ["absent"]
    content = read_json(name)
    return list(content[key] if key else content)


def downloaded_decade():
    """The folder where the product has put the real ten years, if it has."""
    folder = download_folder()
    return folder if all((folder / file.name).is_file() for file in FILES) else None
