"""The page's place in the window."""

from app.window.registry import MenuAction, Page
from app.window.services import Services
from app.window.words.page import WordsPage


def _find(services: Services) -> None:
    services.open_page("words")  # which puts the focus in the search field


PAGES = [Page("words", "Words", icon="words", order=20, build=WordsPage)]
ACTIONS = [MenuAction("Edit", "&Find a Word", run=_find, shortcut="Ctrl+F", order=10)]
