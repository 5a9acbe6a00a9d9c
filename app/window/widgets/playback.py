"""The buttons that play a pronunciation."""

from PySide6.QtWidgets import QWidget

from app.window.player import Player
from app.window.widgets.buttons import button, link_button
from app.window.widgets.layout import row
from speech.audio import Audio
from speech.phones import Phones


class PlaybackBar(QWidget):
    def __init__(self, player: Player) -> None:
        super().__init__()
        self._player = player
        self._word = ""
        self._phones: Phones = ()
        self._recording: Audio | None = None
        self._with_recording = (
            link_button("My recording", self.play_recording, tip="Play what you said"),
            link_button("Both", self.play_both, tip="Play your recording, then these phones"),
        )
        play = button("Play", self.play, icon="play", tip="Say exactly these phones")
        slow = link_button("Slowly", self.play_slowly, tip="Say these phones slowly")
        spelled = link_button(
            "As spelled", self.read_spelling, tip="Have the system's voice read the spelling"
        )
        self.setLayout(row(play, slow, *self._with_recording, spelled, spacing=4))

    def offer(self, word: str, phones: Phones, recording: Audio | None) -> None:
        self._word, self._phones, self._recording = word, phones, recording
        for each in self._with_recording:
            each.setVisible(recording is not None)

    def play(self) -> None:
        self._player.say(self._phones)

    def play_slowly(self) -> None:
        self._player.say(self._phones, slow=True)

    def play_recording(self) -> None:
        if self._recording:
            self._player.play(self._recording)

    def play_both(self) -> None:
        self._player.say(self._phones, after=self._recording)

    def read_spelling(self) -> None:
        self._player.read_spelling(self._word)
