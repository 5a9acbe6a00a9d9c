"""Where the neural voice comes from: Piper's, trained on LJ Speech, which is public domain."""

from resources.downloads import RemoteFile

_REPOSITORY = "rhasspy/piper-voices"
_REVISION = "787e2bde51f316fdd6727dbe37b765f37c766413"

VOICE_MODEL = RemoteFile(
    _REPOSITORY,
    _REVISION,
    "en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx",
    63_531_379,
    "6f52a751e2349abe7a76735eb09dc1875298c77ea2342ffd2fef79ff81b87f22",
)
VOICE_SETTINGS = RemoteFile(
    _REPOSITORY,
    _REVISION,
    f"{VOICE_MODEL.path}.json",
    4972,
    "141d612cc0a95ed7efc1ca936b845c2364967f2e9217c5dbfcf69fc4d6c65860",
)
VOICE_FILES = (VOICE_MODEL, VOICE_SETTINGS)
