"""What the page shows before a recording: the three steps, or what the lexicons hold."""

from PySide6.QtWidgets import QFrame, QWidget

from app.window.adding.rows import pronunciation_row
from app.window.services import Services
from app.window.widgets.labels import Badge, label
from app.window.widgets.layout import card, clear, column, row
from lexicon.entries import Entry

_STEPS = (
    ("Type the word", "A name, a brand, a piece of jargon: spelled as you write it."),
    ("Press Space and say it", "Recording stops by itself. Or drop an audio file here."),
    ("Hear it back", "It is in your lexicon at once, and Undo takes it out again."),
)


def steps_card() -> QFrame:
    layout = column(spacing=18)
    for number, (title, detail) in enumerate(_STEPS, 1):
        badge = Badge()
        badge.show_text(str(number), "accent")
        line = row(badge, column(label(title, "heading"), label(detail, "muted"), spacing=2))
        line.setSpacing(14)
        line.setStretch(1, 1)
        layout.addLayout(line)
    return card(layout)


class KnownCard(QWidget):
    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services = services
        self.heading = label(role="muted")
        self._rows = column(spacing=0)
        self.setLayout(column(card(column(self.heading, self._rows))))

    def show_word(self, word: str) -> None:
        entries = self._services.lexicon.lookup(word)
        self.heading.setText(
            f"“{word}” is known already. If you say it another way, that is added beside these."
            if entries
            else f"“{word}” is in no lexicon yet. Say it to add it."
        )
        clear(self._rows)
        for entry in entries:
            badge = Badge()
            badge.show_text(*_whose(entry))
            self._rows.addWidget(pronunciation_row(self._services.player, entry.phones, "", badge))


def _whose(entry: Entry) -> tuple[str, str]:
    if entry.id is None:
        return "System lexicon", "muted"
    return ("Rejected", "bad") if entry.status == "rejected" else ("Your lexicon", "accent")
