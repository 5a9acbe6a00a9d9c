"""The icons in resources/icons, drawn sharp at any screen density."""

from functools import cache
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

import resources

ICON_FOLDER = Path(resources.__file__).parent / "icons"

_NEUTRAL = "#7b8494"  # has a contrast above 3:1 on the light theme and on the dark one
_SIZES = (16, 18, 32, 36, 64, 128)


@cache
def icon(name: str, colour: str = _NEUTRAL) -> QIcon:
    drawing = (ICON_FOLDER / f"{name}.svg").read_bytes()
    renderer = QSvgRenderer(drawing.replace(b"currentColor", colour.encode()))
    result = QIcon()
    for size in _SIZES:
        pixmap = QPixmap(size, size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        result.addPixmap(pixmap)
        result.addPixmap(pixmap, QIcon.Mode.Selected)
    return result
