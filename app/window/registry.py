"""How a subfolder adds pages and menu actions: its register.py lists PAGES and ACTIONS."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Literal

from PySide6.QtWidgets import QWidget

from app.window.services import Services


@dataclass(frozen=True, slots=True)
class Page:
    """A screen of the window, built on its first visit.

    The widget may have `take_files(paths)` for dropped files and `toggle_recording()` for Space.
    """

    name: str
    title: str
    icon: str
    order: int
    build: Callable[[Services], QWidget]


@dataclass(frozen=True, slots=True)
class MenuAction:
    menu: Literal["File", "Edit", "Tools"]
    text: str
    run: Callable[[Services], object]
    shortcut: str = ""
    order: int = 50  # a separator stands between one ten and the next


def registered_pages() -> list[Page]:
    pages = [page for module in _modules() for page in getattr(module, "PAGES", ())]
    return sorted(pages, key=lambda page: page.order)


def registered_actions() -> list[MenuAction]:
    actions = [action for module in _modules() for action in getattr(module, "ACTIONS", ())]
    return sorted(actions, key=lambda action: action.order)


def _modules() -> list[ModuleType]:
    files = sorted(Path(__file__).parent.glob("*/register.py"))
    return [import_module(f"{__package__}.{file.parent.name}.register") for file in files]
