"""The page of the curator's tools, one to a tab."""

from pathlib import Path

from PySide6.QtWidgets import QTabWidget, QWidget

from app.window.curating.backup import BackupTool
from app.window.curating.batch import BatchTool
from app.window.curating.compare import CompareTool
from app.window.curating.exporting import ExportTool
from app.window.curating.importing import ImportTool
from app.window.curating.missing import MissingTool
from app.window.curating.tool import Tool
from app.window.curating.verify import VerifyTool
from app.window.services import Services
from app.window.widgets.layout import page_layout


class CuratePage(QWidget):
    def __init__(self, services: Services) -> None:
        super().__init__()
        self._tools: dict[str, Tool] = {
            "Import": ImportTool(services),
            "Missing words": MissingTool(services),
            "Batch": BatchTool(services),
            "Verify": VerifyTool(services),
            "Compare": CompareTool(services),
            "Export": ExportTool(services),
            "Backup": BackupTool(services),
        }
        self._tabs = QTabWidget()
        self._tabs.tabBar().setAccessibleName("Tools")
        for name, tool in self._tools.items():
            self._tabs.addTab(tool, name)
        subtitle = "Bring a lexicon in, fill its gaps, check it, and take it out again."
        page_layout(self, "Curate", subtitle).addWidget(self._tabs, 1)
        self.setFocusProxy(self._tabs)

    def open_tool(self, name: str) -> Tool:
        self._tabs.setCurrentWidget(self._tools[name])
        return self._tools[name]

    def take_files(self, paths: list[Path]) -> None:
        tool = list(self._tools.values())[self._tabs.currentIndex()]
        if paths and not tool.progress.busy:
            tool.take_files(paths)
