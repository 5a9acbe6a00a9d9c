"""The pages' place in the window, and the menu actions that lead to them."""

from functools import partial

from PySide6.QtWidgets import QWidget

from app.window.registry import MenuAction, Page
from app.window.services import Services


def _queue_page(services: Services) -> QWidget:
    from app.window.curating.queue_page import QueuePage

    return QueuePage(services)


def _curate_page(services: Services) -> QWidget:
    from app.window.curating.page import CuratePage

    return CuratePage(services)


def _open(name: str, services: Services) -> None:
    from app.window.curating.page import CuratePage

    services.open_page("curate")
    if services.window and (page := services.window.findChild(CuratePage)):
        page.open_tool(name).begin()


PAGES = [
    Page("queue", "Record a list", icon="queue", order=50, build=_queue_page),
    Page("curate", "Curate", icon="curate", order=60, build=_curate_page),
]
ACTIONS = [
    MenuAction("File", "&Import a Lexicon…", partial(_open, "Import"), "Ctrl+I", order=20),
    MenuAction("File", "&Export the Lexicon…", partial(_open, "Export"), "Ctrl+Shift+E", order=21),
    MenuAction("File", "&Compare and Merge…", partial(_open, "Compare"), order=22),
    MenuAction("File", "&Back Up or Restore…", partial(_open, "Backup"), order=23),
    MenuAction("Tools", "Find &Missing Words…", partial(_open, "Missing words"), order=20),
    MenuAction("Tools", "Enroll a &Batch…", partial(_open, "Batch"), order=21),
    MenuAction("Tools", "&Verify…", partial(_open, "Verify"), order=22),
]
