"""The list of pages at the window's edge."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem

from app.window.icons import icon
from app.window.pages import PAGES
from app.window.widgets.layout import column


class Sidebar(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("sidebar")
        self.list = QListWidget()
        self.list.setAccessibleName("Pages")
        self.list.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.list.setIconSize(QSize(18, 18))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        metrics = self.fontMetrics()
        for page in PAGES:
            item = QListWidgetItem(icon(page.name), page.title, self.list)
            item.setSizeHint(QSize(0, metrics.height() + 22))
        layout = column(self.list)
        layout.setContentsMargins(8, 14, 8, 8)
        self.setLayout(layout)
        self.setFixedWidth(max(metrics.horizontalAdvance(page.title) for page in PAGES) + 72)
