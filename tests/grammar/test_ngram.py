import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grammar.ngram import END, START, count_ngrams, kneser_ney

sequences = st.lists(st.tuples(st.text("abcd", max_size=6), st.floats(0.001, 1000)), max_size=12)


def test_counts_sum_the_weights():
    counts = count_ngrams([("ab", 2), ("a", 0.5)], 2)
    assert counts == {
        ("a",): 2.5, ("b",): 2, (END,): 2.5,
        (START, "a"): 2.5, ("a", "b"): 2, ("b", END): 2, ("a", END): 0.5,
    }  # fmt: skip


@given(sequences, st.integers(1, 4), st.text("abcde", max_size=4))
def test_every_history_gives_a_distribution_with_no_zero(data, order, history):
    model = kneser_ney(data, order, vocabulary="abcde")
    probabilities = [model.probability(token, (START, *history)) for token in (*"abcde", END)]
    assert min(probabilities) > 0
    assert sum(probabilities) == pytest.approx(1)


@given(sequences, st.text("abcd", max_size=5))
def test_only_the_ratios_of_weights_matter(data, text):
    scaled = [(tokens, weight * 1e-6) for tokens, weight in data]
    first, second = (kneser_ney(d, 3, vocabulary="abcd") for d in (data, scaled))
    assert first.log_probability(text) == pytest.approx(second.log_probability(text))


def test_a_token_seen_in_one_context_is_unlikely_in_a_new_one():
    data = [(("san", "francisco"), 1)] * 9 + [((word, "glasses"), 1) for word in "xyz"]
    model = kneser_ney(data, 2)
    assert model.probability("glasses", ["new"]) > model.probability("francisco", ["new"])
    assert model.log_probability(["unseen"]) == -math.inf
