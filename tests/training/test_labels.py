"""The parts of training that run without PyTorch."""

import numpy as np
import pytest

from tests.hmm_scores import clear_scores, random_scores, states_of
from training.dictionary import read_dictionary, read_reserved
from training.sequence_loss import gradient, transition_matrix

CHAIN = np.array([0, *states_of(["K", "AE"]), 0])


def test_reserved_words_stay_out_of_the_dictionary(shared):
    reserved = read_reserved(shared / "speech" / "reserved-words.txt")
    dictionary = read_dictionary(without=reserved)
    assert len(dictionary) > 100_000
    assert reserved.isdisjoint(dictionary)


def test_sequence_loss_moves_score_between_states_and_rests_when_right():
    transitions = transition_matrix([CHAIN])
    unsure = gradient(random_scores(0, 30), CHAIN, transitions)
    assert unsure.sum(axis=1) == pytest.approx(np.zeros(30), abs=1e-5)
    assert (unsure.sum(axis=0)[CHAIN] < 0).all()
    assert np.abs(gradient(2 * clear_scores(["K", "AE"]), CHAIN, transitions)).max() < 1e-3
