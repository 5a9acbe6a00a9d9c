import math

import pytest

from base.errors import LexiconError
from lexicon.combined import Lexicon
from lexicon.entries import NEW_WORD_UNIGRAM, Entry
from lexicon.pronouncer import Pronouncer, recogniser_for, unknown_words

STOP = ("S", "T", "AA1", "P")


@pytest.fixture
def lexicon():
    with Lexicon() as opened:
        yield opened


def test_unknown_words_are_pronounced_and_named_once(lexicon):
    warnings = []
    pronouncer = Pronouncer(lexicon, warnings.append)
    for _ in range(2):
        plain, shouted, new, foreign = pronouncer.pronounce(["STOP", "stop!", "blorfing", "李"])
    assert plain == shouted == {STOP: 0}
    assert next(iter(new))[:2] == ("B", "L")
    assert foreign == {}
    guessed, unsaid = warnings
    assert '"stop!", "blorfing"' in guessed
    assert '"李"' in unsaid
    assert unknown_words(["STOP", "stop!", "blorfing"], lexicon) == ["blorfing"]


def test_user_pronunciations_join_the_systems_unless_rejected(lexicon):
    pronouncer = Pronouncer(lexicon, pytest.fail)
    lexicon.user.add(Entry("Stop", ("S", "T", "OW1", "P"), probability=0.8))
    lexicon.user.add(Entry("Stop", ("S", "AA1", "P"), probability=0.2))
    (variants,) = pronouncer.pronounce(["stop"])
    assert variants == {STOP: 0, ("S", "T", "OW1", "P"): 0, ("S", "AA1", "P"): math.log(0.25)}
    lexicon.user.add(Entry("stop", STOP, status="rejected"))
    assert STOP not in pronouncer.pronounce(["stop"])[0]


def test_the_open_list_gives_user_words_their_unigram_probability(lexicon):
    lexicon.user.add(Entry("Stahp", STOP))
    unigrams = Pronouncer(lexicon, pytest.fail).open_words()
    assert unigrams["Stahp"] == pytest.approx(NEW_WORD_UNIGRAM, rel=0.001)
    assert sum(unigrams.values()) == pytest.approx(1)


def test_an_empty_word_list_is_explained(lexicon):
    with pytest.raises(LexiconError, match="Add a word first"):
        recogniser_for(None, lexicon)
