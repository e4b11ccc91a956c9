"""The picture that a chat shows of a link."""

import re
import textwrap
import unicodedata
from collections.abc import Iterator
from html import escape

from resvg_py import svg_to_bytes
from ttf_opensans import OPENSANS_REGULAR

from ..charts.svg import Drawing
from ..charts.theme import INK, MUTED, RULE, Figure
from .overview import PRODUCT, Overview

WIDTH_PX, HEIGHT_PX = 1200, 630

# The SVG's own units are about those of the page.
_WIDTH, _HEIGHT, _LEFT, _RIGHT = 1000, 525, 46, 954
_LETTER_EM = 0.52  # a generous mean, for breaking lines
_ACCENT = "#0f5c94"
_STATUS_COLOURS = {"met": "#12694a", "doubtful": "#855500", "short": "#b3261e"}
_NOT_IN_FONT = re.compile(
    "[^ -~\xa0-\u017f\u0218-\u021b\u0384-\u03ce\u0400-\u045f\u1ea0-\u1ef9–—‘’“”…€−≤≥]"
)
# resvg scales a stroke with its path, whose grid is twice as fine.
_STYLE = f"""svg {{ overflow: visible }} line {{ stroke: {RULE} }}
.times, .unit {{ text-anchor: middle }} .line, .dot {{ stroke-width: 3.5 }} .dot {{ stroke-dasharray: 6 }}
.bar {{ stroke-width: 5 }}"""


def preview_png(overview: Overview) -> bytes:
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {_HEIGHT}" '
        f'font-size="14" fill="{MUTED}">{"".join(_parts(overview))}</svg>'
    )
    return svg_to_bytes(
        svg,
        width=WIDTH_PX,
        background="white",
        style_sheet=_STYLE,
        skip_system_fonts=True,
        font_files=[str(OPENSANS_REGULAR.path)],
        font_family="Open Sans",
    )


def _parts(overview: Overview) -> Iterator[str]:
    accent, top = _STATUS_COLOURS.get(overview.status, _ACCENT), 22.0

    def paragraph(text: str, size: int, colour: str, most_lines: int = 1) -> Iterator[str]:
        nonlocal top
        letters = int((_RIGHT - _LEFT) / size / _LETTER_EM)
        for line in textwrap.wrap(_legible(text), letters, max_lines=most_lines, placeholder="…"):
            yield f'<text x="{_LEFT}" y="{top + size}" font-size="{size}" fill="{colour}">{escape(line)}</text>'
            top += size * 1.25

    yield f'<rect width="13" height="100%" fill="{accent}"/>'
    yield f'<text x="{_RIGHT}" y="46" font-size="20" fill="{_ACCENT}" text-anchor="end">{PRODUCT}</text>'
    # A name in a script that the font lacks is left to the link's own title.
    name = overview.title
    if name != PRODUCT and all(_legible(letter) for letter in name if letter.isalnum()):
        yield from paragraph(name if len(name) <= 54 else f"{name[:53]}…", 24, MUTED)
    has_chart = bool(overview.figures)
    top = 60 if has_chart else 125
    yield from paragraph(overview.headline, 35 if has_chart else 46, accent, 2 if has_chart else 4)
    top += 6
    yield from paragraph(overview.detail, 18, INK, 2 if has_chart else 5)
    top += 12
    for strip in overview.figures[:-1]:
        yield from paragraph(strip["layout"]["meta"]["title"], 15, MUTED)
        yield _plot(strip, _LEFT, top + 6, top + 34)
        top += 58
    for main in overview.figures[-1:]:
        yield from paragraph(overview.period, 15, MUTED)
        yield _legend(main, top + 16)
        yield _plot(main, _LEFT + 44, top + 32, _HEIGHT - (54 if overview.caution else 30))
    top = _HEIGHT - 28
    yield from paragraph(overview.caution, 15, _STATUS_COLOURS["doubtful"])


def _legible(text: str) -> str:
    """A letter that the font lacks loses its accent, or is left out."""
    plain = _NOT_IN_FONT.sub(lambda letter: unicodedata.normalize("NFKD", letter[0]), text)
    return _NOT_IN_FONT.sub("", plain)


def _legend(figure: Figure, baseline: float) -> str:
    meta = figure["layout"]["meta"]
    keys = "".join(
        f'<tspan fill="{colour}" font-size="40" baseline-shift="-9">•</tspan> {escape(name)}\u2003'
        for name, colour, _ in meta["keys"]
        if name not in meta["folded"]
    )
    return f'<text x="{_LEFT}" y="{baseline}">{keys}</text>'


def _plot(figure: Figure, left: int, top: float, bottom: float) -> str:
    width, height = _RIGHT - left, round(bottom - top)
    shapes = Drawing(figure).svg((2 * width, 2 * height))
    return f'<svg x="{left}" y="{top}" width="{width}" height="{height}">{shapes}</svg>'
