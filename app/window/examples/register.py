"""Adds the page "Examples" to the window."""

from PySide6.QtWidgets import QWidget

from app.window.registry import Page
from app.window.services import Services


def _build(services: Services) -> QWidget:
    from app.window.examples.page import ExamplesPage

    return ExamplesPage(services)


PAGES = [Page("examples", "Examples", icon="examples", order=70, build=_build)]
