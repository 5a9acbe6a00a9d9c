"""Rows, columns and cards with the window's spacing."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLayout,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from app.window.widgets.labels import label

STRETCH = None
"""In a row or a column, takes up the room that is left."""

Item = QWidget | QLayout | None


def row(*items: Item, spacing: int = 8) -> QHBoxLayout:
    layout = QHBoxLayout()
    _fill(layout, items, spacing)
    return layout


def column(*items: Item, spacing: int = 8) -> QVBoxLayout:
    layout = QVBoxLayout()
    _fill(layout, items, spacing)
    return layout


def panel(layout: QLayout) -> QWidget:
    """Wrap a layout, so that it can be hidden or disabled as one."""
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def card(layout: QLayout) -> QFrame:
    frame = QFrame()
    frame.setProperty("role", "card")
    layout.setContentsMargins(18, 14, 18, 14)
    frame.setLayout(layout)
    return frame


def scrolling(layout: QLayout) -> QScrollArea:
    """Let a layout scroll on a small screen, where it would be squeezed."""
    area = QScrollArea(widgetResizable=True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(panel(layout))
    return area


def page_layout(page: QWidget, title: str, subtitle: str) -> QVBoxLayout:
    """Give a page its margins and its heading, and return the layout for the rest."""
    layout = column(column(label(title, "title"), label(subtitle, "muted"), spacing=2), spacing=12)
    layout.setContentsMargins(24, 18, 24, 18)
    page.setLayout(layout)
    return layout


def clear(layout: QLayout) -> None:
    """Delete the widgets of a layout."""
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


def _fill(layout: QBoxLayout, items: tuple[Item, ...], spacing: int) -> None:
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(spacing)
    for item in items:
        if item is STRETCH:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
