"""Undo and Redo for the whole window. They walk the lexicon's history, as the commands do."""

from collections.abc import Callable
from typing import cast

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from app.window.services import Services
from app.window.widgets.labels import plain_caption
from lexicon.store.history import Step

_Key = QKeySequence.StandardKey
_CAPTION_CHARACTERS = 48


class UndoActions(QObject):
    def __init__(self, services: Services, parent: QWidget) -> None:
        super().__init__(parent)
        self._services = services
        self._store = store = services.lexicon.user
        self.undo_action = QAction(self)
        self.undo_action.setShortcuts(_Key.Undo)
        self.undo_action.triggered.connect(lambda: self._walk(store.undo, "Undone"))
        self.redo_action = QAction(self)
        self.redo_action.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
        self.redo_action.triggered.connect(lambda: self._walk(store.redo, "Redone"))
        for action in (self.undo_action, self.redo_action):
            action.setAutoRepeat(False)  # a key held to undo typing must not go on to the lexicon
        services.lexicon_changed.connect(self._describe)
        cast(QApplication, QApplication.instance()).focusChanged.connect(self._watch_field)
        self._describe()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Take the keys from a text field that has no typing of its own to undo or redo."""
        if event.type() != QEvent.Type.ShortcutOverride:
            return False
        assert isinstance(watched, QLineEdit) and isinstance(event, QKeyEvent)
        return (event.matches(_Key.Undo) and not watched.isUndoAvailable()) or (
            QKeySequence(event.keyCombination()) in self.redo_action.shortcuts()
            and not watched.isRedoAvailable()
        )

    def _watch_field(self, left: QWidget | None, entered: QWidget | None) -> None:
        if isinstance(entered, QLineEdit):
            entered.installEventFilter(self)

    def _walk(self, move: Callable[[], Step], verb: str) -> None:
        services = self._services
        services.write(move, on_done=lambda step: services.notify(f"{verb}: {step.description}"))

    def _describe(self) -> None:
        for action, verb, find in (
            (self.undo_action, "&Undo", self._store.next_undo),
            (self.redo_action, "&Redo", self._store.next_redo),
        ):
            step = find()
            what = plain_caption(step.description[:_CAPTION_CHARACTERS]) if step else ""
            action.setText(f"{verb} {what}".strip())
            action.setEnabled(step is not None)
