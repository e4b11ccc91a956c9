"""What a newcomer sees, and how the chart follows a slider."""

import io

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

PLOT = "#chart .lead .plot-area"
TOP = "document.querySelector('#chart .js-plotly-plot').layout.yaxis.range[1]"
# Nothing covers its corners, and they are on the screen.
IS_IN_VIEW = """(element) => {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return [[left + 9, top + 3], [right - 9, bottom - 3]].every(
    ([x, y]) => element.contains(document.elementFromPoint(x, y)));
}"""


def hidden_of(user, *selectors):
    return [one for one in selectors if not user.page.locator(one).evaluate(IS_IN_VIEW)]


def pixels(user, selector=PLOT):
    png = user.page.screenshot(clip=user.page.locator(selector).bounding_box())
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), dtype=int)


def share_unlike(one, other):
    return (np.abs(one - other).max(axis=2) > 90).mean()


@pytest.mark.parametrize("width", [1280, 390])
def test_the_verdict_a_slider_and_the_whole_plot_are_in_view_together(visit, width):
    user = visit(width=width)
    assert hidden_of(user, ".intro", "#verdict", PLOT) == []
    assert user.text("#period").startswith("Hardest fortnight")
    assert user.page.locator("#chart .legend i").count() <= 8
    for slider, start, end in [
        ("#slider-offshore_wind_gw", 0.47, 0.1),
        ("#slider-backup_gw", 0.38, 0.9),
    ]:
        user.drag(slider, start, end)
        assert hidden_of(user, "#verdict", slider, PLOT) == []


@pytest.mark.parametrize(
    ("address", "width"),
    [
        ("/?backup_gw=20", 1280),
        ("/?preset=gb2024&from=2002&to=2011", 390),
        ("/lessons/7?step=try&battery_kwh=3", 1280),
    ],
)
def test_the_sketch_is_the_picture_that_plotly_draws(visit, address, width):
    user = visit(address, width)
    area = user.page.locator(PLOT)
    area.scroll_into_view_if_needed()
    user.wait()
    by_plotly = pixels(user)
    area.evaluate("(area) => { area.dataset.drawn = 'sketch'; }")
    assert 0 < share_unlike(by_plotly, pixels(user)) < 0.01
    assert share_unlike(by_plotly, np.full_like(by_plotly, 255)) > 0.1


def test_the_axes_hold_still_during_a_drag_and_fit_again_after_it(visit):
    user = visit()
    before, top_gw, period = pixels(user), user.page.evaluate(TOP), user.text("#period")
    place = user.page.locator(PLOT).bounding_box()
    user.drag("#slider-offshore_wind_gw", 0.47, 1, release=False)
    module = user.page.evaluate_handle("import(JSON.parse(document.body.dataset.widgets).Session)")
    user.page.wait_for_function("({ session }) => !session.state.isEditing", arg=module)
    expect(user.page.locator(PLOT)).to_have_attribute("data-drawn", "sketch")
    during = pixels(user)
    assert share_unlike(before[:, :46], during[:, :46]) < 0.02  # the labels of the axis
    assert share_unlike(before, during) > 0.05
    assert user.page.locator(PLOT).bounding_box() == place
    user.page.mouse.up()
    user.wait()
    assert user.page.evaluate(TOP) > top_gw
    assert user.text("#period") in period


def test_a_chart_that_was_out_of_sight_catches_up(visit):
    user = visit()
    assert "Heating" in user.text("#behind")
    user.page.get_by_label("Start from").select_option("The grid in 2024")
    user.wait()
    assert "Heating" not in user.text("#behind")


def test_the_strip_moves_the_period_by_pointer_and_by_key(visit):
    user = visit()
    user.drag(".strip [role=slider]", 0.1, 0.35)
    assert user.keys["from"].startswith("2005-0")
    dragged = user.keys["from"]
    user.page.get_by_role("slider", name="Period in view").press("ArrowUp")
    user.wait()
    assert user.keys["from"] > dragged
    expect(user.page.locator("#chart .point").first).to_be_attached()  # a short hour's mark
    user.page.go_back()
    user.wait()
    assert user.keys["from"] == dragged
    user.click("Hardest")
    assert user.text("#period").startswith("Hardest fortnight")


def test_the_sliders_work_before_plotly_has_come(visit):
    user = visit()
    user.page.route("**/plotly.js*", lambda route: route.abort())
    user.page.reload()
    user.box("backup_gw").fill("100")
    user.box("backup_gw").press("Enter")
    expect(user.page.locator("#verdict")).to_contain_text("All demand is met")
    expect(user.page.locator(PLOT)).to_have_attribute("data-drawn", "sketch")
    user.page.unroute("**/plotly.js*")
    expect(user.page.locator(PLOT)).to_have_attribute("data-drawn", "done", timeout=60_000)


@pytest.mark.parametrize("query", ["", "&preset=gb2024", "&unit=household"])
def test_no_label_of_the_energy_flows_is_cut_off(visit, query):
    user = visit(f"/?view=flows{query}")
    frame = user.page.locator("#details .wide")
    frame.scroll_into_view_if_needed()
    user.wait()
    box = frame.bounding_box()
    labels = [label.bounding_box() for label in frame.locator(".node-label").all()]
    assert len(labels) > 5
    assert min(one["x"] for one in labels) >= box["x"]
    assert max(one["x"] + one["width"] for one in labels) <= box["x"] + box["width"]
