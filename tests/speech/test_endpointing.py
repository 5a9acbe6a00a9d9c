import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from base.errors import AudioError
from speech.audio import Audio, read_audio
from speech.endpointing import audio_warnings, find_speech
from speech.live_endpointer import Endpointer
from tests.sounds import noise, sequence, silence, tone


@pytest.fixture(scope="module")
def word(example):
    """The samples of the word, trimmed tight, at 16 kHz."""
    samples = read_audio(example).samples
    audible = np.flatnonzero(np.abs(samples) > 0.01)
    return samples[audible[0] : audible[-1]]


def span_seconds(audio, **options):
    return tuple(sample / audio.rate_hz for sample in find_speech(audio, **options))


def in_room(audio, level_db, slope=0):
    return Audio(audio.samples + noise(audio.seconds, level_db, slope=slope), audio.rate_hz)


def test_a_tight_file_is_kept_whole(word):
    assert find_speech(Audio(word, 16000)) == (0, len(word))


@given(before=st.integers(0, 20000), after=st.integers(0, 20000))
def test_added_silence_does_not_move_the_span(word, before, after):
    take = in_room(sequence(silence(0.5), word, silence(0.5)), -45)
    start, end = find_speech(take)
    padded = Audio(np.pad(take.samples, (before, after)), 16000)
    assert find_speech(padded) == (start + before, end + before)


@pytest.mark.parametrize(("level_db", "slope"), [(-80, 0), (-50, 0), (-35, 1), (-28, 2)])
@pytest.mark.parametrize("rate_hz", [8000, 16000, 44100])
def test_the_word_is_found_in_noise(word, level_db, slope, rate_hz):
    take = in_room(sequence(silence(2), word, silence(2)), level_db, slope).resampled(rate_hz)
    start, end = span_seconds(take)
    assert 1.65 < start < 2.1 + 0.1 * (rate_hz == 8000)  # a telephone loses most of the SH
    assert -0.12 < end - (2 + len(word) / 16000) < 0.35


def test_a_weak_fricative_and_a_late_release_are_kept(word):
    fricative, release = np.diff(noise(0.15, -52), prepend=np.float32(0)), noise(0.03, -45)
    take = sequence(silence(1), fricative, word, silence(0.2), release, silence(1))
    start, end = span_seconds(in_room(take, -55, slope=2))
    assert start <= 1.01
    assert end >= take.seconds - 1.01


def test_far_clicks_are_dropped_though_louder_than_the_word(word):
    click = noise(0.01, -6)
    take = sequence(click, silence(0.6), word / 5, silence(0.6), click, silence(1))
    start, end = span_seconds(in_room(take, -65))
    assert start == pytest.approx(0.61, abs=0.05)
    assert end - start == pytest.approx(len(word) / 16000, abs=0.1)


def test_a_pause_inside_a_name_is_bridged_and_a_longer_one_only_on_request(word):
    def length(pause, **options):
        start, end = span_seconds(sequence(word, silence(pause), word / 2), **options)
        return end - start

    once = len(word) / 16000
    assert length(0.6) == pytest.approx(2 * once + 0.6)
    assert length(1.5) == pytest.approx(once, abs=0.05)
    assert length(1.5, longest_pause_seconds=math.inf) == pytest.approx(2 * once + 1.5)


@pytest.mark.parametrize("padding_seconds", [0, 1])
@pytest.mark.parametrize(
    ("samples", "cause"),
    [
        (silence(2), "silent"),
        (noise(2, -92), "silent"),
        (noise(2, -70), "silent"),
        *[(noise(s, -25, slope=slope), "steady noise") for s in (0.5, 20) for slope in (0, 1, 2)],
        *[(tone(1.5, hz), "steady tone") for hz in (50, 60, 120, 440, 3000)],
        (tone(2, 350) + tone(2, 440) + noise(2, -50), "steady tone"),
        (np.sign(tone(2, 100)) / 4, "steady tone"),
        (noise(0.02, -10), "too short"),
        (np.ones(1, np.float32), "silent|too short"),
    ],
)
def test_what_is_not_speech_is_refused_by_cause(samples, cause, padding_seconds):
    padding = silence(padding_seconds)
    with pytest.raises(AudioError, match=cause):
        find_speech(sequence(padding, samples, padding))


def test_a_beep_or_a_burst_of_noise_in_a_room_is_refused():
    for sound in (tone(0.6, 1000), noise(1, -20, slope=1)):
        with pytest.raises(AudioError, match="steady"):
            find_speech(in_room(sequence(silence(1), sound, silence(1)), -50))


def test_an_offset_is_not_sound(word):
    take = sequence(silence(1), word, silence(1))
    assert find_speech(Audio(take.samples + np.float32(0.2), 16000)) == find_speech(take)
    with pytest.raises(AudioError, match="silent"):
        find_speech(Audio(silence(1) + np.float32(0.2), 16000))


def test_warnings_say_what_to_change(word):
    assert audio_warnings(Audio(word / np.abs(word).max(), 16000)) == ()
    for gain_afterwards in (1, 0.4):
        [warning] = audio_warnings(Audio((word * 4).clip(-1, 1) * gain_afterwards, 16000))
        assert "clipped" in warning and "lower its input level" in warning
    faint = Audio(np.round(word * 2**15 / 100) / 2**15, 16000)
    [warning] = audio_warnings(faint)
    assert "very quiet" in warning and "closer" in warning
    assert span_seconds(faint) == pytest.approx((0, faint.seconds), abs=0.05)


def test_real_recordings_are_accepted_and_trimmed(shared):
    paths = sorted((shared / "speech").glob("rooms/*[27].flac"))
    paths += sorted((shared / "speech").glob("words/*[05]0.mp3"))
    lengths = [end - start for start, end in map(span_seconds, map(read_audio, paths))]
    assert min(lengths) > 0.3
    assert np.median(lengths) < 1


def seconds_until_over(audio, block_samples=800):
    endpointer = Endpointer(audio.rate_hz)
    for end in range(block_samples, len(audio.samples), block_samples):
        if endpointer.push(audio.samples[end - block_samples : end]):
            return end / audio.rate_hz
    return None


@pytest.mark.parametrize(
    ("wait_seconds", "level_db", "block_samples"),
    [(0, -200, 800), (0, -45, 333), (2, -60, 800), (2, -35, 1600)],
)
def test_a_live_recording_ends_soon_after_the_name(word, wait_seconds, level_db, block_samples):
    take = sequence(silence(wait_seconds), word, silence(0.4), word, silence(3))
    over = seconds_until_over(in_room(take, level_db, slope=1), block_samples)
    assert 0.55 < over - (take.seconds - 3) < 1.1


def test_a_live_recording_outlasts_a_click_a_breath_and_a_microphone_waking_up(word):
    breath = noise(0.4, -48, slope=1, seed=1) * np.hanning(6400).astype(np.float32)
    room = sequence(silence(1), noise(0.02, -15), silence(1), breath, silence(1), word, silence(2))
    take = sequence(silence(0.5), in_room(room, -65).samples)
    assert 0.55 < seconds_until_over(take) - (take.seconds - 2) < 1.1


def test_a_live_recording_of_noise_does_not_end():
    assert seconds_until_over(sequence(silence(0.5), noise(4, -30, slope=2))) is None


def test_samples_that_are_not_numbers_are_refused():
    with pytest.raises(AudioError, match="not numbers"):
        find_speech(Audio(np.full(16000, np.nan, np.float32), 16000))
