"""The scripts that a page is given."""

import re
from collections import Counter

from hourly_energy.components.first_visit.static_files import ASSETS, styles
from hourly_energy.components.widgets import Widget


def scripts_of(client, address):
    return re.findall(r'(?:src|href)="(/static/[^"]+\.js)"', client.get(address).text)


def test_each_widget_is_exported_by_one_module(client):
    source = "".join(path.read_text(encoding="utf-8") for path in ASSETS.rglob("*.js"))
    exported = Counter(re.findall(r"export function (\w+)", source))
    assert {exported[widget.__name__] for widget in Widget.__subclasses__()} == {1}


def test_a_page_preloads_its_own_features_with_their_imports_and_no_others(client):
    dashboard, data = (" ".join(scripts_of(client, address)) for address in ("/", "/data"))
    assert "/charts/sketch.js" in dashboard and "/own_data/" not in dashboard
    assert "/own_data/builder.js" in data and "/own_data/requests.js" in data


def test_a_script_may_be_kept_only_under_its_own_version(client):
    assert client.get(scripts_of(client, "/")[0]).cache_control.immutable
    other = client.get("/static/0/start.js")
    assert (other.status_code, other.cache_control.max_age) == (200, None)
    assert client.get("/static/0/nothing.js").status_code == 404


def test_every_sheet_is_in_the_styles():
    joined = styles()
    assert [p.name for p in ASSETS.glob("*/*.css") if p.read_bytes() not in joined] == []


def test_no_rule_restyles_the_whole_page_at_every_change():
    """Chromium does so if `:has()` is followed by `*`, which took 30 ms of each move of a slider."""
    assert not re.findall(rb":has\([^{,]*[ >~+]\* *[,{]", styles())
