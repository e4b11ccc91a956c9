"""One module for each page or group of routes. It holds `PAGES`, or a function `routes`."""

import importlib
import pkgutil
from types import ModuleType


def page_modules() -> list[ModuleType]:
    names = [found.name for found in pkgutil.iter_modules(__path__) if not found.ispkg]
    return [importlib.import_module(f".{name}", __name__) for name in names]
