"""The routes behind `assets/own_data/`: take a file or a place, preview it, and build a dataset."""

import shutil
from dataclasses import replace
from typing import Any

from flask import Blueprint, request
from werkzeug.exceptions import RequestEntityTooLarge

from ..components.own_data.place import found_sites, plan
from ..components.own_data.preview import first_rows, series_preview
from ..components.own_data.understood import dataset_facts
from ..components.own_data.wording import in_page_words
from ..links.edits import as_typed
from ..model.datasets import building
from ..model.datasets.building import MAX_SERIES
from ..model.datasets.dataset import Dataset, Weather
from ..model.datasets.dataset_files import is_dataset_file, read_dataset_file
from ..model.datasets.recipes import OPTIONS, ROLES, Recipe
from ..model.datasets.roles import likely_role
from ..model.disk import trying_to
from ..model.errors import InputError
from ..model.importing.files import MAX_UPLOAD_BYTES, TOO_LARGE
from ..model.importing.reader import SeriesFile
from ..model.parameters import Parameter
from ..model.places.allowance import Wait
from ..model.places.building import build_place
from ..model.places.measured import on_local_clock
from ..model.places.service import Service
from ..model.places.sites import find_sites
from ..model.progress import Progress
from ..serving.bodies import json_fields, requested_fields, requested_json
from ..serving.jobs.tasks import FILES
from ..serving.routes.jobs import as_job, opened_by_job, temporary_file
from ..serving.routes.places import asking, download_for, in_place_words
from ..serving.site import Site
from ..serving.visitors import Visitor, has_cookie, remember_browser, visitor

Refusal = tuple[dict[str, Any], int]

_FETCH_FOR_S = 0.7


def routes(site: Site) -> Blueprint:
    uploads = Blueprint("uploads", __name__, url_prefix="/data")

    @uploads.before_request
    def admit() -> Refusal | None:
        if site.own_data.takes_uploads:
            return None
        return {"error": "the operator of this server has turned uploads off"}, 403

    @uploads.post("/upload")
    def upload() -> dict[str, Any]:
        request.max_content_length = MAX_UPLOAD_BYTES
        remember_browser()
        with temporary_file(site) as file:
            with trying_to("take the upload"):
                shutil.copyfileobj(request.stream, file)
                file.flush()
            if file.tell() < (request.content_length or 0):
                raise InputError("the upload was cut short; try again")
            return as_job(site, FILES, _take_file, file.name, _holder())

    @uploads.post("/preview")
    def preview() -> dict[str, Any]:
        setting = requested_fields(shares_role=bool, local_zone=str).values()
        return as_job(site, FILES, _preview, _recipe_fields(requested_json()), *setting)

    @uploads.post("/place/find")
    def find_place() -> dict[str, Any]:
        text, service = requested_fields(text=str)["text"], Service.configured()
        return found_sites(asking(lambda: find_sites(text, service)))

    @uploads.post("/place/plan")
    def plan_place() -> dict[str, Any]:
        fields = requested_fields(place=dict, has_meter=bool)
        return plan(download_for(site, fields["place"]), fields["has_meter"])

    @uploads.post("/place/fetch")
    def fetch_place() -> dict[str, Any]:
        """A little more each time, so that the page shows progress, and may stop or go on."""
        download = download_for(site, requested_fields(place=dict)["place"])
        asking(lambda: download.advance(_FETCH_FOR_S))
        return download.standing()._asdict()

    @uploads.post("/check")
    def check() -> dict[str, Any]:
        parts, _, timezone = _dataset_fields()
        return as_job(site, FILES, _check, parts, timezone)

    @uploads.post("/build")
    def build() -> dict[str, str]:
        place, (parts, *more) = requested_fields(place=dict)["place"], _dataset_fields()
        remember_browser()
        who = _holder() if parts else visitor()
        built = as_job(site, FILES, _build, parts, *more, place, who)
        for key in _uploads_in(parts):
            site.own_data.uploads.delete(key, who.browser)
        return built

    @uploads.errorhandler(InputError)
    def refuse(error: InputError) -> Refusal:
        return {"error": in_place_words(in_page_words(str(error)))}, 400

    @uploads.errorhandler(Wait)
    def ask_to_wait(wait: Wait) -> Refusal:
        return {"error": str(wait), "wait_s": wait.seconds}, 429

    @uploads.errorhandler(RequestEntityTooLarge)
    def refuse_size(error: RequestEntityTooLarge) -> Refusal:
        is_file = request.path.endswith("/upload")
        return {"error": TOO_LARGE if is_file else "the request is too large"}, 413

    return uploads


def _take_file(site: Site, _: Progress, name: str, who: Visitor) -> dict[str, Any]:
    with opened_by_job(name, "rb") as upload:
        content = upload.read()
    if is_dataset_file(content):
        return _kept(site, read_dataset_file(content), who)
    file = SeriesFile(content)
    about = {"table": first_rows(file), "role": likely_role(file)}
    return about | {"upload": site.own_data.keep_upload(content, who)}


def _preview(
    site: Site, _: Progress, part: dict[str, Any], shares_role: bool, local_zone: str
) -> dict[str, Any]:
    return series_preview(
        on_local_clock(_recipe(site, part), local_zone), site.dataset, shares_role
    )


def _check(site: Site, _: Progress, parts: list[dict[str, Any]], timezone: str) -> dict[str, Any]:
    recipes = [_recipe(site, part) for part in parts]
    dataset, notes = building.assemble(recipes, site.dataset, "", timezone)
    return {"facts": dataset_facts(dataset), "remarks": notes}


def _build(
    site: Site,
    _: Progress,
    parts: list[dict[str, Any]],
    title: str,
    timezone: str,
    place: dict[str, Any],
    who: Visitor,
) -> dict[str, str]:
    recipes = [_recipe(site, part) for part in parts]
    if place:
        dataset = build_place(download_for(site, place), recipes, title)
    else:
        dataset = building.build(recipes, site.dataset, title, timezone)
    drawn = [ROLES[one.role] for one in recipes if ROLES[one.role] in Weather._fields]
    opening = {"series": drawn[0]} if drawn else {}
    return _kept(site, dataset, who, uploads=_uploads_in(parts), **opening)


def _kept(site: Site, dataset: Dataset, who: Visitor, **more: object) -> dict[str, Any]:
    facts = ", ".join(text for _, text in dataset_facts(dataset))
    opening = {"series": "solar_pv"} if dataset.atlas else {}  # the one that every place has
    about = {"title": dataset.title, "about": facts, **opening, **more}
    site.own_data.keep(dataset, who, about)
    return {"dataset": dataset.key, **about}


def _uploads_in(parts: list[dict[str, Any]]) -> list[str]:
    return [part["upload"] for part in parts if part["upload"]]


def _holder() -> Visitor:
    if request.origin and not has_cookie():  # a browser, which the page has offered one
        raise InputError("your data is kept for this browser by a cookie: allow it, and reload")
    return visitor()


def _recipe(site: Site, part: dict[str, Any]) -> Recipe:
    key = part["upload"]
    file = SeriesFile(site.own_data.upload(key), part["name"]) if key else None
    return Recipe(part["role"], file, as_typed(part["options"], _boxes(part["options"])))


def _boxes(options: dict[str, Any]) -> dict[str, Parameter]:
    """The unit of a capacity is chosen beside it."""
    units = OPTIONS["capacity_unit"]
    unit = units.choices.get(str(options.get(units.name, units.default)), "")
    return {**OPTIONS, "capacity": replace(OPTIONS["capacity"], unit=unit)}


def _dataset_fields() -> tuple[list[dict[str, Any]], str, str]:
    fields = requested_fields(series=list, title=str, timezone=str)
    if len(fields["series"]) > MAX_SERIES:
        raise InputError(f"a dataset may have at most {MAX_SERIES} series")
    return [_recipe_fields(part) for part in fields["series"]], fields["title"], fields["timezone"]


def _recipe_fields(part: object) -> dict[str, Any]:
    return json_fields(part, role=str, upload=str, name=str, options=dict)
