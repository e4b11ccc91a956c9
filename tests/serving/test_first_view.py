"""What an address gives before any script runs."""

import io
import json
from collections import Counter
from html.parser import HTMLParser
from urllib.parse import quote, urlsplit

import pytest
from PIL import Image

from hourly_energy.components.first_visit.overview import Overview
from hourly_energy.components.trees import text_in
from hourly_energy.model.errors import InputError
from hourly_energy.pages import page_modules
from hourly_energy.serving.build import build_app
from hourly_energy.serving.first_visit import first_view

from support.client import page_request

ADDRESSES = (
    *(
        "/",
        "/sectors/buildings",
        "/compare?s1=wave_gw:1",
        "/sweep",
        "/optimise",
        "/islands",
        "/home",
    ),
    *("/lessons", "/lessons/3?step=try", "/challenges/no-wind", "/workshop/answers"),
    *("/data", "/data/explore", "/data/resources", "/how-it-works", "/nowhere"),
    *(
        "/?v=99",
        "/?backup_gw=x&from=1900",
        f"/?data={'0' * 24}",
        "/?from=2005-01-01T03&to=2005-01-01T03",
    ),
)


class Document(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(text)
        self.graph = {
            tag["property"][3:]: tag["content"] for _, tag in self.tags if "property" in tag
        }

    def handle_starttag(self, name, attributes):
        self.tags.append((name, dict(attributes)))

    def handle_data(self, text):
        if self.tags and self.tags[-1][0] != "script":
            self.text += text

    def image(self, client):
        address = urlsplit(self.graph["image"])
        return client.get(f"{address.path}?{address.query}")


def test_the_first_html_holds_the_name_the_verdict_and_a_picture(client, ask):
    link = "?name=Little+backup&backup_gw=12"
    headline = text_in(ask(page_request(link))["verdict"]["children"]["props"]["children"][0])
    page = Document(client.get(f"/{link}").text)
    assert "short hours" in headline and headline in page.text
    assert page.graph["title"] == "Little backup"
    assert page.graph["description"].startswith(headline)
    assert "Stand-in" in page.graph["description"]
    assert page.graph["url"] == f"http://localhost/{link}"
    assert sum(tag.get("class") == "area" for _, tag in page.tags) > 5


@pytest.mark.parametrize("address", ADDRESSES)
def test_every_address_has_a_picture_and_no_id_twice(client, address):
    page = Document(client.get(address).text)
    ids = Counter(tag["id"] for _, tag in page.tags if "id" in tag)
    assert [name for name, count in ids.items() if count > 1] == []
    assert Image.open(io.BytesIO(page.image(client).data)).size == (1200, 630)


@pytest.mark.parametrize(
    "name",
    ['"><script>alert(1)</script>', "</title><!--", "{x} %s \\ ' &amp;", "風と太陽 🌞", "W" * 120],
)
def test_a_name_stays_text(client, name):
    usual = Document(client.get("/?name=Usual").text)
    text = client.get(f"/?name={quote(name)}&v=1").text
    page = Document(text)
    assert [tag for tag, _ in page.tags] == [tag for tag, _ in usual.tags]
    assert page.graph["title"] == name
    start = text.split('type="application/json">')[1].split("</script>")[0]
    assert json.loads(start)["state"]["name"] == name
    assert page.image(client).mimetype == "image/png"


def test_a_picture_has_its_words_but_no_name_that_its_font_lacks():
    def picture(**told):
        return first_view.preview_png(Overview(**told))

    assert picture(headline="") != picture() != picture(title="Môn, Ελλάδα")
    assert picture(title="風と太陽 2") == picture()
    assert picture(title="Less CO₂ 🌞") == picture(title="Less CO2")


def test_a_picture_is_drawn_once_and_follows_its_scenario(client, monkeypatch):
    drawn, draw = [], first_view.preview_png
    monkeypatch.setattr(
        first_view, "preview_png", lambda overview: drawn.append(1) or draw(overview)
    )
    first, tracked, other = (
        client.get(f"/preview/index.png?wave_gw={rest}")
        for rest in ("31.5", "31.5&utm_source=chat", "0&offshore_wind_gw=1")
    )
    assert first.data == tracked.data != other.data
    assert len(drawn) == 2
    assert first.cache_control.max_age > 0


def test_only_the_operator_allows_framing(client, stand_in, monkeypatch):
    def policy(client):
        return client.get("/?embed=true").headers["Content-Security-Policy"]

    assert "example.org" not in policy(client) and "frame-ancestors" in policy(client)
    monkeypatch.setenv("HOURLY_ENERGY_EMBED", "https://example.org/, https://*.example.com")
    allowing = build_app(stand_in, page_modules()).server.test_client()
    assert "https://example.org https://*.example.com" in policy(allowing)
    monkeypatch.setenv("HOURLY_ENERGY_EMBED", "example.org; script-src *")
    with pytest.raises(InputError, match="HOURLY_ENERGY_EMBED must list sites"):
        build_app(stand_in, page_modules())
