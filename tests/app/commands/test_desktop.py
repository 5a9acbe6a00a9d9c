import os
import shlex
from configparser import ConfigParser

from app.commands.desktop import exec_argument


def test_the_entry_is_installed_and_removed(cli, tmp_path, monkeypatch):
    data = tmp_path / "data"
    monkeypatch.setenv("XDG_DATA_HOME", str(data))
    assert cli("desktop-entry", "--dry-run").status == 0
    assert not data.exists()

    cli("desktop-entry")
    entry = ConfigParser(interpolation=None)
    entry.read(data / "applications" / "saylex.desktop")
    (program,) = shlex.split(entry["Desktop Entry"]["Exec"])
    assert os.access(program, os.X_OK)
    assert (data / "icons/hicolor/scalable/apps/saylex.svg").read_text().startswith("<svg")

    cli("desktop-entry", "--remove")
    assert not [path for path in data.rglob("*") if path.is_file()]


def test_reserved_characters_in_the_path_are_quoted():
    assert exec_argument("/a b/$1/100%") == r'"/a b/\\$1/100%%"'
