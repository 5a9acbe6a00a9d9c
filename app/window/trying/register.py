"""Adds the page "Try it" to the window."""

from PySide6.QtWidgets import QWidget

from app.window.registry import Page
from app.window.services import Services


def _build(services: Services) -> QWidget:
    from app.window.trying.page import TryPage

    return TryPage(services)


PAGES = [Page("try", "Try it", icon="try", order=40, build=_build)]
