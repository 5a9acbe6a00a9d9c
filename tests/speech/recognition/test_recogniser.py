"""The recogniser on real recordings."""

import numpy as np
import pytest

from grammar.grammar import Grammar
from grammar.rules import GARBAGE, Choice, Repeat, Rule, Special, Tag, phrase
from lexicon.combined import Lexicon
from lexicon.entries import Entry
from lexicon.pronouncer import recogniser_for
from speech.audio import Audio, join, read_audio

RECORDINGS = {
    "one five two two seven": 36,
    "enter nine one six nine": 14,
    "stop": 95,
    "yes": 118,
}
DIGITS = Repeat(Choice(phrase("zero one two three four five six seven eight nine")), 1)
COMMANDS = Choice(
    (DIGITS, ("enter", DIGITS, Tag("action", "enter")), ("stop", Tag("action", "stop")), "go")
)


@pytest.fixture
def said(shared):
    return lambda text: read_audio(shared / f"speech/commands/{RECORDINGS[text]:03}.flac")


@pytest.fixture
def lexicon():
    with Lexicon() as opened:
        yield opened


@pytest.fixture
def recogniser_of(lexicon):
    return lambda body: recogniser_for(Grammar([Rule("main", body, True)]), lexicon, threads=1)


def test_a_sentence_comes_with_tags_and_distinct_runners_up(recogniser_of, said):
    result = recogniser_of(COMMANDS).recognise(said("enter nine one six nine"), nbest=3)
    assert (result.text, result.final) == ("enter nine one six nine", True)
    assert [(tag.name, tag.value, tag.word_index) for tag in result.tags] == [
        ("action", "enter", 0)
    ]
    confidences = [each.confidence for each in result.alternatives]
    assert len({each.text for each in result.alternatives}) == len(confidences) > 1
    assert confidences == sorted(confidences, reverse=True)
    assert 0.5 < result.confidence == confidences[0] <= sum(confidences) <= 1


@pytest.mark.parametrize(
    "sentence", ["go back", "one five", "one five two two chicago"], ids=["all", "end", "one word"]
)
def test_speech_outside_the_grammar_is_rejected(sentence, recogniser_of, said):
    result = recogniser_of(phrase(sentence)).recognise(said("one five two two seven"))
    assert (result.text, result.tags) == ("", ())
    assert result.confidence < 0.5


def test_a_recording_can_be_a_file(recogniser_of, shared):
    assert recogniser_of(COMMANDS).recognise(shared / "speech/commands/095.flac").text == "stop"


@pytest.mark.parametrize("level", [0, 0.05])
@pytest.mark.parametrize("length", [0, 100, 16_000])
def test_silence_and_noise_are_no_sentence(level, length, recogniser_of):
    samples = np.random.default_rng(0).normal(0, level, length).astype(np.float32)
    recogniser = recogniser_of(COMMANDS)
    assert recogniser.recognise(Audio(samples, 16_000)).text == ""
    assert {result.text for result in recogniser.stream([samples], 16_000)} == {""}


def test_a_wildcard_takes_any_speech_around_a_keyword(recogniser_of, said):
    recogniser = recogniser_of((GARBAGE, Choice(("seven", "august")), GARBAGE))
    assert recogniser.recognise(said("one five two two seven")).text == "... seven"
    assert recogniser.recognise(said("enter nine one six nine")).text == ""


@pytest.mark.parametrize("rate_hz", [16_000, 44_100])
def test_streaming_gives_the_tag_early_and_ends_as_offline(rate_hz, recogniser_of, said):
    audio, recogniser = said("enter nine one six nine").resampled(rate_hz), recogniser_of(COMMANDS)
    *partials, final = recogniser.stream(np.array_split(audio.samples, 37), rate_hz)
    offline = recogniser.recognise(audio)
    assert (final.text, final.confidence, final.final) == (offline.text, offline.confidence, True)
    assert np.diff([0, *(p.seconds for p in partials[:-1])]) == pytest.approx(0.2)
    assert not any(partial.final for partial in partials)
    tagged = [partial for partial in partials if partial.tags == final.tags]
    assert tagged[0].seconds < audio.seconds / 2
    assert final.stability > 3


def test_listening_follows_one_utterance_after_another(recogniser_of, said):
    texts = ["stop", "one five two two seven", "yes"]
    audio = join([*map(said, texts), Audio(np.zeros(1, np.float32), 16_000)], gap_seconds=1.5)
    results = list(recogniser_of(COMMANDS).listen([audio.samples], audio.rate_hz))
    assert [result.text for result in results if result.final] == [*texts[:2], ""]


def test_a_long_pause_within_a_sentence_holds_no_words(recogniser_of, said):
    audio = join([said("stop"), said("one five two two seven")], gap_seconds=6)
    result = recogniser_of(("stop", DIGITS)).recognise(audio)
    assert result.text == "stop one five two two seven"


def test_phrases_and_rules_added_while_it_runs_count_from_the_next_utterance(recogniser_of, said):
    recogniser, yes = recogniser_of(Choice(("go", "repeat"))), said("yes")
    under_way = recogniser.stream([yes.samples], yes.rate_hz)
    next(result for result in under_way if result.alternatives)
    recogniser.grammar.add_phrase("main", "yes", {"agreed": 1})
    assert list(under_way)[-1].text == ""
    assert recogniser.recognise(yes).tags[0].value == 1
    recogniser.grammar.add_rule(Rule("halt", "stop", public=True))
    assert recogniser.recognise(said("stop")).text == "stop"


def test_user_words_count_at_once_and_never_go_stale(lexicon, said):
    lexicon.user.add(Entry("other", ("G", "OW1")))
    recogniser = recogniser_for(None, lexicon, threads=1)
    assert recogniser.recognise(said("stop")).text == ""
    entry = lexicon.user.add(Entry("李 Beth", ("S", "T", "AA1", "P")))
    assert recogniser.recognise(said("stop")).text == "李 Beth"
    lexicon.user.edit_phones(entry.id, ("Y", "EH1", "S"))
    assert [recogniser.recognise(said(text)).text for text in ("stop", "yes")] == ["", "李 Beth"]


def test_an_entry_of_two_words_is_used_where_the_grammar_has_both(lexicon, recogniser_of, said):
    lexicon.user.add(Entry("mary beth", ("S", "T", "AA1", "P")))
    recogniser = recogniser_of((Choice(("Mary", "Ann")), Choice(((), "Jo")), "Beth"))
    assert recogniser.recognise(said("stop")).text == "Mary Beth"


def test_a_user_word_beats_its_homophones_in_the_open_list(lexicon, recogniser_of, said):
    lexicon.user.add(Entry("Stahp", ("S", "T", "AA1", "P")))
    result = recogniser_of(Special.DICTATION).recognise(said("stop"), nbest=5)
    assert result.text == "Stahp"
    assert "stop" in [each.text for each in result.alternatives]
