"""The request that a page sends when a slider moves, for use without a browser."""

from collections.abc import Sequence
from typing import Any

CALLBACK = "/_dash-update-component"


def callback_body(
    dependencies: list[dict[str, Any]],
    request: object,
    session: str = "national",
    channel: str = "live",
) -> dict[str, Any]:
    """`dependencies` is what the server answers at /_dash-dependencies."""
    trigger = {"id": session, "property": f"{channel}_request"}
    (output,) = (entry["output"] for entry in dependencies if entry["inputs"] == [trigger])
    outputs = (name.split(".") for name in output.strip(".").split("..."))
    return {
        "output": output,
        "outputs": [{"id": id_, "property": name} for id_, name in outputs],
        "inputs": [trigger | {"value": request}],
        "changedPropIds": [f"{session}.{channel}_request"],
    }


def page_request(link: str = "", edits: Sequence[object] = (), path: str = "/") -> dict[str, Any]:
    return {"id": 1, "path": path, "link": link, "edits": list(edits)}
