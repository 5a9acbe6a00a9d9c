"""The tabs under the editor: both paths' candidates, the palette, and the history."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QHeaderView, QTabWidget, QTreeWidgetItem, QWidget

from app.window.checking.candidates import CandidateTable
from app.window.checking.examination import Findings
from app.window.services import Services
from app.window.widgets.layout import panel, row
from app.window.widgets.tables import table
from lexicon.entries import Entry

_WIDEST_LINE = "K AH0 M P Y UW1 Acoustic Language Total stored"


class Details(QTabWidget):
    proposed = Signal(object)  # a candidate's phones, for the editor

    def __init__(self, services: Services, palette: QWidget) -> None:
        super().__init__()
        self._services = services
        self.spelled = CandidateTable("By spelling")
        self.heard = CandidateTable("By sound")
        self.history = table(["When", "What"], "History")
        self.history.header().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        self.tabBar().setAccessibleName("Details")
        self._paths = row(self.spelled, self.heard)
        self.addTab(panel(self._paths), "Candidates")
        self.addTab(palette, "Palette")
        self.addTab(self.history, "History")
        for each in (self.spelled, self.heard):
            each.picked.connect(services.player.say)
            each.activated.connect(self.proposed)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Put one path above the other where the two would leave no room for the phones."""
        super().resizeEvent(event)
        metrics = self.fontMetrics()
        narrow = self.width() < 2 * metrics.horizontalAdvance(_WIDEST_LINE)
        direction = QBoxLayout.Direction
        self._paths.setDirection(direction.TopToBottom if narrow else direction.LeftToRight)
        self.setFixedHeight((14 if narrow else 9) * metrics.height() + 76)

    def show_candidates(self, findings: Findings | None) -> None:
        self.spelled.clear()
        self.heard.clear()
        if findings:
            stored = findings.fit.scored if findings.fit else findings.candidates[0]
            for view, by_sound in ((self.spelled, False), (self.heard, True)):
                own = [each for each in findings.candidates if (each.source == "sound") == by_sound]
                view.show_candidates(own, stored, self._services.settings.notation)

    def show_history(self, entry: Entry) -> None:
        events = self._services.lexicon.user.history_of(entry.id) if entry.id else []
        self.history.clear()
        for event in events:
            QTreeWidgetItem(self.history, [f"{event.time:%Y-%m-%d %H:%M}", event.description])
