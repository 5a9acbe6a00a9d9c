"""Comparing the user lexicon with another, and merging the other in."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from app.window.curating.results import Line, Results
from app.window.curating.tool import Tool, counted, drop_down
from app.window.services import Services
from app.window.widgets.buttons import button
from app.window.widgets.dialogs import choose_file
from app.window.widgets.labels import label
from app.window.widgets.layout import STRETCH, panel, row
from base.progress import Progress
from lexicon.merging import Difference, MergeReport, compare_with, merge
from speech.phones import Phones

_EXPLANATION = (
    "See how your lexicon differs from a lexicon file or another saylex lexicon, and merge that "
    "one in. A conflict is a word that the two pronounce differently."
)
_KINDS = {"conflict": "Conflict", "theirs": "Only theirs", "ours": "Only yours"}
_POLICIES = {"both": "Keep both", "ours": "Keep mine", "theirs": "Take theirs"}


class CompareTool(Tool):
    def __init__(self, services: Services) -> None:
        super().__init__(services)
        self._path = Path()
        self.results = Results(
            {"Word": 16, "Yours": 32, "Theirs": 32, "Difference": 10},
            "Differences, conflicts first",
            "Drop another lexicon here.",
        )
        self.policy = drop_down("What to do with conflicts", _POLICIES)
        self.merge_button = button("Merge into my lexicon", self._merge)
        self._merging = panel(row(label("Conflicts", wrap=False), self.policy, self.merge_button))
        self._merging.setEnabled(False)
        choose = button("Choose a lexicon…", self.begin, icon="folder", primary=True)
        self.lay_out(_EXPLANATION, [row(choose, STRETCH, self._merging)], [self.results])

    def begin(self) -> None:
        if not self.progress.busy and (
            path := choose_file(self.services, "Compare with a lexicon", "All files (*)")
        ):
            self.take_files([path])

    def take_files(self, paths: list[Path]) -> None:
        lexicon, path = self.services.lexicon, paths[0]

        def work(progress: Progress) -> list[Line]:
            return _lines(compare_with(lexicon, path, progress=progress))

        self._path = path
        self._merging.setEnabled(False)
        self.results.show_lines([])
        self.run(f"Comparing with {path.name}…", work, self._show_differences)

    def _show_differences(self, lines: list[Line]) -> None:
        self.results.show_lines(lines)
        kinds = Counter(line.subject for line in lines)
        self._merging.setEnabled(bool(kinds["conflict"] or kinds["theirs"]))
        if not lines:
            self.banner.succeed(f"Your lexicon and {self._path.name} agree on every word.")
            return
        (self.banner.warn if kinds["conflict"] else self.banner.inform)(
            f"{counted(kinds['conflict'], 'conflict')}, {counted(kinds['theirs'], 'word')} only in "
            f"{self._path.name}, and {kinds['ours']:,} only in your lexicon."
        )

    def _merge(self) -> None:
        lexicon, path, prefer = self.services.lexicon, self._path, self.policy.currentData()
        self.run(
            f"Merging {path.name}…",
            lambda progress: merge(lexicon, path, prefer=prefer, progress=progress),
            self._show_merge,
            if_stopped="The merge was stopped.",
        )

    def _show_merge(self, report: MergeReport) -> None:
        self.services.lexicon_changed.emit()
        self._merging.setEnabled(False)
        settled = f"Settled: {self.policy.currentText().lower()}"
        conflicts = (line for line in self.results.lines if line.subject == "conflict")
        self.results.show_lines([Line((*line.cells[:-1], settled), "muted") for line in conflicts])
        text = f"Added {counted(report.added, 'pronunciation')}, and removed {report.removed:,}."
        self.banner.succeed(" ".join([text, "One Undo takes the merge back.", *report.warnings]))


def _lines(differences: Iterable[Difference]) -> list[Line]:
    order = list(_KINDS)
    return [
        Line(
            (each.word, _variants(each.ours), _variants(each.theirs), _KINDS[each.kind]),
            "warning" if each.kind == "conflict" else "muted",
            each.kind,
        )
        for each in sorted(differences, key=lambda each: order.index(each.kind))
    ]


def _variants(pronunciations: Iterable[Phones]) -> str:
    return "  |  ".join(map(" ".join, pronunciations))
