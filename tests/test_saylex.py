import pytest

import saylex
from saylex import Saylex


def test_main_job_in_a_few_lines(tmp_path, example):
    with Saylex(tmp_path / "names.sqlite") as names:
        enrollment = names.add("Siobhan", example)
        assert enrollment.phones[0] == "SH"
        assert names.say("siobhan", tmp_path / "heard.wav").seconds > 0.3
        assert names.recogniser().recognise(saylex.read_audio(example)).text == "Siobhan"
        assert names.verify(enrollment.phones, example).suspicion < 0.5
        assert (
            tuple(s.label for s in names.align(enrollment.phones, example).phones)
            == enrollment.phones
        )
    with Saylex(tmp_path / "names.sqlite") as names:
        assert [entry.phones for entry in names.entries()] == [enrollment.phones]
    assert saylex.read_audio(tmp_path / "heard.wav").seconds > 0.3


def test_curating_without_recordings(tmp_path):
    names = Saylex(system_lexicon=False)
    names.add("Zyx", phones="ˈzɪks")
    assert names.missing("zyx and qux, qux") == [("qux", 2), ("and", 1)]
    names.export_file(tmp_path / "out.dict", "cmudict")
    names.remove("zyx")
    with pytest.raises(saylex.LexiconError):
        names.say("zyx")
    names.undo()
    assert names.import_file(tmp_path / "out.dict").duplicates == 1
    assert [entry.phones for entry in names.lookup("ZYX")] == [("Z", "IH1", "K", "S")]


def test_dry_batch_stores_nothing(tmp_path, example, lexicon_path):
    (tmp_path / "words.tsv").write_text(f"word\taudio\nSiobhan\t{example}\nNobody\tabsent.wav\n")
    first, second = Saylex(dry_run=True).batch(tmp_path / "words.tsv")
    assert (first["word"], "error" in second) == ("Siobhan", True)
    assert not lexicon_path.exists()


def test_released_names_stay():
    released = """Alignment Audio AudioError CancelledError Candidate Choice Decision Enrollment
    Entry FileError Grammar GrammarAuthor GrammarError Guess LexiconError ModelError Recogniser
    Recognition Reference Repeat Rule Saylex SaylexError Special Tag Verdict decide
    grammar_statistics load_grammar parse_phones read_audio read_examples respell save_grammar
    to_ipa to_xsampa""".split()
    assert set(released) <= set(saylex.__all__) <= set(vars(saylex))


def test_say_never_overwrites_the_lexicon(tmp_path):
    path = tmp_path / "names.sqlite"
    with saylex.Saylex(path) as names:
        names.add("zorb", phones="Z AO1 R B")
        with pytest.raises(saylex.SaylexError):
            names.say("zorb", path)
        assert [entry.word for entry in names.entries()] == ["zorb"]


def test_notations_take_phones_in_any_form():
    assert saylex.to_ipa("K AE1 T") == saylex.to_ipa(["K", "AE1", "T"]) == "ˈkæt"
    assert saylex.respell("ʃɪˈvɔn") == "shih-VAWN"
    with pytest.raises(saylex.LexiconError):
        saylex.to_xsampa(("QQ",))
