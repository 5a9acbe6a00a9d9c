"""The process that `system_voices` starts. It answers one JSON request, into the file named."""

import json
import sys
from pathlib import Path
from typing import Any


def main() -> None:
    import pyttsx3

    request = json.load(sys.stdin)
    engine = pyttsx3.init()
    voices = {voice.name: voice.id for voice in engine.getProperty("voices")}
    if "text" not in request:
        Path(request["path"]).write_text(json.dumps(list(voices)))
        return
    if request["voice"]:
        matches = [name for name in voices if name.casefold() == request["voice"].casefold()]
        if not matches:
            sys.exit(f"there is no voice named {request['voice']!r}")
        engine.setProperty("voice", voices[matches[0]])
    elif "English (America)" in voices:  # eSpeak's own default is British, unlike the lexicon
        engine.setProperty("voice", voices["English (America)"])
    engine.setProperty("rate", request["rate"])
    _save(engine, request["text"], request["path"])


def _save(engine: Any, text: str, path: str) -> None:
    engine.save_to_file(text, path)
    if sys.platform in ("darwin", "win32"):
        engine.runAndWait()
    else:
        # With eSpeak, runAndWait can cancel settings that are still queued, and it returns before
        # the file is written. This loop ends by itself once it is.
        engine.startLoop()


if __name__ == "__main__":
    main()
