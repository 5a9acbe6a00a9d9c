"""Rows, columns, cards and tabs with the window's spacing."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLayout,
    QScrollArea,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from app.window.widgets.labels import label

STRETCH = None
"""In a row or a column, takes up the room that is left."""

Item = QWidget | QLayout | None


def row(*items: Item, spacing: int = 8, grow: Item = None) -> QHBoxLayout:
    """`grow` names the item that takes up the room that is left."""
    layout = QHBoxLayout()
    _fill(layout, items, spacing, grow)
    return layout


def column(*items: Item, spacing: int = 8, grow: Item = None) -> QVBoxLayout:
    layout = QVBoxLayout()
    _fill(layout, items, spacing, grow)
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


class Tabs(QTabWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.tabBar().setAccessibleName(name)

    def add(self, tabs: Mapping[str, QWidget]) -> None:
        for title, widget in tabs.items():
            self.addTab(widget, title)


def _fill(layout: QBoxLayout, items: tuple[Item, ...], spacing: int, grow: Item) -> None:
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(spacing)
    for item in items:
        if item is STRETCH:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item, int(item is grow))
        else:
            layout.addWidget(item, int(item is grow))
