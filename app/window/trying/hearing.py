"""A card that shows a sentence: what was heard or typed, a verdict, and the details."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from app.window.trying.listener import Listener
from app.window.widgets.labels import Badge, label, restyle
from app.window.widgets.layout import card, column, panel, row
from app.window.widgets.tables import table
from grammar.parsing.results import Parse, SentenceTag
from speech.recognition.results import Recognition


class Hearing(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.hint = label(role="muted")
        self.hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._waiting = False
        self.sentence = label(role="large")
        self.verdict = Badge()
        self.tags = _details(("Tag", "Value", "Certain at"), "Tags")
        self.alternatives = _details(("Nearest matches", "Confidence"), "Nearest matches")
        top = row(self.sentence, self.verdict)
        top.setStretch(0, 1)
        layout = column(top)
        layout.addWidget(self.tags, 100)
        layout.addWidget(self.alternatives, 100)
        layout.addStretch(1)
        self._result = panel(layout)
        self.setLayout(column(card(column(self.hint, self._result))))
        self.show_hint("")

    def follow(self, listener: Listener) -> None:
        listener.started.connect(self._show_listening)
        listener.hearing.connect(self._show_partial)
        listener.heard.connect(self._show_final)
        listener.failed.connect(self._stop_waiting)
        listener.ended.connect(self._stop_waiting)

    def show_hint(self, hint: str) -> None:
        """Say what to do. The hint comes back whenever listening ends with no result."""
        self._waiting = False
        self.hint.setText(hint)
        self._result.hide()
        self.hint.show()

    def show_typed(self, sentence: str, parse: Parse | None) -> None:
        if parse:
            self._show(sentence, "Accepted", "good", parse.tags)
        else:
            self._show(sentence, "Not in the grammar", "warning")
        self._announce()

    def _show_listening(self) -> None:
        self._show("", "Listening…", "accent")
        self._waiting = True

    def _stop_waiting(self) -> None:
        if self._waiting:
            self.show_hint(self.hint.text())

    def _show_partial(self, result: Recognition) -> None:
        verdict = f"Listening… {result.confidence:.0%}" if result.text else "Listening…"
        self._show(result.text, verdict, "accent", result.tags)
        self._waiting = True

    def _show_final(self, result: Recognition) -> None:
        if result.text:
            self._show(result.text, f"{result.confidence:.0%} sure", "good", result.tags)
        else:
            self._show("That matches nothing here.", "Rejected", "warning", role="muted")
        rows = [(each.text, f"{each.confidence:.0%}") for each in result.alternatives]
        _fill(self.alternatives, [] if result.text and len(rows) == 1 else rows)
        self._announce()

    def _show(
        self,
        text: str,
        verdict: str,
        tone: str,
        tags: Iterable[SentenceTag] = (),
        role: str = "large",
    ) -> None:
        self._waiting = False
        self.sentence.setText(text)
        restyle(self.sentence, "role", role)
        self.verdict.show_text(verdict, tone)
        self.hint.hide()
        self._result.show()
        words = dict(enumerate(text.split()))
        _fill(self.tags, [(t.name, str(t.value), words.get(t.word_index, "")) for t in tags])
        _fill(self.alternatives, [])

    def _announce(self) -> None:
        spoken = f"{self.verdict.text()}: {self.sentence.text()}"
        QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(self, spoken))


def _details(headers: Sequence[str], accessible_name: str) -> QTreeWidget:
    view = table(headers, accessible_name)
    view.header().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
    return view


def _fill(view: QTreeWidget, rows: Sequence[Sequence[str]]) -> None:
    view.clear()
    view.addTopLevelItems([QTreeWidgetItem(list(cells)) for cells in rows])
    height = view.header().sizeHint().height() + len(rows) * view.sizeHintForRow(0)
    view.setMaximumHeight(height + 4 * view.frameWidth())
    view.setVisible(bool(rows))
