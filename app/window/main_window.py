"""The window's frame: the list of pages, the page in view, and the messages around it."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QMainWindow, QWidget

from app.window.icons import icon
from app.window.menus import build_menus
from app.window.registry import Page, registered_pages
from app.window.services import Services
from app.window.voice_download import VoiceDownload
from app.window.widgets.banner import Banner
from app.window.widgets.layout import column, panel, row

_NOTICE_MILLISECONDS = 8000


class MainWindow(QMainWindow):
    def __init__(self, services: Services) -> None:
        super().__init__()
        self.services = services
        services.window = self
        self.pages = registered_pages()
        self._built: dict[str, QWidget] = {}
        self.banner = Banner()
        self.banner.setObjectName("across")
        self.download = VoiceDownload(services, self.banner)
        self._navigation = _navigation(self.pages)
        self._content = column(self.banner, spacing=0)
        self.setCentralWidget(panel(row(_sidebar(self._navigation), self._content, spacing=0)))
        self.statusBar().setSizeGripEnabled(False)
        self.statusBar().addPermanentWidget(self.download)
        self.setWindowTitle(_title(services))
        self.setWindowIcon(icon("saylex"))
        self.setAcceptDrops(True)
        build_menus(self, services, self.pages, self.toggle_recording)

        self._navigation.currentRowChanged.connect(self._show_page)
        services.page_wanted.connect(self.open_page)
        services.reported.connect(self.banner.fail)
        services.noticed.connect(self._notify)
        self._restore_geometry()
        self._navigation.setCurrentRow(0)

    def page(self, name: str) -> QWidget:
        """Return a page, building it if it has not been visited."""
        if name not in self._built:
            page = next(page for page in self.pages if page.name == name)
            widget = self._built[name] = page.build(self.services)
            widget.setAccessibleName(page.title)
            widget.hide()
            self._content.addWidget(widget, 1)
        return self._built[name]

    def current_page(self) -> QWidget:
        return self.page(self.pages[self._navigation.currentRow()].name)

    def open_page(self, name: str) -> None:
        self._navigation.setCurrentRow([page.name for page in self.pages].index(name))
        self.current_page().setFocus()

    def toggle_recording(self) -> None:
        if toggle := getattr(self.current_page(), "toggle_recording", None):
            toggle()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self.toggle_recording()
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_files(event) and hasattr(self.current_page(), "take_files"):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if take_files := getattr(self.current_page(), "take_files", None):
            event.acceptProposedAction()
            take_files(_dropped_files(event))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.services.settings.store.setValue("geometry", self.saveGeometry())
        self.hide()  # at once, however long the last job takes to stop
        self.services.close()

    def _show_page(self, position: int) -> None:
        keep_focus = self._navigation.hasFocus()
        shown = self.page(self.pages[position].name)
        for widget in self._built.values():
            widget.hide()
        self.banner.clear()
        shown.show()
        if not keep_focus:
            shown.setFocus()

    def _notify(self, text: str) -> None:
        self.statusBar().showMessage(text, _NOTICE_MILLISECONDS)

    def _restore_geometry(self) -> None:
        saved = self.services.settings.store.value("geometry")
        if not (isinstance(saved, QByteArray) and self.restoreGeometry(saved)):
            self.resize(QSize(1240, 820).boundedTo(self.screen().availableSize() * 0.94))


def _title(services: Services) -> str:
    if services.options.dry_run:
        return "saylex (dry run: nothing is kept)"
    return f"{services.lexicon.user.path.name} – saylex"


def _navigation(pages: list[Page]) -> QListWidget:
    view = QListWidget()
    view.setAccessibleName("Pages")
    view.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    view.setIconSize(QSize(18, 18))
    view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    for page in pages:
        item = QListWidgetItem(icon(page.icon), page.title, view)
        item.setSizeHint(QSize(0, view.fontMetrics().height() + 22))
    widest = max(view.fontMetrics().horizontalAdvance(page.title) for page in pages)
    view.setFixedWidth(widest + 64)
    return view


def _sidebar(navigation: QListWidget) -> QFrame:
    frame = QFrame()
    frame.setObjectName("sidebar")
    layout = column(navigation)
    layout.setContentsMargins(8, 14, 8, 8)
    frame.setLayout(layout)
    frame.setFixedWidth(navigation.maximumWidth() + 17)
    return frame


def _dropped_files(event: QDropEvent) -> list[Path]:
    return [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
