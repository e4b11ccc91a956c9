"""The JSON that a page's script posts."""

from typing import Any

from flask import request

from ..model.errors import InputError


def requested_json() -> object:
    """None if the body is no JSON."""
    try:
        return request.get_json(silent=True)
    except RecursionError:
        return None


def requested_fields(**kinds: type) -> dict[str, Any]:
    return json_fields(requested_json(), **kinds)


def json_fields(body: object, **kinds: type) -> dict[str, Any]:
    """The fields of a JSON object. One that is absent is empty."""
    if not isinstance(body, dict):
        raise InputError(f"a request must be a JSON object with {', '.join(kinds)}")
    fields = {name: body.get(name, kind()) for name, kind in kinds.items()}
    for name, kind in kinds.items():
        if not isinstance(fields[name], kind):
            raise InputError(f"{name} must be a {kind.__name__}")
    return fields
