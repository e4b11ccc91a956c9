"""The request that a page sends when a slider moves, for use without a browser."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

import requests

from hourly_energy.model.formatting import amount

CALLBACK = "/_dash-update-component"


def callback_body(
    dependencies: list[dict[str, Any]],
    request: object,
    session: str = "national",
    channel: str = "live",
) -> dict[str, Any]:
    """`dependencies` is what the server answers at /_dash-dependencies."""
    trigger = {"id": session, "property": f"{channel}_request".lstrip("_")}  # a job has no channel
    (output,) = (entry["output"] for entry in dependencies if entry["inputs"] == [trigger])
    outputs = (name.split(".") for name in output.strip(".").split("..."))
    return {
        "output": output,
        "outputs": [{"id": id_, "property": name} for id_, name in outputs],
        "inputs": [trigger | {"value": request}],
        "changedPropIds": [".".join(trigger.values())],
    }


def page_request(link: str = "", edits: Sequence[object] = (), path: str = "/") -> dict[str, Any]:
    return {"id": 1, "path": path, "link": link, "edits": list(edits)}


class PageClient:
    """One user's connection to a running server."""

    def __init__(self, url: str) -> None:
        self._url, self._session = url, requests.Session()
        self._session.trust_env = False  # never through a proxy
        self._dependencies = self._session.get(f"{url}/_dash-dependencies", timeout=30).json()

    def move(self, name: str, value: float, channel: str = "live") -> dict[str, Any]:
        return self.ask(page_request(edits=[{"set": {name: value}}]), channel=channel)

    def job(self, panel: str, request: dict[str, Any], action: str) -> dict[str, Any]:
        return self.ask(request | {"action": action}, panel, "")[panel]

    def ask(
        self, request: object, session: str = "national", channel: str = "live"
    ) -> dict[str, Any]:
        body = callback_body(self._dependencies, request, session, channel)
        response = self._session.post(self._url + CALLBACK, json=body, timeout=30)
        response.raise_for_status()
        return response.json()["response"]


def shows(answer: dict[str, Any], name: str, value: float, summary: Mapping[str, float]) -> bool:
    """Whether both the link and the computed figures in an answer are those of this scenario."""
    figures = json.dumps(answer["figures"], ensure_ascii=False)
    return answer["national"]["live_answer"]["changes"] == {name: value} and all(
        f'["{amount(summary[key])}",' in figures
        for key in ("curtailed_twh", "unmet_hours_per_year")
    )
