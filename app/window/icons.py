"""The icons in resources/icons, drawn sharp at any screen density."""

from functools import cache
from pathlib import Path

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

import resources

ICON_FOLDER = Path(resources.__file__).parent / "icons"

_NEUTRAL = "#7b8494"  # has a contrast above 3:1 on the light theme and on the dark one
_DISABLED = "#9098a6"
_SIZES = (16, 18, 32, 36, 64, 128)


@cache
def icon(name: str, colour: str = _NEUTRAL, *, gap: float = 0) -> QIcon:
    """`gap` is empty room on the right, as a share of the height."""
    result = QIcon()
    for size in _SIZES:
        pixmap = _draw(name, colour, size, gap)
        result.addPixmap(pixmap)
        result.addPixmap(pixmap, QIcon.Mode.Selected)
        result.addPixmap(_draw(name, _DISABLED, size, gap), QIcon.Mode.Disabled)
    return result


def _draw(name: str, colour: str, size: int, gap: float) -> QPixmap:
    drawing = (ICON_FOLDER / f"{name}.svg").read_bytes().replace(b"currentColor", colour.encode())
    pixmap = QPixmap(round(size * (1 + gap)), size)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(drawing).render(painter, QRectF(0, 0, size, size))
    return pixmap
