"""The Python interface to places."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial

from ..datasets.building import clock
from ..datasets.dataset import Dataset
from ..datasets.recipes import Recipe
from ..datasets.stored import Kind, cached_files
from ..errors import InputError, quoted, unknown
from ..progress import Progress, silently
from .building import build_place
from .fetching import Download, patiently
from .place import USUAL_YEARS, Place, check_count, read_options, read_years
from .service import Service
from .sites import SITE_OPTIONS, Site, find_sites, position

Wanted = str | tuple[float, float] | Mapping[str, object]


def place(
    *sites: Wanted,
    years: int | str | tuple[int, int] = USUAL_YEARS,
    series: Iterable[Recipe] = (),
    title: str = "",
    progress: Progress = silently,
    **options: object,
) -> Dataset:
    """A dataset from Open-Meteo's weather. The sites are sent there.

    A site is a name, `(latitude, longitude)`, or such as `{"at": "55,3", "weight": 2}`.
    """
    recipes = [series] if isinstance(series, Recipe) else list(series)
    if not all(isinstance(recipe, Recipe) for recipe in recipes):
        raise InputError('series takes a list such as [series("demand", "meter.csv")]')
    download = prepare(sites, years, options, recipes, lambda text: progress(0, 1, text))
    download.finish(progress)
    return build_place(download, recipes, str(title))


def prepare(
    wanted: Sequence[Wanted],
    years: object,
    options: Mapping[str, object],
    recipes: Sequence[Recipe],
    say: Callable[[str], None],
) -> Download:
    """All that can be checked is checked before anything is sent."""
    check_count(wanted)
    span, given, asked = read_years(years), read_options(options), list(map(_asked, wanted))
    clock(recipes, "")
    service, sites = Service.configured(), []
    for text, settings in asked:
        (site, *others), doubt = patiently(partial(find_sites, text, service), say)
        if doubt:
            listed = "; ".join(f"{s.label} ({s.latitude},{s.longitude})" for s in (site, *others))
            raise InputError(
                f"{doubt}. Give a town with its region or country, or coordinates. Found: {listed}"
            )
        sites.append(site._replace(**settings))
        say(f"Found {_described(site)}. Its weather comes from {service.host}.")
        if others:
            say(f"For another, add its region or country: {'; '.join(o.label for o in others)}.")
    return Download(Place(tuple(sites), span, given), service, cached_files(Kind.weather))


def _asked(wanted: object) -> tuple[str, dict]:
    settings = dict(wanted) if isinstance(wanted, Mapping) else {"at": wanted}
    at = settings.pop("at", None)
    if isinstance(at, tuple | list) and len(at) == 2:
        at = ",".join(f"{n:f}" if isinstance(n, float) else str(n) for n in at)
    if not isinstance(at, str):
        raise InputError(f"a site is a name or (latitude, longitude), not {quoted(wanted)}")
    for name in settings:
        if name not in SITE_OPTIONS:
            raise unknown("setting of a site", name, SITE_OPTIONS)
    return at, {name: SITE_OPTIONS[name].read(value) for name, value in settings.items()}


def _described(site: Site) -> str:
    parts = dict.fromkeys((site.label, position(site.latitude, site.longitude), site.timezone))
    people = f", {site.population:,.0f} people" if site.population else ""
    return ", ".join(parts) + people + ", at sea" * (site.where == "sea")
