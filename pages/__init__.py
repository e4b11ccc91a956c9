"""One module for each page or group of routes. It holds `PAGES`, or a function `routes`."""

import importlib
import pkgutil
from types import ModuleType

from ..serving.page import Page


def page_modules() -> list[ModuleType]:
    names = [found.name for found in pkgutil.iter_modules(__path__) if not found.ispkg]
    return [importlib.import_module(f".{name}", __name__) for name in names]


def page_at(path: str) -> Page | None:
    pages = (page for module in page_modules() for page in getattr(module, "PAGES", ()))
    return next((page for page in pages if page.is_at(path)), None)
