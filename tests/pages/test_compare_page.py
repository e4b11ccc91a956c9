import json
import re

import pytest

from support.client import page_request


@pytest.mark.parametrize(
    ("scenarios", "words"),
    [
        ("gb2024 zcb2019", "none is ranked.*not a whole economy"),
        ("gb2024 clean_power_2030", "none is ranked.*different amounts of electricity"),
        ("gb2024 gb2024,cost_set:zcb", "none is ranked.*at different prices"),
        ("gb2024 gb2024,homes:900", "none is ranked.*different sizes"),
        (
            "gb2024 zcb2013,backup_gw:120 zcb2013,backup_gw:100",
            "Cheapest of B and C that meets all demand: C",
        ),
        ("gb2024 gb2024,solar_pv_gw:200", "Cheapest that meets all demand: A.*at 2024 prices"),
    ],
)
def test_only_like_is_ranked_with_like(ask, scenarios, words):
    link = "?v=2" + "".join(f"&s{n}=preset:{one}" for n, one in enumerate(scenarios.split(), 1))
    shown = json.dumps(ask(page_request(link, path="/compare"), "compare")["compared"])
    assert re.search(words, shown) and ("Cheapest" in shown) == ("Cheapest" in words)
    assert "Where the electricity comes from" in shown
