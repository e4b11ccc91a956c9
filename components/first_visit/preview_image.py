"""The picture that a chat shows of a link."""

import functools
import io
import re
import unicodedata
from typing import Any

from PIL import Image, ImageDraw, ImageFont

from ..charts.marks import SYMBOLS, Drawing, Mark
from ..charts.theme import INK, MUTED, RULE, Figure
from .overview import PRODUCT, Overview

WIDTH_PX, HEIGHT_PX = 1200, 630

Box = tuple[float, float, float, float]  # left, top, right, bottom
Font = ImageFont.FreeTypeFont | ImageFont.ImageFont

_FINE = 2  # Pillow does not smooth edges, so all is drawn this much larger
_LEFT, _RIGHT, _PLOT_LEFT = 56, WIDTH_PX - 56, 120
_STATUS_COLOURS = {"met": "#12694a", "doubtful": "#855500", "short": "#b3261e"}
_FONTS = ("DejaVuSans.ttf", "arial.ttf", "Arial.ttf")  # of Linux, Windows and macOS


def preview_png(overview: Overview) -> bytes:
    canvas, accent = _Canvas(), _STATUS_COLOURS.get(overview.status, "#0f5c94")
    canvas.draw.rectangle((0, 0, 16 * _FINE, HEIGHT_PX * _FINE), accent)
    if overview.title != PRODUCT and _can_write(overview.title):
        canvas.paragraph(overview.title, 30, 28, MUTED, 1, _RIGHT - 240)
    canvas.text(PRODUCT, (_RIGHT, 34), 24, "#0f5c94", "ra")
    size = 42 if overview.figures else 56
    top = canvas.paragraph(
        overview.headline,
        76 if overview.figures else 150,
        size,
        accent,
        4 - 2 * bool(overview.figures),
    )
    top = canvas.paragraph(overview.detail, top + 8, 22, INK, 2 if overview.figures else 5) + 16
    bottom = HEIGHT_PX - (64 if overview.caution else 36)
    for figure in overview.figures:
        is_main = figure is overview.figures[-1]
        meta = figure["layout"]["meta"]
        caption = f"{overview.period} ({figure['layout']['yaxis']['title']['text']})"
        if is_main:
            canvas.legend(meta, top + 26)
        top = (
            canvas.paragraph(caption if is_main else meta["title"], top, 18, MUTED, 1)
            + 8
            + 26 * is_main
        )
        canvas.plot(
            figure, (_PLOT_LEFT if is_main else _LEFT, top, _RIGHT, bottom if is_main else top + 34)
        )
        top += 66
    canvas.paragraph(overview.caution, HEIGHT_PX - 32, 18, _STATUS_COLOURS["doubtful"], 1)
    file = io.BytesIO()
    canvas.image.reduce(_FINE).save(file, "PNG", compress_level=3)
    return file.getvalue()


@functools.cache
def _font(size: int) -> Font:
    for name in _FONTS:
        try:
            return ImageFont.truetype(name, size * _FINE)
        except OSError:
            continue
    return ImageFont.load_default(size * _FINE)


@functools.lru_cache(1000)
def _has_glyph(letter: str) -> bool:
    shape, missing = (bytes(_font(18).getmask(one)) for one in (letter, "\uffff"))
    return letter.isspace() or shape != missing


def _can_write(text: str) -> bool:
    """A name in a script that the font lacks is left to the link's own title."""
    return all(map(_has_glyph, filter(str.isalnum, _unaccented(text))))


def _unaccented(text: str) -> str:
    return "".join(c if _has_glyph(c) else unicodedata.normalize("NFKD", c)[0] for c in text)


def _rgba(colour: str) -> str:
    """Pillow counts opacity to 255."""
    return re.sub(r"(?<=,)[\d.]+(?=\))", lambda share: f"{float(share[0]) * 255:.0f}", colour)


class _Canvas:
    def __init__(self) -> None:
        self.image = Image.new("RGB", (WIDTH_PX * _FINE, HEIGHT_PX * _FINE), "white")
        self.draw = ImageDraw.Draw(self.image, "RGBA")

    def text(self, text: str, at: tuple[float, float], size: int, colour: str, anchor: str) -> None:
        legible = "".join(filter(_has_glyph, _unaccented(text.replace("−", "-"))))
        self.draw.text((at[0] * _FINE, at[1] * _FINE), legible, colour, _font(size), anchor)

    def paragraph(
        self, text: str, top: float, size: int, colour: str, most_lines: int, right: float = _RIGHT
    ) -> float:
        """Returns where it ends."""
        room, lines = (right - _LEFT - size) * _FINE, [""]
        for word in re.findall(r"\S{1,30} ?", text):
            if lines[-1] and _font(size).getlength(lines[-1] + word) > room:
                lines.append("")
            lines[-1] += word
        if len(lines) > most_lines:
            lines[most_lines - 1 :] = [lines[most_lines - 1].rstrip() + "..."]
        for line in filter(None, lines):
            self.text(line, (_LEFT, top), size, colour, "la")
            top += size * 1.25
        return top

    def legend(self, meta: dict[str, Any], top: float) -> None:
        left: float = _LEFT
        for name, colour, _ in meta["keys"]:
            width = _font(16).getlength(name) / _FINE + 20
            if name not in meta["folded"] and left + width <= _RIGHT:
                box = (left, top + 3, left + 14, top + 17)
                self.draw.rectangle([side * _FINE for side in box], _rgba(colour))
                self.text(name, (left + 20, top), 16, MUTED, "la")
                left += width + 18

    def plot(self, figure: Figure, box: Box) -> None:
        drawing, (left, top, right, bottom) = Drawing(figure), box
        for y, text in drawing.ticks("y"):
            self._line([(0, y), (1, y)], box, RULE, 1)
            self.text(text, (left - 8, top + y * (bottom - top)), 17, MUTED, "rm")
        times = drawing.ticks("x")
        for x, text in times[:: 1 + (len(times) > 11)]:
            self.text(text, (left + x * (right - left), bottom + 6), 17, MUTED, "ma")
        for mark in drawing.marks():
            self._mark(mark, box, drawing.down(0))

    def _mark(self, mark: Mark, box: Box, zero: float) -> None:
        points, colour = list(zip(mark.x, mark.y, strict=True)), _rgba(mark.colour)
        if mark.kind == "area":
            self.draw.polygon(_placed(points, box), colour)
        elif mark.kind == "bar":
            for x, y in points:
                self._line([(x, y), (x, zero)], box, colour, 3)
        elif mark.kind in SYMBOLS:
            size = mark.size_px * _FINE
            for x, y in _placed(points, box):
                corners = [(x + dx * size, y + dy * size) for dx, dy in SYMBOLS[mark.kind]]
                self.draw.polygon(corners, colour)
        else:
            self._line(points, box, colour, mark.size_px * 1.5)

    def _line(self, points: list[tuple[float, float]], box: Box, colour: str, width: float) -> None:
        self.draw.line(_placed(points, box), colour, round(width * _FINE))


def _placed(points: list[tuple[float, float]], box: Box) -> list[tuple[float, float]]:
    left, top, right, bottom = (side * _FINE for side in box)
    return [(left + x * (right - left), top + y * (bottom - top)) for x, y in points]
