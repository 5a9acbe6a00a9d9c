"""Compiling the inner loops of the searches."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

from numba import njit

_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(**options: Any) -> Callable[[_Function], _Function]:
    """Return numba's `njit` with these options, for a function that runs without the GIL.

    The machine code is kept beside the source, or else in the user's cache folder. Where neither
    can be written, `njit(cache=True)` would fail on import; here each run compiles it anew.
    """

    def compiled(function: _Function) -> _Function:
        dispatcher = njit(nogil=True, **options)(function)
        with suppress(RuntimeError):
            dispatcher.enable_caching()
        return cast(_Function, dispatcher)

    return compiled
