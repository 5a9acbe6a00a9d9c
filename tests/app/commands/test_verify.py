import os
import sys

import pytest

from lexicon.combined import Lexicon
from tests.recordings import spoken_words, write_manifest

HEADER = ("word", "audio", "phones")


def kinds(record):
    return [problem["kind"] for problem in record["problems"]]


def test_a_wrong_phone_is_more_suspect_than_the_right_one(cli, shared, tmp_path):
    ((word, path, phones),) = spoken_words(shared, 1)
    wrong = phones.replace("B", "SH")
    rows = [(word, path, each) for each in (phones, wrong, "", f"{wrong} | {phones}", "K QQ")]
    run = cli("verify", write_manifest(tmp_path, [*rows, ("zorpqx", path, "")], HEADER), "--json")
    right, planted, from_lexicon, either, unknown, absent = run.records
    assert right["suspicion"] < 0.5 < planted["suspicion"] <= unknown["suspicion"] == 1
    assert [kinds(each) for each in (right, planted)] == [[], ["poor_fit"]]
    assert "B" in planted["heard"]
    assert from_lexicon["phones"] == either["phones"] == phones.split()
    assert (run.status, "is in no lexicon" in absent["error"]) == (1, True)


def test_the_lexicon_is_ranked_and_the_review_queue_follows(cli, shared):
    ((word, path, phones),) = spoken_words(shared, 1)
    cli("add", word, path)
    cli("add", "cat", "--phones", "K AE1 T")
    cli("add", "agility", path, "--phones", phones.replace("B", "JH"))
    cli("add", "dog", "--phones", "F IH1 SH IH0 NG")
    cli("verify", "--dry-run")
    with Lexicon() as lexicon:
        assert {entry.suspicion for entry in lexicon.user.entries()} == {None}
        flagged = {r["word"]: kinds(r) for r in cli("verify", "--json").records[:2]}
        assert flagged == {"agility": ["poor_fit"], "dog": ["far_from_spelling"]}
        assert {entry.word for entry in lexicon.user.review_queue(2)} == set(flagged)


def test_a_manifest_feeds_the_review_queue(cli, example, tmp_path):
    cli("add", "cat", "--phones", "K AE1 T")
    cli("add", "Siobhan", "--phones", "Z UW1 M")
    cli("verify", write_manifest(tmp_path, [("siobhan", example)]), "--no-system-lexicon")
    with Lexicon() as lexicon:
        assert [entry.word for entry in lexicon.user.review_queue()] == ["Siobhan", "cat"]


def test_faults_are_found_without_recordings(cli, tmp_path):
    lines = {
        "cat K AE1 T": [],
        "cat(2) K AE1 T": ["duplicate"],
        "colonel K ER1 N AH0 L": [],
        "dog D QQ G": ["unknown_phones"],
        "fish F IH SH": ["missing_stress"],
        "hello HH AH0 L OW0": ["missing_stress"],
        "table B AH0 N AE1 N AH0": ["far_from_spelling"],
        "the DH AH0": [],
    }
    (tmp_path / "other.dict").write_text("\n".join(lines))
    run = cli("verify", tmp_path / "other.dict", "--json")
    assert [kinds(record) for record in run.records] == list(lines.values())
    assert all((record["suspicion"] >= 0.5) == bool(kinds(record)) for record in run.records)
    assert cli("verify", tmp_path / "other.dict").out.startswith("1.00  dog  D QQ G  (line 4;")


def test_an_empty_lexicon_has_nothing_to_flag(cli):
    run = cli("verify", "--json")
    assert (run.status, run.records) == (0, [])


def test_a_lexicon_on_one_long_line_is_no_table(cli, tmp_path):
    lexeme = "<lexeme><grapheme>cat</grapheme><phoneme>ˈkæt</phoneme></lexeme>"
    (tmp_path / "a.pls").write_text(f'<lexicon alphabet="ipa">{lexeme * 200}</lexicon>', "utf-8")
    assert "200 checked, 199 flagged" in cli("verify", tmp_path / "a.pls").err


@pytest.mark.skipif(sys.platform == "win32", reason="needs /dev/fd")
@pytest.mark.parametrize("content", [b"dog D AO1 G\n", b"word,phones\ndog,D AO1 G\n"])
def test_a_pipe_is_verified_like_a_file(cli, content):
    reading, writing = os.pipe()
    os.write(writing, content)
    os.close(writing)
    run = cli("verify", f"/dev/fd/{reading}", "--json")
    os.close(reading)
    assert [(record["word"], kinds(record)) for record in run.records] == [("dog", [])]
