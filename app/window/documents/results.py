"""Search results, beside the text of the chosen one."""

import re
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QUrl, Signal
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QHeaderView, QPlainTextEdit, QSplitter, QTreeWidgetItem

from app.window.jobs import LatestJob
from app.window.services import Services
from app.window.widgets.buttons import button
from app.window.widgets.labels import label, plain_tip
from app.window.widgets.layout import column, panel, row
from app.window.widgets.tables import table
from grammar.documents.analysis.filters import read_document
from grammar.documents.retrieval.search import SearchResult

_PREVIEW_CHARACTERS = 20_000
_LINE_BREAK = re.compile(r"(?<=\S)\n(?=\S)")  # within a paragraph, which is wrapped afresh


class Results(QSplitter):
    failed = Signal(str)

    def __init__(self, services: Services) -> None:
        super().__init__(childrenCollapsible=False, handleWidth=16)
        self._reading = LatestJob(services.jobs)
        self._folder = Path()
        self._results: Sequence[SearchResult] = ()
        self.list = table(("Title", "File"), "Matching documents")
        self.list.header().setStretchLastSection(False)
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.list.setColumnWidth(1, self.fontMetrics().averageCharWidth() * 22)
        self.title = label(role="heading")
        self.open_button = button("Open", self._open, tip="Open the file in its usual program")
        self.text = QPlainTextEdit(readOnly=True)
        self.text.setAccessibleName("Text of the document")
        heading = row(self.title, self.open_button)
        heading.setStretch(0, 1)
        self.addWidget(self.list)
        self.addWidget(panel(column(heading, self.text)))
        self.setSizes([1000, 1000])
        self.list.currentItemChanged.connect(self._preview)
        self.list.itemActivated.connect(self._open)

    def show_results(self, folder: Path, results: Sequence[SearchResult]) -> None:
        self.list.clear()
        self._folder, self._results = folder, results
        for result in results:
            item = QTreeWidgetItem(self.list, [result.title, result.document])
            item.setToolTip(0, plain_tip(result.title))
            item.setToolTip(1, plain_tip(result.document))
        if best := self.list.topLevelItem(0):
            self.list.setCurrentItem(best)

    def _chosen(self) -> SearchResult | None:
        item = self.list.currentItem()
        place = self.list.indexOfTopLevelItem(item) if item else -1
        return self._results[place] if place >= 0 else None

    def _preview(self) -> None:
        if result := self._chosen():
            path = self._folder / result.document
            self.title.setText(result.title)
            self.text.setPlainText(result.opening)
            self._reading.start(
                lambda _: _beginning(read_document(path).text),
                on_done=self.text.setPlainText,
                on_error=self.text.setPlainText,
            )

    def _open(self) -> None:
        if result := self._chosen():
            path = self._folder / result.document
            if not path.exists():
                self.failed.emit(f"{path} is gone. Press Update to index the folder again.")
            elif not QDesktopServices.openUrl(QUrl.fromLocalFile(path)):
                self.failed.emit(f"No program opens {path}. Open it from your file manager.")


def _beginning(text: str) -> str:
    is_cut = len(text) > _PREVIEW_CHARACTERS
    return (
        _LINE_BREAK.sub(" ", text[:_PREVIEW_CHARACTERS])
        + "…\n\n(Open the file to read the rest.)" * is_cut
    )
