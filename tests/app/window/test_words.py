import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QMessageBox

from app.window.words.word_list import Query, WordList
from lexicon.entries import Entry

ENTRIES = [
    Entry("Zoë", ("Z", "OW1", "IY0"), confidence=0.9),
    Entry("Mesozoe", ("M", "EH1", "Z", "OW0"), confidence=0.3, status="verified"),
    Entry("O’Dwyer", ("OW0", "D", "W", "AY1", "ER0")),
]


@pytest.fixture
def page(make_services, make_window, qtbot):
    services = make_services("--no-system-lexicon")
    for entry in ENTRIES:
        services.lexicon.user.add(entry)
    window = make_window(services)
    services.open_page("words")
    qtbot.waitUntil(lambda: services.jobs.idle, timeout=60_000)
    return window.page("words")


def shown(page):
    model = page.table.entries
    return [model.entry(row).word for row in range(min(model.rowCount(), 5))]


@pytest.mark.parametrize(
    ("query", "words"),
    [
        (Query(), ["Mesozoe", "O’Dwyer", "Zoë"]),
        (Query("zoe"), ["Zoë", "Mesozoe"]),
        (Query("O'D"), ["O’Dwyer"]),
        (Query("/Z OW"), ["Mesozoe", "Zoë"]),
        (Query("/dwaɪ/"), ["O’Dwyer"]),
        (Query("/QQ"), []),
        (Query(sort="confidence", descending=True), ["Zoë", "Mesozoe", "O’Dwyer"]),
    ],
)
def test_queries(query, words):
    assert [ENTRIES[row].word for row in WordList(ENTRIES).select(query)] == words


@given(st.lists(st.text("abc", min_size=1, max_size=4)), st.text("abc", max_size=2), st.booleans())
def test_a_search_finds_each_match_once(words, text, descending):
    rows = WordList(Entry(word, ("AH1",)) for word in words).select(
        Query(text, None, "word", descending)
    )
    assert sorted(rows) == [row for row, word in enumerate(words) if text in word]


def test_filtering_sorting_and_removing(page, press, qtbot):
    page.filter.setCurrentText("Unreviewed")
    page.table.horizontalHeader().setSortIndicator(0, Qt.SortOrder.DescendingOrder)
    assert shown(page) == ["Zoë", "O’Dwyer"]
    press("Down", "Del")
    qtbot.waitUntil(lambda: shown(page) == ["O’Dwyer"], timeout=30_000)
    press("Ctrl+Z")
    qtbot.waitUntil(lambda: shown(page) == ["Zoë", "O’Dwyer"], timeout=30_000)


def test_a_word_that_a_command_adds_appears(page, cli, qtbot):
    cli("add", "Aoife", "--phones", "IY1 F AH0")
    qtbot.waitUntil(lambda: "Aoife" in shown(page), timeout=30_000)


def test_user_and_system_words_are_apart_and_a_selected_word_plays(
    virtual_microphone, window, services, press, settle, qtbot
):
    services.lexicon.user.add(Entry("tomatoey", ("T", "OW1")))
    press("Ctrl+F")
    settle()
    page = window.current_page()
    assert int(page.tabs.tabText(1).split("(")[1].strip(")").replace(",", "")) > 135_000
    qtbot.keyClicks(page.search, "tomato")
    assert shown(page) == ["tomatoey"]
    page.tabs.setCurrentIndex(1)
    assert shown(page)[:3] == ["tomato", "tomato", "tomatoe"]
    with qtbot.waitSignal(services.player.played, timeout=30_000):
        press("Down")


@pytest.mark.parametrize(("answer", "left"), [("Cancel", 3), ("Erase", 2)])
def test_erasing_asks_first(page, press, click, qtbot, answer, left):
    press("Down")
    QTimer.singleShot(0, lambda: click(page.findChild(QMessageBox), answer))
    click(page, "Erase for good…")
    qtbot.waitUntil(lambda: len(shown(page)) == left, timeout=30_000)
