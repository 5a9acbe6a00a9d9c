"""Where the neural voice comes from: Piper's "john", trained on public-domain LibriVox."""

from resources.downloads import RemoteFile

_REPOSITORY = "rhasspy/piper-voices"
_REVISION = "787e2bde51f316fdd6727dbe37b765f37c766413"

VOICE_MODEL = RemoteFile(
    _REPOSITORY,
    _REVISION,
    "en/en_US/john/medium/en_US-john-medium.onnx",
    63_531_379,
    "789c6c875726e627ddee93d51d8727859abe9c091c3d141591f4b83c2072e988",
)
VOICE_SETTINGS = RemoteFile(
    _REPOSITORY,
    _REVISION,
    f"{VOICE_MODEL.path}.json",
    4965,
    "af60f177b6b550f3d7a302720c0fb89e7f94a82b5dca464775ef63b1c69ba09a",
)
VOICE_FILES = (VOICE_MODEL, VOICE_SETTINGS)
