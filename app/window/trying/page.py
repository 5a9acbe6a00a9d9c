"""The page "Try it": speaking to the user's words, or to a grammar file."""

from pathlib import Path

from PySide6.QtWidgets import QTabWidget, QWidget

from app.window.jobs import LatestJob
from app.window.services import Services
from app.window.trying.grammar_trial import GrammarTrial
from app.window.trying.listener import Listener
from app.window.trying.word_trial import WordTrial
from app.window.widgets.buttons import button
from app.window.widgets.dialogs import choose_file
from app.window.widgets.labels import label
from app.window.widgets.layout import column, page_layout, panel, row
from grammar.formats.files import load_grammar
from speech.audio import AUDIO_SUFFIXES

_GRAMMAR_FILTER = "Grammars (*.grxml *.xml *.gram *.jsgf *.gsl *.slg);;All files (*)"
_WARNINGS = 3  # shown at most


class TryPage(QWidget):
    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services = services
        self._path: Path | None = None
        self._checking = LatestJob(services.jobs)
        self.file_name = label("No grammar is open.", "muted")
        self.reload_button = button("Reload", self._load, tip="Read the file again after an edit")
        self.reload_button.hide()
        self.open_button = button("Open a grammar…", self._choose, icon="folder")
        self.words = WordTrial(services)
        self.grammar = GrammarTrial(
            services, "Open or drop a grammar in SRGS, JSGF, SAPI or GSL, then speak to it."
        )
        files = row(self.open_button, self.reload_button, self.file_name)
        files.setStretch(2, 1)
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName("What to listen for")
        self.tabs.addTab(self.words, "My words")
        self.tabs.addTab(panel(column(files, self.grammar, spacing=12)), "A grammar")
        layout = page_layout(self, "Try it", "Speak, and see what is recognised.")
        layout.addWidget(self.tabs, 1)
        self.grammar.loaded.connect(self._check)

    def open_grammar(self, path: Path) -> None:
        self._path = path
        self.file_name.setText(path.name)
        self.reload_button.show()
        self.tabs.setCurrentIndex(1)
        self._load()

    def toggle_recording(self) -> None:
        self._listener().toggle()

    def take_files(self, paths: list[Path]) -> None:
        if paths[0].suffix.lower() in AUDIO_SUFFIXES:
            self._listener().listen_to_file(paths[0])
        else:
            self.open_grammar(paths[0])

    def _listener(self) -> Listener:
        return self.grammar.listener if self.tabs.currentIndex() else self.words.listener

    def _choose(self) -> None:
        if path := choose_file(self._services, "Open a grammar", _GRAMMAR_FILTER):
            self.open_grammar(path)

    def _load(self) -> None:
        if path := self._path:
            self._checking.cancel()
            self.grammar.load("Reading the grammar…", lambda: load_grammar(path))

    def _check(self) -> None:
        def show(warnings: list[str]) -> None:
            if warnings:
                self.grammar.banner.warn("\n".join(f"Warning: {w}" for w in warnings[:_WARNINGS]))

        if grammar := self.grammar.grammar:
            self._checking.start(lambda _: grammar.warnings, on_done=show)
