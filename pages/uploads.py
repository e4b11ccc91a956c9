"""The routes behind `assets/own_data.js`: take a file, preview a series, build a dataset."""

from typing import Any

from flask import Blueprint, request
from werkzeug.exceptions import RequestEntityTooLarge

from ..components.own_data.preview import first_rows, series_preview
from ..model.datasets import building
from ..model.datasets.building import MAX_SERIES
from ..model.datasets.dataset_files import is_dataset_file, read_dataset_file
from ..model.datasets.recipes import ROLES, Recipe, likely_role
from ..model.errors import InputError
from ..model.importing.files import MAX_UPLOAD_BYTES, TOO_LARGE
from ..model.importing.reader import SeriesFile
from ..serving.site import Site

Refusal = tuple[dict[str, str], int]


def routes(site: Site) -> Blueprint:
    uploads = Blueprint("uploads", __name__, url_prefix="/data")

    def recipe(part: object) -> Recipe:
        fields = _checked(part, role=str, upload=str, name=str, options=dict)
        key = fields["upload"]
        file = SeriesFile(site.own_data.upload(key), fields["name"]) if key else None
        return Recipe(fields["role"], file, fields["options"])

    @uploads.before_request
    def admit() -> Refusal | None:
        if site.own_data.takes_uploads:
            return None
        return {"fault": "the operator of this server has turned uploads off"}, 403

    @uploads.post("/upload")
    def upload() -> dict[str, Any]:
        request.max_content_length = MAX_UPLOAD_BYTES
        content = request.get_data()
        if is_dataset_file(content):
            dataset = read_dataset_file(content)
            site.own_data.keep(dataset)
            return {"dataset": dataset.key, "title": dataset.title}
        file = SeriesFile(content)
        about = {"table": first_rows(file), "role": likely_role(file)}
        return about | {"upload": site.own_data.keep_upload(content)}

    @uploads.post("/preview")
    def preview() -> dict[str, Any]:
        return series_preview(recipe(_body()), site.dataset)

    @uploads.post("/build")
    def build() -> dict[str, str]:
        fields = _checked(_body(), series=list, title=str, timezone=str)
        if len(fields["series"]) > MAX_SERIES:
            raise InputError(f"a dataset may have at most {MAX_SERIES} series")
        recipes = [recipe(part) for part in fields["series"]]
        dataset = building.build(recipes, site.dataset, fields["title"], fields["timezone"])
        site.own_data.keep(dataset)
        return {"dataset": dataset.key, "title": dataset.title, "series": ROLES[recipes[0].role]}

    @uploads.errorhandler(InputError)
    def refuse(error: InputError) -> Refusal:
        return {"fault": str(error)}, 400

    @uploads.errorhandler(RequestEntityTooLarge)
    def refuse_size(error: RequestEntityTooLarge) -> Refusal:
        is_file = request.path.endswith("/upload")
        return {"fault": TOO_LARGE if is_file else "the request is too large"}, 413

    return uploads


def _body() -> object:
    try:
        return request.get_json(silent=True)
    except RecursionError:
        return None


def _checked(body: object, **kinds: type) -> dict[str, Any]:
    """The fields of a JSON object. One that is absent is empty."""
    if not isinstance(body, dict):
        raise InputError(f"a request must be a JSON object with {', '.join(kinds)}")
    fields = {name: body.get(name, kind()) for name, kind in kinds.items()}
    for name, kind in kinds.items():
        if not isinstance(fields[name], kind):
            raise InputError(f"{name} must be a {kind.__name__}")
    return fields
