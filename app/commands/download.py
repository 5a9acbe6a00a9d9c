"""The command `download`: fetches the neural voice."""

from __future__ import annotations

from argparse import Namespace
from typing import TYPE_CHECKING

from app.commands.command import Command, Output

if TYPE_CHECKING:
    from speech.voices.synthesiser import Synthesiser


def _download(options: Namespace, output: Output) -> None:
    from speech.voices.synthesiser import Synthesiser

    synthesiser = Synthesiser(options.model_dir)
    if not options.dry_run:
        fetch_voice(synthesiser, output)
    present = synthesiser.has_neural_voice
    output.result(
        {"folder": str(synthesiser.folder), "present": present},
        f"The neural voice {'is' if present else 'would be saved'} in {synthesiser.folder}.",
    )


def fetch_voice(synthesiser: Synthesiser, output: Output) -> None:
    from resources.voice import VOICE_MODEL

    if not synthesiser.has_neural_voice:
        output.note(f"Downloading the neural voice ({VOICE_MODEL.size_bytes / 1e6:.0f} MB), once.")
    synthesiser.download(output.progress)


COMMANDS = [
    Command(
        "download", "Fetch the neural voice now, so that nothing needs a network later.", _download
    )
]
