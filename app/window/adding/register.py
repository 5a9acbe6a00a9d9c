"""The page's place in the window."""

from app.window.adding.page import AddPage
from app.window.registry import MenuAction, Page
from app.window.services import Services


def _open_recordings(services: Services) -> None:
    services.open_page("add")
    if services.window and (page := services.window.findChild(AddPage)):
        page.choose_files()


PAGES = [Page("add", "Add a word", icon="add", order=10, build=AddPage)]
ACTIONS = [
    MenuAction("File", "&New Word", lambda services: services.offer_word(""), "Ctrl+N", order=0),
    MenuAction("File", "&Use a Recording…", _open_recordings, "Ctrl+O", order=1),
]
