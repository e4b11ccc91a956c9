"""A page as HTML that needs no script. It keeps the places of the widgets that come later."""

from collections.abc import Callable
from html import escape
from typing import Any

from ..charts.svg import Drawing
from ..charts.theme import Figure

Props = dict[str, Any]

_ATTRIBUTES = {"className": "class", "htmlFor": "for"}
_EMPTY_TAGS = ("img", "br", "hr")


def as_html(tree: Any, state: Props) -> str:
    """`tree` is plain and filled (see `trees.py`), and `state` is what the controls would show."""
    if isinstance(tree, list):
        return "".join(as_html(one, state) for one in tree)
    if not isinstance(tree, dict):
        return "" if tree is None else escape(str(tree))
    if tree["namespace"] == "hourly_energy":
        return _WIDGETS.get(tree["type"], lambda _: "")(state | tree["props"])
    tag, props = tree["type"].lower(), tree["props"]
    start = f"<{tag}{''.join(_attribute(*item) for item in props.items())}>"
    return (
        start if tag in _EMPTY_TAGS else f"{start}{as_html(props.get('children'), state)}</{tag}>"
    )


def _attribute(name: str, value: Any) -> str:
    if name in ("children", "key") or value is None or value is False:
        return ""
    if name == "style":
        value = ";".join(f"{key}:{one}" for key, one in value.items())
    return f' {_ATTRIBUTES.get(name, name)}="{escape(str(value))}"'


def _chart(props: Props) -> str:
    figures = props.get("figure") or []
    plots = (
        plot_html(figure, props.get("label", ""))
        for figure in (figures if isinstance(figures, list) else [figures])
    )
    return f'<div class="chart"{_attribute("id", props.get("id"))}>{"".join(plots)}</div>'


def plot_html(figure: Figure, label: str, is_always_drawn: bool = False) -> str:
    """As a rule only what opens a page is drawn, since the rest is out of sight."""
    meta = figure["layout"].get("meta", {})
    title, look, folded = meta.get("title", ""), meta.get("look", ""), meta.get("folded", ())
    keys = "".join(
        f'<li><i class="{mark}" style="color:{colour}"></i>{escape(name)}</li>'
        for name, colour, mark in meta.get("keys", ())
        if name not in folded
    )
    more = f'<li class="link">{len(folded)} more</li>' if folded else ""
    return (
        f'<div class="plot {look}"><div class="plot-header">{title and f"<h3>{escape(title)}</h3>"}'
        f'<ul class="legend">{keys}{more}</ul></div>'
        f'<div class="plot-area" style="--height:{figure["layout"]["height"]}px">'
        f"{_picture(figure, title or label) if look or is_always_drawn else ''}</div></div>"
    )


def _picture(figure: Figure, label: str) -> str:
    drawing, layout = Drawing(figure), figure["layout"]
    inset = " ".join(f"{layout['margin'][side]}px" for side in "trbl")
    window = ""
    if ends := layout["meta"].get("window"):
        start, end = map(drawing.across, ends)
        window = (
            f'<i class="window" style="left:{(start + end) / 2:.2%};width:{end - start:.2%}"></i>'
        )
    return (
        f'<div class="picture" style="inset:{inset}">'
        f'<svg role="img" aria-label="{escape(label)}">{drawing.svg()}</svg>{window}</div>'
    )


def _preset_picker(props: Props) -> str:
    presets = props["presets"]
    preset = next((one for one in presets if one["key"] == props.get("preset")), presets[0])
    about = (
        f"<strong>{escape(props['name'])}</strong>"
        if props.get("name")
        else escape(preset["description"])
    )
    # It only keeps the box's place.
    size = (
        '<div class="control waiting-size"></div>'
        if props.get("base", {}).get("has_own_size")
        else ""
    )
    return (
        f'<div class="{props["look"]}"><label for="preset">Start from</label>'
        f'<select id="preset" disabled><option>{escape(preset["title"])}</select>{size}<p>{about}</p></div>'
    )


_WIDGETS: dict[str, Callable[[Props], str]] = {
    "Chart": _chart,
    "Dock": lambda _: (
        '<aside class="dock open"><div class="dock-body waiting">Loading the sliders…</div></aside>'
    ),
    "PresetPicker": _preset_picker,
    "YearLine": lambda _: '<div class="year-line"></div>',
    "YearBar": lambda _: '<div class="year-bar"></div>',
    "YearsPicker": lambda props: (
        '<div class="decades"></div>' * (props.get("dataset") in dict(props["decades"]))
    ),
    "Rendered": lambda props: f'<div class="{props["className"]}">{props["html"]}</div>',
}
