"""The page's place in the window."""

from app.window.checking.page import CheckPage
from app.window.registry import Page

PAGES = [Page("review", "Check", icon="review", order=30, build=CheckPage)]
