"""The candidates of one path, with their scores and where they depart from the stored phones."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import (
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidgetItem,
    QWidget,
)

from app.window.phone_text import mark_differences, write_phone, write_phones
from app.window.theme import colours, tint
from app.window.widgets.entry_list import Index
from app.window.widgets.labels import plain_tip
from app.window.widgets.layout import column
from app.window.widgets.tables import table
from lexicon.enrollment import Candidate

_MARKS = Qt.ItemDataRole.UserRole
_SCORES = {
    "Acoustic": "How well the phones fit the recording, in nats",
    "Language": "How likely the phones were before listening, in nats",
    "Total": "The sum of the two",
    "Δ": "The total, less that of the stored phones",
}
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


def signed(score: float) -> str:
    return f"{score:+.1f}".replace("-", "−") if round(score, 1) else "0.0"


def plain(score: float) -> str:
    return signed(score).removeprefix("+")


class CandidateTable(QWidget):
    picked = Signal(object)  # phones, to be heard
    activated = Signal(object)  # phones, to be put in the editor

    def __init__(self, title: str) -> None:
        super().__init__()
        self._candidates: Sequence[Candidate] = ()
        self.view = table([title, *_SCORES], f"Candidates: {title}")
        self.view.setItemDelegateForColumn(0, _MarkedPhones(self))
        self.view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        header = self.view.header()
        header.setObjectName("scores")
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for place, tip in enumerate(_SCORES.values(), 1):
            self.view.headerItem().setToolTip(place, tip)
            self.view.headerItem().setTextAlignment(place, _RIGHT)
        self.view.itemSelectionChanged.connect(self._pick)
        self.view.activated.connect(self._activate)
        self.setLayout(column(self.view))

    def clear(self) -> None:
        self._candidates = ()
        self.view.clear()

    def show_candidates(
        self, candidates: Sequence[Candidate], stored: Candidate, notation: str
    ) -> None:
        self.clear()
        self._candidates = candidates
        self.view.addTopLevelItems([_item(each, stored, notation) for each in candidates])

    def _pick(self) -> None:
        if self._candidates and self.view.selectedItems():
            self.picked.emit(self._candidates[self.view.currentIndex().row()].phones)

    def _activate(self, index: QModelIndex) -> None:
        self.activated.emit(self._candidates[index.row()].phones)


def _item(candidate: Candidate, stored: Candidate, notation: str) -> QTreeWidgetItem:
    lead = candidate.total_score - stored.total_score
    scores = (candidate.acoustic_score, candidate.language_score, candidate.total_score)
    text = write_phones(candidate.phones, notation)
    is_stored = candidate.phones == stored.phones
    item = QTreeWidgetItem([text, *map(plain, scores), "stored" if is_stored else signed(lead)])
    marks = mark_differences(candidate.phones, stored.phones)
    item.setData(0, _MARKS, [(write_phone(p, notation) if p else "–", new) for p, new in marks])
    item.setToolTip(0, plain_tip(f"{text}\nDouble-click to put it in the editor"))
    for place in range(1, item.columnCount()):
        item.setTextAlignment(place, _RIGHT)
    if lead > 0 and not is_stored:
        item.setForeground(len(_SCORES), QColor(colours().warning))
    return item


class _MarkedPhones(QStyledItemDelegate):
    """Paints phones one by one, those that differ on a tinted ground."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.text = ""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        theme, marks = colours(), index.data(_MARKS)
        widths = [option.fontMetrics.horizontalAdvance(text) + 3 for text, _ in marks]
        painter.save()
        painter.setClipRect(option.rect)
        painter.translate(option.rect.left() + 6, option.rect.top())
        painter.scale(min(max((option.rect.width() - 8) / sum(widths), 0.65), 1), 1)
        for (text, differs), width in zip(marks, widths, strict=True):
            box = QRectF(0, 3, width, option.rect.height() - 6)
            if differs:
                painter.fillRect(box, tint(theme.warning, 0.2))
            painter.setPen(QColor(theme.warning if differs else theme.text))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
            painter.translate(width, 0)
        painter.restore()
