"""The list of words: the user's on one tab, the system lexicon's on the other."""

from collections.abc import Callable

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QTabBar, QWidget

from app.window.jobs import LatestJob
from app.window.services import Services
from app.window.widgets.buttons import button, link_button
from app.window.widgets.dialogs import confirm
from app.window.widgets.layout import STRETCH, page_layout, panel, row
from app.window.words.table import EntryTable
from app.window.words.word_list import Query, WordList
from lexicon.enrollment import LOW_CONFIDENCE
from lexicon.entries import Entry

_USER, _SYSTEM = 0, 1
_TAB_TITLES = ("Your words", "System lexicon")
_FILTERS: dict[str, Callable[[Entry], bool] | None] = {
    "All": None,
    "Unreviewed": lambda entry: entry.status == "unreviewed",
    "Verified": lambda entry: entry.status == "verified",
    "Rejected": lambda entry: entry.status == "rejected",
    "Not sure": lambda entry: entry.confidence is not None and entry.confidence < LOW_CONFIDENCE,
    "With a recording": lambda entry: entry.take_count > 0,
    "Without a recording": lambda entry: entry.take_count == 0,
}


class WordsPage(QWidget):
    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services = services
        self._lists: dict[int, WordList] = {}
        self._reading = LatestJob(services.jobs)
        self._stale = True
        self.search = QLineEdit(clearButtonEnabled=True)
        self.search.setPlaceholderText("Search for a word, or for phones after a slash: /SH AH V")
        self.search.setAccessibleName("Search")
        self.filter = QComboBox()
        self.filter.addItems(list(_FILTERS))
        self.filter.setAccessibleName("Show only")
        self.tabs = QTabBar(expanding=False)
        self.tabs.setAccessibleName("Lexicon")
        self.tabs.addTab(_TAB_TITLES[_USER])
        self.table = EntryTable(services.settings)
        self._lay_out()
        self._connect()
        if system := services.lexicon.system:
            self.tabs.addTab(_TAB_TITLES[_SYSTEM])
            services.jobs.start(
                lambda _: WordList(Entry(*pair, "lexicon") for pair in system.pairs()),
                on_done=lambda words: self._take(_SYSTEM, words),
            )

    def showEvent(self, event: QShowEvent) -> None:
        self.search.selectAll()
        if self._stale:
            self._read()

    def _lay_out(self) -> None:
        self._removal = panel(
            row(
                link_button("Erase for good…", self._erase),
                button("Remove", self._remove, icon="trash", tip="Undo brings it back"),
            )
        )
        self._actions = panel(
            row(
                button("Play", self._play, icon="play"),
                button("Check…", self._check, icon="review", tip="See the evidence, or edit"),
                button("Say it…", self._record, icon="microphone", tip="Record this word"),
                STRETCH,
                self._removal,
            )
        )
        layout = page_layout(self, "Words", "Select a word to hear it.")
        layout.addLayout(row(self.search, self.filter))
        layout.addWidget(self.tabs)
        layout.addWidget(self.table, 1)
        layout.addWidget(self._actions)
        self.setFocusProxy(self.search)

    def _connect(self) -> None:
        self.search.textChanged.connect(self._select)
        self.search.returnPressed.connect(self._enter_table)
        self.filter.currentIndexChanged.connect(self._select)
        self.tabs.currentChanged.connect(self._select)
        self.table.horizontalHeader().sortIndicatorChanged.connect(self._select)
        self.table.picked.connect(self._play)
        self.table.activated.connect(self._check)
        self._services.settings.changed.connect(self._redraw)
        self._services.lexicon_changed.connect(self._read)
        for widget, key, run in (
            (self.search, QKeySequence("Down"), self._enter_table),
            (self.table, QKeySequence("Space"), self._play),
            (self.table, QKeySequence(QKeySequence.StandardKey.Delete), self._remove),
        ):
            QShortcut(key, widget, run, context=Qt.ShortcutContext.WidgetShortcut)

    def _read(self) -> None:
        self._stale = not self.isVisible()
        if not self._stale:
            store = self._services.lexicon.user
            self._reading.start(
                lambda _: WordList(store.entries()), on_done=lambda words: self._take(_USER, words)
            )

    def _take(self, tab: int, words: WordList) -> None:
        """Show newly read entries, and leave the user where they were."""
        self._lists[tab] = words
        place, scroll = self.table.currentIndex().row(), self.table.verticalScrollBar().value()
        self._select()
        with QSignalBlocker(self.table):
            self.table.selectRow(min(place, self.table.entries.rowCount() - 1))
        self.table.verticalScrollBar().setValue(scroll)
        self._actions.setEnabled(self.table.selected() is not None)

    def _select(self) -> None:
        shown = self.tabs.currentIndex()
        text = self.search.text().strip()
        self.table.empty_text = self._explain_emptiness(shown)
        self.table.entries.show_rows([], [])
        for tab, words in self._lists.items():
            keep = _FILTERS[self.filter.currentText()] if tab == _USER else None
            rows = words.select(Query(text, keep, *self.table.sort_order()))
            self.tabs.setTabText(tab, f"{_TAB_TITLES[tab]} ({len(rows):,})")
            if tab == shown:
                self.table.entries.show_rows(words.entries, rows)
        self.table.show_details(shown == _USER)
        self.filter.setEnabled(shown == _USER)
        self._removal.setVisible(shown == _USER)
        self._actions.setEnabled(False)

    def _explain_emptiness(self, tab: int) -> str:
        if tab not in self._lists:
            return "Reading the lexicon…"
        if self._lists[tab].entries:
            return "No word here matches."
        return "You have no words yet.\nAdd one, or import a lexicon from the File menu."

    def _redraw(self) -> None:
        self.table.viewport().update()

    def _enter_table(self) -> None:
        self.table.setFocus()
        self.table.selectRow(0)

    def _play(self) -> None:
        entry = self.table.selected()
        self._actions.setEnabled(entry is not None)
        if entry:
            self._services.player.say(entry.phones)

    def _check(self) -> None:
        if entry := self.table.selected():
            self._services.check_entry(entry)

    def _record(self) -> None:
        if entry := self.table.selected():
            self._services.offer_word(entry.word)

    def _erase(self) -> None:
        if (entry := self.table.selected()) and confirm(
            self,
            f"Erase this pronunciation of “{entry.word}” and its recordings?",
            "Undo cannot bring them back.",
            "Erase",
        ):
            self._remove(purge=True)

    def _remove(self, *, purge: bool = False) -> None:
        if (entry := self.table.selected()) and entry.id is not None:
            store = self._services.lexicon.user

            def drop_row(_: object) -> None:
                self._lists[_USER].forget(entry)
                self._take(_USER, self._lists[_USER])
                self._services.notify(f"{'Erased' if purge else 'Removed'} “{entry.word}”.")

            self._services.write(
                lambda: store.remove(entry.word, entry.phones, purge=purge), on_done=drop_row
            )
