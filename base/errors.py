"""The errors that users see. Each message names the cause and the remedy."""

from os import PathLike


class SaylexError(Exception):
    """The root of every error that saylex raises on purpose."""


class UsageError(SaylexError):
    """The call itself is wrong, whatever the files hold."""


class FileError(SaylexError):
    """A file cannot be read, understood or written."""

    def __init__(
        self,
        path: str | PathLike[str],
        problem: str,
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        super().__init__(path, problem, line, column)
        self.path, self.problem, self.line, self.column = path, problem, line, column

    def __str__(self) -> str:
        line = f", line {self.line}" if self.line else ""
        column = f", column {self.column}" if self.column else ""
        return f"{self.path}{line}{column}: {self.problem}"


class AudioError(SaylexError):
    """A recording holds no usable speech."""


class DeviceError(SaylexError):
    """A microphone or a speaker is missing or has failed."""


class ModelError(SaylexError):
    """A model is missing or damaged, or cannot be downloaded."""


class LexiconError(SaylexError):
    """A word or pronunciation is invalid or absent, or the store refuses a change."""


class GrammarError(SaylexError):
    """A grammar is invalid, or too large to compile."""


class CancelledError(SaylexError):
    """The user stopped a long job."""
