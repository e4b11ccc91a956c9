"""What this browser keeps on the server: list it, share it and delete it. They work with uploads off."""

from typing import Any

from flask import Blueprint

from ..model.datasets.stored import is_hash
from ..model.errors import InputError, quoted
from ..serving.bodies import requested_fields
from ..serving.site import Site
from ..serving.visitors import visitor

_MOST_NAMED = 100


def routes(site: Site) -> Blueprint:
    mine, own = Blueprint("my_data", __name__, url_prefix="/data/mine"), site.own_data

    def listed(earlier: list[str]) -> dict[str, Any]:
        browser = visitor().browser
        return {
            "datasets": own.listed(own.datasets.held_by(browser)),
            "uploads": [
                {"upload": key, "bytes": one.size_bytes, "kept_s": one.kept_s}
                for key, one in own.uploads.held_by(browser).items()
            ],
            "earlier": list(filter(own.is_open, earlier)),
        }

    @mine.post("")
    def my_data() -> dict[str, Any]:
        """Makes the changes that are asked for, and then lists what is left."""
        names = ("share", "unshare", "delete", "delete_uploads", "earlier")
        asked, browser = requested_fields(**dict.fromkeys(names, list)), visitor().browser
        for name, keys in asked.items():
            if len(keys) > _MOST_NAMED or not all(map(is_hash, keys)):
                raise InputError(
                    f"{name} must list at most {_MOST_NAMED} hashes, not {quoted(keys)}"
                )
        own.share(asked["share"])
        for key in asked["unshare"]:
            own.datasets.share(key, browser, is_shared=False)
        for key in asked["delete"]:
            own.datasets.delete(key, browser)
        for key in asked["delete_uploads"]:
            own.uploads.delete(key, browser)
        return listed(asked["earlier"])

    @mine.errorhandler(InputError)
    def refuse(error: InputError) -> tuple[dict[str, str], int]:
        return {"error": str(error)}, 400

    return mine
