import json
import re

import pytest

from hourly_energy.model.household.simulate import TABLE, TECHNOLOGIES

from support.client import page_request

EXTREMES = {
    "as it starts": "",
    "no capacity": "&".join(f"{name}_kw=0" for name in TECHNOLOGIES),
    "no demand": "appliances_kwh=0&heat_loss_w_per_k=0&miles_per_day=0",
    "all least": "&".join(f"{n}={p.valid[0]}" for n, p in TABLE.items() if p.is_numeric),
    "all most": "&".join(f"{n}={p.valid[1]}" for n, p in TABLE.items() if p.is_numeric),
}


@pytest.mark.parametrize("query", EXTREMES.values(), ids=list(EXTREMES))
@pytest.mark.parametrize("number", range(1, 8))
def test_every_step_is_sensible_at_the_extremes(ask, number, query):
    for step, channel in [
        ("predict", "live"),
        ("try", "live"),
        ("try", "settled"),
        ("explain", "live"),
    ]:
        answer = ask(
            page_request(f"?step={step}&{query}", path=f"/lessons/{number}"), "household", channel
        )
        assert answer["household"][f"{channel}_answer"]["notices"] == []
        assert not re.search(r'[ "*£](nan|inf)\b|\{\{', json.dumps(answer, ensure_ascii=False))


def test_a_qr_code_is_drawn_unless_it_would_not_scan(client):
    assert (
        client.post("/qr", data="http://192.168.1.9:8050/?v=1")
        .json["image"]
        .startswith("data:image/svg")
    )
    assert "too long to scan" in client.post("/qr", data="x" * 601).json["fault"]
