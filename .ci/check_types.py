"""Run mypy on the source, under its import name.

mypy's own command names a package after its folder, and a checkout's folder may have any name.
"""

import sys
import tomllib
from pathlib import Path

from mypy import build
from mypy.errors import CompileError
from mypy.main import process_options
from mypy.modulefinder import BuildSource


def sources() -> list[BuildSource]:
    settings = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))
    return [
        BuildSource(str(path), f"{package}.{path.stem}".removesuffix(".__init__"))
        for package in settings["tool"]["setuptools"]["packages"]
        for path in Path(*package.split(".")[1:]).glob("*.py")
        if path.stem.isidentifier()
    ]


_, options = process_options([], require_targets=False)
try:
    faults = build.build(sources(), options).errors
except CompileError as error:
    faults = error.messages
print(*faults, f"mypy: {len(faults)} faults in {len(sources())} files", sep="\n")
sys.exit(bool(faults))
