"""Adds the page "Documents" to the window."""

from PySide6.QtWidgets import QWidget

from app.window.registry import Page
from app.window.services import Services


def _build(services: Services) -> QWidget:
    from app.window.documents.page import DocumentsPage

    return DocumentsPage(services)


PAGES = [Page("documents", "Documents", icon="documents", order=80, build=_build)]
