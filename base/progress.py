"""How a long job reports its progress, and is cancelled."""

from collections.abc import Callable

Progress = Callable[[int, int], None]
"""Called with the work done and the work in all. It cancels the job by raising CancelledError."""


def silent(done: int, total: int) -> None:
    """Ignore progress."""
