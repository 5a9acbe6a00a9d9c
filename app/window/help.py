"""The two dialogs of the Help menu."""

from pathlib import Path

from PySide6.QtWidgets import QDialog, QFormLayout, QLayout, QWidget

from app.window.icons import icon
from app.window.widgets.dialogs import lay_out_dialog
from app.window.widgets.labels import label
from app.window.widgets.layout import STRETCH, column, row
from base.log import saylex_version

_KEYS = {
    "Everywhere": {
        "Ctrl+R": "Record, or stop; so does Space outside a text field",
        "Esc": "Cancel a recording, a sound or a long job",
    },
    "Add a word": {"Space, Enter": "Record, or stop"},
    "Words": {"Down": "From the search to the list", "Space, Enter, Delete": "Play, check, remove"},
    "Check": {
        "Up, Down": "The previous word, the next word",
        "Space": "Play the recording, then the phones",
        "P, S, M": "Play the phones, slowly, my recording",
        "V, R, U": "Mark as verified, rejected, unreviewed",
        "E, N": "Edit the phones, the note",
        "Esc": "Back to the queue",
    },
}


def show_keys(parent: QWidget) -> None:
    form = QFormLayout()
    form.setHorizontalSpacing(24)
    for page, keys in _KEYS.items():
        form.addRow(label(page, "heading"))
        for key, meaning in keys.items():
            form.addRow(label(key, "muted", wrap=False), label(meaning, wrap=False))
    form.addRow(label("The menus show the other keys.", "muted"))
    _show(parent, "Keys", form)


def show_about(parent: QWidget, lexicon_path: Path) -> None:
    logo = label()
    logo.setPixmap(icon("saylex").pixmap(64))
    texts = column(
        label(f"saylex {saylex_version()}", "title"),
        label("Type a word, say it, hear it back. Your recordings stay on this computer."),
        label(f"Your lexicon: {lexicon_path}", "muted"),
    )
    _show(parent, "About saylex", row(column(logo, STRETCH), texts, spacing=18))


def _show(parent: QWidget, title: str, content: QLayout) -> None:
    dialog = QDialog(parent)
    lay_out_dialog(dialog, title, content)
    dialog.open()
