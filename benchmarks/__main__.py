"""Print every figure as a Markdown table. Name modules to run only those."""

import importlib
import sys

from hourly_energy.model.datasets.default import load_default

MODULES = (
    "engine",
    "odds",
    "pathways",
    "home",
    "page",
    "server",
    "memory",
    "publishing",
    "crowd",
    "room",
    "analysis",
    "importing",
    "places",
    "islands",
)

print(f"Data: {load_default().title}\n\n| what | measured | target |\n|---|---|---|")
for name in sys.argv[1:] or MODULES:
    for figure in importlib.import_module(f"{__package__}.{name}").measure():
        print(figure.row(), flush=True)
