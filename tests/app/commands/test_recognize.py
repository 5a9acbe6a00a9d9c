import json
import subprocess
import sys

import pytest

MAIN = "import sys; from app.cli import main; sys.exit(main())"


@pytest.fixture
def grammar(tmp_path):
    path = tmp_path / "g.gram"
    path.write_text("#JSGF V1.0; grammar g; public <command> = stop {0} | go {1} | stomp {2};")
    return path


@pytest.fixture
def stop(shared):
    return shared / "speech/commands/095.flac"


def test_each_file_gets_a_line_and_a_bad_one_stops_nothing(cli, grammar, stop):
    other = stop.with_name("036.flac")
    run = cli("recognize", grammar, stop, grammar, other, "--json", "--nbest", 2)
    right, bad, outside = run.records
    assert run.status == 1
    assert (right["audio"], right["text"], right["final"]) == (str(stop), "stop", True)
    assert right["tags"] == [{"name": "command", "value": "0", "word_index": 0}]
    assert [each["text"] for each in right["candidates"]] == ["stop", "stomp"]
    assert bad.keys() == {"error", "audio"}
    assert (outside["text"], outside["tags"]) == ("", [])


def test_streaming_adds_lines_before_the_same_result(cli, grammar, stop):
    *partials, final = cli("recognize", grammar, stop, "--json", "--stream").records
    (offline,) = cli("recognize", grammar, stop, "--json").records
    assert final | {"stability": 1} == offline
    assert [(p["final"], p["seconds"]) for p in partials[:2]] == [(False, 0.2), (False, 0.4)]


def test_the_users_own_words_are_a_grammar(cli, stop):
    cli("add", "Stahp", "--phones", "S T AA1 P")
    assert f"{stop}: Stahp" in cli("recognize", "builtin:words", stop).out


def test_without_audio_it_listens(virtual_microphone, grammar, stop):
    virtual_microphone.play_when_recording(stop)
    command = [sys.executable, "-c", MAIN, "recognize", grammar, "--once", "--json"]
    run = subprocess.run(command, capture_output=True, timeout=180, check=True)
    assert json.loads(run.stdout)["text"] == "stop"


def test_a_grammar_without_a_sentence_is_refused_and_another_rule_can_start(cli, grammar, stop):
    grammar.write_text("#JSGF V1.0; public <endless> = go <endless>; <halt> = stop;")
    assert "g.gram: it has no sentence" in cli("recognize", grammar, stop).err
    assert f"{stop}: stop" in cli("recognize", grammar, stop, "--rule", "halt").out
