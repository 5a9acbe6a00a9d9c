"""The table of entries. It formats only the rows in view."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QPaintEvent
from PySide6.QtWidgets import QHeaderView, QTableView, QWidget

from app.window.phone_text import SOURCES, STATUS_TONES, percent, write_phones
from app.window.settings import Settings
from app.window.theme import colours
from app.window.widgets.entry_list import Index, paint_placeholder
from app.window.words.word_list import SortKey
from lexicon.entries import Entry
from speech.notation.respelling import respell

_COLUMNS: dict[str, SortKey] = {
    "Word": "word",
    "Said as": "phones",
    "Phones": "phones",
    "From": "source",
    "Sure": "confidence",
    "Takes": "take_count",
    "Status": "status",
}
_TITLES = list(_COLUMNS)
_SHARED_COLUMNS = 3  # the system lexicon has nothing to put in the others
_TOP = QModelIndex()


class EntryModel(QAbstractTableModel):
    def __init__(self, settings: Settings, parent: QWidget) -> None:
        super().__init__(parent)
        self._settings = settings
        self._entries: list[Entry] = []
        self._rows: list[int] = []

    def show_rows(self, entries: list[Entry], rows: list[int]) -> None:
        self.beginResetModel()
        self._entries, self._rows = entries, rows
        self.endResetModel()

    def entry(self, row: int) -> Entry:
        return self._entries[self._rows[row]]

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self._rows)

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(_COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole:
            return _TITLES[section]
        return None

    def data(self, index: Index, role: int = 0) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return self._text(self.entry(index.row()), _TITLES[index.column()])
        if role == Qt.ItemDataRole.ForegroundRole and _TITLES[index.column()] == "Status":
            return QColor(getattr(colours(), STATUS_TONES[self.entry(index.row()).status]))
        return None

    def _text(self, entry: Entry, title: str) -> str:
        match title:
            case "Word":
                return entry.word
            case "Said as":
                return respell(entry.phones)
            case "Phones":
                return write_phones(entry.phones, self._settings.notation)
            case "From":
                return SOURCES[entry.source]
            case "Sure":
                return "" if entry.confidence is None else percent(entry.confidence)
            case "Takes":
                return str(entry.take_count or "")
            case _:
                return entry.status.capitalize()


class EntryTable(QTableView):
    picked = Signal()  # the user moved to another entry

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self.entries = EntryModel(settings, self)
        self.empty_text = ""
        self.setModel(self.entries)
        self.setAccessibleName("Words and their pronunciations")
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 14)
        self._set_up_header(self.horizontalHeader())
        self.selectionModel().selectionChanged.connect(lambda: self.picked.emit())

    def selected(self) -> Entry | None:
        chosen = self.selectionModel().selection()
        return None if chosen.isEmpty() else self.entries.entry(chosen.first().top())

    def sort_order(self) -> tuple[SortKey, bool]:
        """Return what to sort by, and whether downwards."""
        header = self.horizontalHeader()
        descending = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        return _COLUMNS[_TITLES[header.sortIndicatorSection()]], descending

    def show_details(self, shown: bool) -> None:
        for column in range(_SHARED_COLUMNS, len(_COLUMNS)):
            self.setColumnHidden(column, not shown)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.entries.rowCount():
            paint_placeholder(self, self.empty_text)

    def _set_up_header(self, header: QHeaderView) -> None:
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        header.setSortIndicatorShown(True)
        header.setSortIndicator(0, Qt.SortOrder.AscendingOrder)
        for column in range(_SHARED_COLUMNS):
            header.setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        widest = ("Dictionary", "Sure", "Takes", "Unreviewed")
        for column, text in enumerate(widest, _SHARED_COLUMNS):
            header.resizeSection(column, self.fontMetrics().horizontalAdvance(text) + 34)
