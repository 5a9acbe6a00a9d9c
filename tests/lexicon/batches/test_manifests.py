import unicodedata

import pytest

from base.errors import FileError
from lexicon.batches.manifests import Manifest, RowError

CLEAN = [("Zoë", "takes/one.wav"), ("Mary Beth", "takes/two.wav")]


def pairs(manifest):
    return [(row.word, row.audio) for row in manifest]


def folder_of(tmp_path, *names):
    for name in names:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    return tmp_path


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("word\taudio\nZoë\ttakes/one.wav\nMary Beth\ttakes/two.wav\n", "utf-8"),
        ("WORD;Audio\r\nZoë;takes/one.wav\r\n;\r\nMary Beth;takes/two.wav", "cp1252"),
        ("Names,\n\nAudio,Word\ntakes/one.wav,Zoë\n" + '"takes/two.wav","Mary Beth"\n', "utf-16"),
        ("id,Word,File name\n1, Zoë ,takes/one.wav\n2,Mary Beth,takes/two.wav\n\n", "utf-8-sig"),
    ],
)
def test_manifests_work_as_spreadsheets_save_them(tmp_path, text, encoding):
    (tmp_path / "m.csv").write_bytes(text.encode(encoding))
    manifest = Manifest(tmp_path / "m.csv")
    assert pairs(manifest) == pairs(manifest) == CLEAN
    assert len(manifest) == 2


def test_paths_from_other_systems_are_found(tmp_path):
    recording = tmp_path / "takes" / unicodedata.normalize("NFD", "Zoë.wav")
    recording.parent.mkdir()
    recording.write_bytes(b"sound")
    (tmp_path / "m.csv").write_text(f"word,audio\nZoë,takes\\Zoë.wav\nZoë,{recording}", "utf-8")
    assert [row.read_recording() for row in Manifest(tmp_path / "m.csv")] == [b"sound"] * 2


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (",a.wav", "the word is empty"),
        ("cat,", "the row names no recording"),
        ("cat,a.wav", "a.wav: cannot read it: there is no such file"),
        ("Smith, John,a.wav", "the row has more cells than the table"),
    ],
)
def test_a_faulty_row_names_its_line(tmp_path, line, cause):
    (tmp_path / "m.csv").write_text(f"word,audio\n\n{line}\n")
    (row,) = Manifest(tmp_path / "m.csv")
    with pytest.raises(RowError, match=f"m.csv, line 3: {cause}"):
        row.spelling()
        row.read_recording()


@pytest.mark.parametrize(("text", "cause"), [("cat,a.wav", "no header"), ("word,audio", "no rows")])
def test_a_useless_manifest_is_refused(tmp_path, text, cause):
    (tmp_path / "m.csv").write_text(text)
    with pytest.raises(FileError, match=cause):
        Manifest(tmp_path / "m.csv")


def test_file_names_give_words_without_their_take_numbers(tmp_path):
    words = {
        "Apollo 11.wav": "Apollo 11",
        "Apollo 12.wav": "Apollo 12",
        "catch-22.wav": "catch-22",
        "kiwi.wav": "kiwi",
        "kiwi-2.wav": "kiwi",
        "kiwi-10.wav": "kiwi",
        "Mary_Beth.M4A": "Mary Beth",
        "pear (2).mp3": "pear",
        "pear_3.flac": "pear",
        "plum-01.ogg": "plum",
        "R2-D2.wav": "R2-D2",
        "St. John/a.wav": "St. John",
    }
    clutter = ("._kiwi.wav", "notes.txt", "__MACOSX/kiwi.wav", ".trash/old.wav")
    manifest = Manifest(folder_of(tmp_path, *words, *clutter))
    assert pairs(manifest) == [(word, name) for name, word in words.items()]


def test_subfolders_can_be_speakers(tmp_path):
    folder = folder_of(tmp_path, "ann/kiwi.wav", "bo/kiwi.wav")
    assert [row.word for row in Manifest(folder, by_speaker=True)] == ["kiwi", "kiwi"]


def test_a_folder_without_recordings_is_refused(tmp_path):
    with pytest.raises(FileError, match="holds no recordings"):
        Manifest(folder_of(tmp_path, "notes.txt"))


def test_linked_subfolders_are_followed_but_not_round_in_circles(tmp_path):
    folder = folder_of(tmp_path, "takes/pear.wav", "elsewhere/a.wav") / "takes"
    (folder / "kiwi").symlink_to(tmp_path / "elsewhere")
    (folder / "kiwi" / "back").symlink_to(folder)
    assert pairs(Manifest(folder)) == [("pear", "pear.wav"), ("kiwi", "kiwi/a.wav")]
