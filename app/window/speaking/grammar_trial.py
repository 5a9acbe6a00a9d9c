"""Typing or speaking to a grammar, and seeing which of its words are unknown."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from app.window.jobs import LatestJob, Result
from app.window.services import Services
from app.window.speaking.hearing import Hearing
from app.window.speaking.listener import Listener, ready_recogniser
from app.window.speaking.unknown_words import UnknownWords
from app.window.widgets.banner import Banner
from app.window.widgets.buttons import button
from app.window.widgets.layout import column, row
from app.window.widgets.progress import JobProgress
from base.progress import Progress
from grammar.grammar import Grammar
from lexicon.pronouncer import unknown_words


class GrammarTrial(QWidget):
    loaded = Signal()

    def __init__(self, services: Services, hint: str, *, narrow: bool = False) -> None:
        super().__init__()
        self._services = services
        self._hint = hint
        self._parsing = LatestJob(services.jobs)
        self.grammar: Grammar | None = None
        self.banner = Banner()
        self.progress = JobProgress()
        self.field = QLineEdit(placeholderText="Type a sentence")
        self.field.setAccessibleName("Sentence to try")
        self.try_button = button("Try", self._parse)
        self.listener = Listener(services)
        self.hearing = Hearing()
        self.unknown = UnknownWords(services, "An unrecorded word is guessed from its spelling.")
        typing = row(self.field, self.try_button)
        entry = column(typing, self.listener) if narrow else row(typing, self.listener)
        parts = (entry, self.banner, self.progress, self.hearing, self.unknown)
        self.setLayout(column(*parts, spacing=12, grow=self.hearing))
        self.setFocusProxy(self.field)

        self.field.returnPressed.connect(self._parse)
        self.listener.started.connect(self.banner.clear)
        self.listener.failed.connect(self.banner.fail)
        self.hearing.follow(self.listener)
        self._set_grammar(None)

    def load(self, caption: str, make: Callable[[], Grammar]) -> None:
        """Make a grammar on a thread. It can be typed to at once, and spoken to soon after."""
        self.clear()
        self._start(caption, lambda _: make(), self._take)

    def clear(self) -> None:
        self.progress.cancel()
        self.banner.clear()
        self._set_grammar(None)

    def _take(self, grammar: Grammar) -> None:
        self._set_grammar(grammar)
        self._start(
            "Getting ready to listen…",
            lambda _: ready_recogniser(grammar, self._services),
            self.listener.set_recogniser,
        )
        self.loaded.emit()

    def _start(
        self, caption: str, work: Callable[[Progress], Result], on_done: Callable[[Result], None]
    ) -> None:
        self.progress.start(
            self._services.jobs, caption, work, on_done=on_done, on_error=self.banner.fail
        )

    def _set_grammar(self, grammar: Grammar | None) -> None:
        self.grammar = grammar
        self._parsing.cancel()
        self.listener.set_recogniser(None)
        self.field.setEnabled(grammar is not None)
        self.try_button.setEnabled(grammar is not None)
        self.hearing.show_hint("Type a sentence, or press Speak." if grammar else self._hint)
        lexicon = self._services.lexicon
        self.unknown.watch(lambda: unknown_words(grammar.vocabulary, lexicon) if grammar else [])

    def _parse(self) -> None:
        sentence = " ".join(self.field.text().split())
        if (grammar := self.grammar) and sentence:
            self._parsing.start(
                lambda _: grammar.parse(sentence),
                on_done=lambda parse: self.hearing.show_typed(sentence, parse),
                on_error=self.banner.fail,
            )
