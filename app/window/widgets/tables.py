"""Flat tables in the window's style. Item views show their text as it is."""

from collections.abc import Sequence

from PySide6.QtWidgets import QTreeWidget


def table(headers: Sequence[str], accessible_name: str) -> QTreeWidget:
    widget = QTreeWidget()
    widget.setHeaderLabels(list(headers))
    widget.setAccessibleName(accessible_name)
    widget.setRootIsDecorated(False)
    widget.setUniformRowHeights(True)
    widget.setAllColumnsShowFocus(True)
    return widget
