"""Exporting the user lexicon, with a list of what the format could not hold."""

from pathlib import Path

from app.window.curating.results import Line, Results
from app.window.curating.tool import Tool, counted, drop_down, sentence
from app.window.phone_text import NOTATIONS
from app.window.services import Services
from app.window.widgets.buttons import button
from app.window.widgets.dialogs import choose_target
from app.window.widgets.labels import label
from app.window.widgets.layout import STRETCH, row
from lexicon.exporting import ExportReport, export_lexicon
from lexicon.formats.registry import FORMATS

_EXPLANATION = (
    "Write your words to a file that a recogniser or a voice loads unchanged. Whatever the format "
    "cannot hold is listed below."
)


class ExportTool(Tool):
    def __init__(self, services: Services) -> None:
        super().__init__(services)
        self.format = drop_down("Format", {name: each.title for name, each in FORMATS.items()})
        self.alphabet = drop_down("Phone alphabet", {})
        self.results = Results({"What the format could not hold": 20}, "Remarks on the export", "")
        export = button("Export…", self._choose, icon="export", primary=True)
        self.lay_out(
            _EXPLANATION,
            [row(label("Format", wrap=False), self.format, self.alphabet, export, STRETCH)],
            [self.results],
        )
        self.format.currentIndexChanged.connect(self._offer_alphabets)
        self._offer_alphabets()

    def export(self, path: Path) -> None:
        lexicon, format = self.services.lexicon, self.format.currentData()
        alphabet = self.alphabet.currentData()
        self.results.show_lines([])
        self.run(
            f"Writing {path.name}…",
            lambda progress: export_lexicon(
                lexicon, path, format, alphabet=alphabet, progress=progress
            ),
            lambda report: self._show(path, report),
            if_stopped="The export was stopped.",
        )

    def _offer_alphabets(self) -> None:
        self.alphabet.clear()
        for name in FORMATS[self.format.currentData()].alphabets:
            self.alphabet.addItem(NOTATIONS[name], name)
        self.alphabet.setVisible(self.alphabet.count() > 1)

    def _choose(self) -> None:
        chosen = FORMATS[self.format.currentData()]
        filter = f"{chosen.title} (*{chosen.extension});;All files (*)"
        if path := choose_target(self.services, "Export", f"lexicon{chosen.extension}", filter):
            self.export(path)

    def _show(self, path: Path, report: ExportReport) -> None:
        self.results.show_lines([Line((sentence(warning),)) for warning in report.warnings])
        amount = f"{counted(report.pronunciations, 'pronunciation')} of "
        text = f"Wrote {amount}{counted(report.words, 'word')} to {path.name}."
        if report.warnings:
            self.banner.warn(f"{text} The format could not hold everything.")
        else:
            self.banner.succeed(f"{text} Nothing was left out.")
