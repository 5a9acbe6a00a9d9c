"""The preferences dialog. A change takes effect at once."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout

from app.devices.system_voices import list_system_voices
from app.window.phone_text import NOTATIONS
from app.window.services import Services
from app.window.widgets.choices import Choice, MicrophonePicker
from app.window.widgets.labels import label

_VOICES = {"": "Natural voice, once downloaded", "espeak": "eSpeak NG"}
THEMES = {"system": "As the desktop", "light": "Light", "dark": "Dark"}
_DEFAULT_SYSTEM_VOICE = {"": "The system's default"}


class Preferences(QDialog):
    def __init__(self, services: Services) -> None:
        super().__init__(services.window)
        self.setWindowTitle("Preferences")
        settings = services.settings
        self.system_voice = Choice(
            settings, "system_voice", "Voice for spellings", _DEFAULT_SYSTEM_VOICE
        )
        form = QFormLayout(self)
        form.setContentsMargins(20, 20, 20, 16)
        form.setSpacing(10)
        form.addRow("&Microphone", MicrophonePicker(services))
        form.addRow("&Voice", Choice(settings, "voice", "Voice", _VOICES))
        form.addRow("Voice for &spellings", self.system_voice)
        form.addRow("&Phones", Choice(settings, "notation", "Phone alphabet", NOTATIONS))
        form.addRow("&Appearance", Choice(settings, "theme", "Appearance", THEMES))
        self._problem = label(role="warning")
        form.addRow(self._problem)
        close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        close.rejected.connect(self.reject)
        form.addRow(close)
        job = services.jobs.start(
            lambda _: list_system_voices(), on_done=self._list, on_error=self._problem.setText
        )
        self.finished.connect(lambda: job.cancel())
        self.finished.connect(self.deleteLater)

    def _list(self, names: list[str]) -> None:
        self.system_voice.set_options(_DEFAULT_SYSTEM_VOICE | {name: name for name in names})
