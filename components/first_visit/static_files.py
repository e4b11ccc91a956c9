"""The files that a browser needs, which the server and a saved page both give it."""

import functools
import pkgutil
import posixpath
import re
from collections.abc import Callable, Iterable
from pathlib import Path

import dash

ASSETS = Path(__file__).resolve().parents[2] / "assets"

_IMPORT = re.compile(r'^(import [^;]*")(.+)(";)', re.M)
_COMPONENT = re.compile(r"^export function ([A-Z]\w+)", re.M)


def plotly_js() -> bytes:
    return pkgutil.get_data("plotly", "package_data/plotly.min.js") or b""


def react_js() -> bytes:
    bundled = Path(dash.__file__).with_name("deps")
    paths = (max(bundled.glob(f"{name}@18.*.min.js")) for name in ("react", "react-dom"))
    return b"\n".join(path.read_bytes() for path in paths)


def styles() -> bytes:
    """As one sheet, since nothing is painted until all of them have come."""
    index = (ASSETS / "styles.css").read_text(encoding="utf-8")
    return b"\n".join((ASSETS / n).read_bytes() for n in re.findall(r'@import "(.+)";', index))


@functools.cache
def modules() -> dict[str, str]:
    """Our own scripts, by their paths within `assets/`."""
    paths = sorted(ASSETS.rglob("*.js"))
    return {p.relative_to(ASSETS).as_posix(): p.read_text(encoding="utf-8") for p in paths}


@functools.cache
def widget_modules() -> dict[str, str]:
    return {one: name for name, source in modules().items() for one in _COMPONENT.findall(source)}


def _imported(name: str, relative: str) -> str:
    return posixpath.normpath(posixpath.join(name, "..", relative))


def with_imports(names: Iterable[str], in_place_of: Callable[[str], str] = str) -> list[str]:
    """These modules, and then all that they import."""
    found = list(dict.fromkeys(names))
    for name in found:  # which grows
        imported = (in_place_of(_imported(name, m[2])) for m in _IMPORT.finditer(modules()[name]))
        found += [one for one in dict.fromkeys(imported) if one not in found]
    return found


def importing_by_name(name: str, in_place_of: Callable[[str], str]) -> str:
    """A module's source for an import map, which has no folders to be relative to."""
    return _IMPORT.sub(lambda m: m[1] + in_place_of(_imported(name, m[2])) + m[3], modules()[name])
