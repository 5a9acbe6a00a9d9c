"""Whether to act on a hypothesis before the speaker has finished.

This is the risk and reward calculation of US patent 6,961,694, "Method and apparatus for reducing
latency in speech-based applications".
"""

from enum import Enum

from base.errors import UsageError
from speech.recognition.results import Recognition

_HARMLESS, _COSTLY = 0.25, 0.75
_PREVIEW_CONFIDENCE = 0.25


class Decision(Enum):
    WAIT = "wait"
    PREVIEW = "preview"  # show what is about to happen, such as by greying out a selection
    ACT = "act"


def decide(recognition: Recognition, risk: float, *, start_up_seconds: float = 0.0) -> Decision:
    """Weigh the harm of a wrong action against the hypothesis's confidence and stability.

    risk : that harm, as a share of harm and gain together. At 0 an action is free to undo, and at
        1 it waits for the final result.
    start_up_seconds : how long the action takes to start. A slow one gains more by starting early.

    >>> guess = Recognition("go back", (), confidence=0.8, final=False, seconds=0.6, stability=1)
    >>> decide(guess, risk=0.1).name, decide(guess, risk=0.9).name
    ('ACT', 'PREVIEW')
    """
    if not 0 <= risk <= 1 or not start_up_seconds >= 0:
        raise UsageError("give a risk from 0 to 1, and a start-up time of 0 or more.")
    if not recognition.text:
        return Decision.WAIT
    if recognition.final:
        return Decision.ACT
    harm, gain = risk, (1 - risk) * (1 + start_up_seconds)
    break_even = harm / (harm + gain)
    confidence = recognition.confidence
    if confidence > break_even and recognition.stability >= _results_needed(break_even, confidence):
        return Decision.ACT
    return Decision.PREVIEW if confidence >= _PREVIEW_CONFIDENCE else Decision.WAIT


def _results_needed(break_even: float, confidence: float) -> int:
    if break_even < _HARMLESS:
        return 1
    is_marginal = confidence < (1 + break_even) / 2
    return 2 + (break_even >= _COSTLY) + is_marginal
