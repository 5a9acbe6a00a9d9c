import pytest

from speech.recognition.policy import Decision, decide
from speech.recognition.results import Recognition


def heard(confidence, stability, *, text="cut", final=False):
    return Recognition(text, (), confidence, final, 1.0, stability)


@pytest.mark.parametrize(
    ("recognition", "risk", "decision"),
    [
        (heard(0.2, 1), 0.1, Decision.ACT),  # paging back once does little harm
        (heard(0.9, 1), 0.5, Decision.PREVIEW),
        (heard(0.9, 2), 0.5, Decision.ACT),  # two unchanged hypotheses with fair confidence
        (heard(0.6, 2), 0.5, Decision.PREVIEW),  # lower confidence needs a third
        (heard(0.6, 3), 0.5, Decision.ACT),
        (heard(0.99, 2), 0.8, Decision.PREVIEW),  # and so does a higher penalty
        (heard(0.99, 3), 0.8, Decision.ACT),
        (heard(0.1, 9), 0.5, Decision.WAIT),
        (heard(1.0, 9), 1.0, Decision.PREVIEW),
        (heard(0.7, 1, final=True), 1.0, Decision.ACT),
        (heard(0.3, 9, text="", final=True), 0.0, Decision.WAIT),
    ],
)
def test_risk_is_weighed_against_confidence_and_stability(recognition, risk, decision):
    assert decide(recognition, risk) == decision


def test_an_action_that_is_slow_to_start_is_begun_sooner():
    assert decide(heard(0.4, 1), 0.5) == Decision.PREVIEW
    assert decide(heard(0.4, 1), 0.5, start_up_seconds=3) == Decision.ACT
