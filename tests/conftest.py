from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of real recordings, lexicons and grammars that lies beside the checkout."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("the reference data in ../shared is absent")
    return folder


@pytest.fixture(autouse=True)
def lexicon_path(tmp_path, monkeypatch):
    """Keep every test away from the real user lexicon."""
    path = tmp_path / "store" / "lexicon.sqlite"
    monkeypatch.setenv("SAYLEX_LEXICON", str(path))
    return path
