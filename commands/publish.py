"""`hourly-energy publish`"""

import re
from argparse import Namespace
from pathlib import Path

from ..components.first_visit.overview import Overview
from ..components.publishing.document import plain_document
from ..components.publishing.frame import framed
from ..components.teaching.course_list import course_list
from ..links.choosing import MODELS, path_of
from ..links.dials import count_positions
from ..links.link import Link, dataset_key_in
from ..model.analysis.sweep import read_axis
from ..model.datasets.dataset import Dataset
from ..model.datasets.dataset_files import is_from_files
from ..model.disk import trying_to
from ..model.errors import InputError
from ..model.settings import PUBLIC_URL
from ..pages import page_at
from ..serving.exchange import ScenarioLinks, Visit
from ..serving.publishing import Publication
from ..serving.site import Site
from ..teaching.course import load_course
from .printing import LOCAL_SITE, notice, print_json, progress_bar, write_file
from .reading import read_changes, read_dataset, read_scenario

_OF_THE_COURSE = re.compile(r"/(lessons|challenges)/[\w-]+$")


def execute(arguments: Namespace) -> None:
    if (arguments.course is None) == (arguments.out is None):
        raise InputError("give either --out page.html or --course FOLDER")
    written = _one_page(arguments) if arguments.course is None else _course(arguments)
    if arguments.json:
        print_json({"pages": written})


def _site(arguments: Namespace, dataset: Dataset) -> Site:
    if is_from_files(dataset) and not arguments.include_readings:
        raise InputError(
            f"the page would show hours of your own readings ({dataset.title}) to whoever gets it; "
            "if it may, add --include-readings"
        )
    return Site.open(lambda: dataset, load_course(dataset))


def _taught(site: Site, path: str, text: str = "") -> Link:
    page = page_at(path)
    assert page and isinstance(page.links, ScenarioLinks)
    return page.links.format(site, path, text, site.dataset).read(text)


def _one_page(arguments: Namespace) -> list[dict[str, object]]:
    if taught := _OF_THE_COURSE.search(path_of(arguments.link or "")):
        if read_changes(arguments):
            raise InputError(
                "a lesson or a challenge is published from its own start, without --set"
            )
        site = _site(arguments, read_dataset(arguments, dataset_key_in(arguments.link)))
        link = _taught(site, taught[0], arguments.link)
    else:
        link, dataset = read_scenario(arguments, MODELS)
        site = _site(arguments, dataset)
    return [_write(site, link, arguments.vary, arguments.out)]


def _course(arguments: Namespace) -> list[dict[str, object]]:
    if arguments.vary or arguments.set or arguments.preset or arguments.link or arguments.file:
        raise InputError("--course chooses its own scenarios and sliders")
    site, folder = _site(arguments, read_dataset(arguments)), Path(arguments.course)
    with trying_to(f"make the folder {folder}"):
        folder.mkdir(parents=True, exist_ok=True)
    course, links = site.course, {}
    for path in course.by_path():
        try:
            links[path] = _taught(site, path)
        except InputError as error:
            notice(f"{path} is left out: {error}")
            course.challenges.pop(path.rpartition("/")[2], None)
    written = [
        _write(site, link, [], str(folder / _file_for(path)), True) for path, link in links.items()
    ]
    index = framed(course_list(course, _file_for), site.dataset, has_sliders=False)
    write_file(
        str(folder / _file_for("/lessons")),
        [plain_document(index, Overview.of(index, "")).encode()],
    )
    return written


def _file_for(path: str) -> str:
    """Such as lesson-3.html."""
    kind, _, name = path.strip("/").partition("/")
    return f"{kind.removesuffix('s')}-{name}.html" if name else "index.html"


def _write(
    site: Site, link: Link, vary: list[str], out: str, is_course: bool = False
) -> dict[str, object]:
    page = page_at(link.format.path)
    assert page
    axes, visit = (
        [read_axis(link.scenario, text) for text in vary],
        Visit(link, site.dataset, False),
    )
    publication = Publication.of(site, page, visit, axes, PUBLIC_URL.read() or LOCAL_SITE)
    with progress_bar() as progress:
        content = publication.document(progress, _file_for if is_course else None).encode()
    write_file(out, [content])
    return {"file": out, "positions": count_positions(publication.dials), "bytes": len(content)}
