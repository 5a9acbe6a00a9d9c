"""The menu bar: the window's own actions, and those that subfolders register."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from app.window.help import show_about, show_keys
from app.window.phone_text import NOTATIONS
from app.window.preferences import THEMES, Preferences
from app.window.registry import Page, registered_actions
from app.window.services import Services
from app.window.settings import Settings
from app.window.undo import UndoActions

_Key = QKeySequence.StandardKey


def build_menus(
    window: QMainWindow, services: Services, pages: Sequence[Page], record: Callable[[], None]
) -> None:
    bar = window.menuBar()
    file, edit, view, tools, help_ = (
        bar.addMenu(title) for title in ("&File", "&Edit", "&View", "&Tools", "&Help")
    )
    undo = UndoActions(services, window)
    edit.addActions([undo.undo_action, undo.redo_action])
    _add(tools, "&Record or Stop", record, "Ctrl+R")
    _add_registered({"File": file, "Edit": edit, "Tools": tools}, services)

    file.addSeparator()
    _add(file, "&Quit", window.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)
    edit.addSeparator()
    preferences = _add(edit, "&Preferences…", lambda: Preferences(services).open(), "Ctrl+,")
    preferences.setMenuRole(QAction.MenuRole.PreferencesRole)

    for number, page in enumerate(pages, 1):
        _add(view, page.title, partial(services.open_page, page.name), f"Ctrl+{number}")
    view.addSeparator()
    _add_choice(view.addMenu("&Phones"), services.settings, "notation", NOTATIONS)
    _add_choice(view.addMenu("&Appearance"), services.settings, "theme", THEMES)

    _add(help_, "&Keys", lambda: show_keys(window), _Key.HelpContents)
    about = _add(help_, "&About saylex", lambda: show_about(window, services.lexicon.user.path))
    about.setMenuRole(QAction.MenuRole.AboutRole)


def _add(menu: QMenu, text: str, run: Callable[[], object], key: str | _Key = "") -> QAction:
    action = menu.addAction(text)
    action.setShortcut(QKeySequence(key))
    action.triggered.connect(lambda: run())
    return action


def _add_registered(menus: dict[str, QMenu], services: Services) -> None:
    groups: dict[str, int] = {}
    for action in registered_actions():
        menu = menus[action.menu]
        if groups.get(action.menu) != action.order // 10 and not menu.isEmpty():
            menu.addSeparator()
        groups[action.menu] = action.order // 10
        _add(menu, action.text, partial(action.run, services), action.shortcut)


def _add_choice(menu: QMenu, settings: Settings, name: str, options: dict[str, str]) -> None:
    group = QActionGroup(menu)
    for value, caption in options.items():
        action = _add(menu, caption, partial(setattr, settings, name, value))
        action.setCheckable(True)
        action.setData(value)
        group.addAction(action)

    def tick() -> None:
        for action in group.actions():
            action.setChecked(action.data() == getattr(settings, name))

    menu.aboutToShow.connect(tick)
