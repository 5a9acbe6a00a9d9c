"""A table of plain text that stays quick with a hundred thousand rows."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QTableView

from app.window.theme import colours
from app.window.widgets.labels import plain_tip

Index = QModelIndex | QPersistentModelIndex

_TOP = QModelIndex()
_PADDING = 14


class Line(NamedTuple):
    cells: tuple[str, ...]
    tone: str = ""  # of the last cell: good, warning, bad or muted
    subject: Any = None  # what the line is about


class _Lines(QAbstractTableModel):
    def __init__(self, titles: Sequence[str], parent: QTableView) -> None:
        super().__init__(parent)
        self._titles = titles
        self.lines: list[Line] = []

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(self._titles)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole:
            return self._titles[section]
        return None

    def data(self, index: Index, role: int = 0) -> Any:
        line = self.lines[index.row()]
        text = line.cells[index.column()]
        if role == Qt.ItemDataRole.DisplayRole:
            return text
        if role == Qt.ItemDataRole.ToolTipRole and text:
            return plain_tip(text)
        is_last = index.column() == len(self._titles) - 1
        if role == Qt.ItemDataRole.ForegroundRole and line.tone and is_last:
            return QColor(getattr(colours(), line.tone))
        return None


class Results(QTableView):
    """`columns` gives each title its width in characters; the last column takes what is left."""

    def __init__(self, columns: Mapping[str, int], accessible_name: str, empty_text: str) -> None:
        super().__init__()
        self._model = _Lines(list(columns), self)
        self._empty_text = empty_text
        self.setModel(self._model)
        self.setAccessibleName(accessible_name)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + _PADDING)
        header = self.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        header.setStretchLastSection(True)
        for section, width in enumerate(columns.values()):
            header.resizeSection(section, self.fontMetrics().horizontalAdvance("n" * width) + 16)

    @property
    def lines(self) -> Sequence[Line]:
        return self._model.lines

    def show_lines(self, lines: Sequence[Line]) -> None:
        self._model.beginResetModel()
        self._model.lines = list(lines)
        self._model.endResetModel()

    def append(self, line: Line) -> None:
        self._model.beginInsertRows(_TOP, len(self.lines), len(self.lines))
        self._model.lines.append(line)
        self._model.endInsertRows()

    def selected(self) -> list[Line]:
        spans = sorted((s.top(), s.bottom()) for s in self.selectionModel().selection().toList())
        return [line for top, bottom in spans for line in self.lines[top : bottom + 1]]

    def paintEvent(self, event: QPaintEvent) -> None:
        self._fit_rows_in_view()
        super().paintEvent(event)
        if not self.lines:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colours().muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect(), flags, self._empty_text)

    def _fit_rows_in_view(self) -> None:
        """Long remarks wrap. Measuring every row, as Qt would, takes too long."""
        row = self.rowAt(0)
        while 0 <= row < len(self.lines) and self.rowViewportPosition(row) < self.height():
            lines = max(1, self.sizeHintForRow(row) // self.fontMetrics().height())
            self.setRowHeight(row, lines * self.fontMetrics().height() + _PADDING)
            row += 1
