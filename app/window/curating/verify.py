"""Ranking pronunciations by how likely they are to be wrong."""

from pathlib import Path

from app.window.curating.results import Line, Results
from app.window.curating.tool import Tool, counted, sentence
from app.window.services import Services
from app.window.widgets.buttons import button
from app.window.widgets.dialogs import choose_file
from app.window.widgets.layout import STRETCH, row
from base.progress import Progress
from lexicon.batches.workers import open_workers
from lexicon.records import Record
from lexicon.verifying.sources import rows_to_verify
from lexicon.verifying.verifier import verify_lexicon, verify_rows, worst_first

_EXPLANATION = (
    "Check each pronunciation against its recordings. Where there are none, look for unknown "
    "phones, missing stress, duplicates, and phones far from the spelling. The most suspect come "
    "first, here and in the review queue."
)


class VerifyTool(Tool):
    def __init__(self, services: Services) -> None:
        super().__init__(services)
        self.results = Results(
            {"Suspicion": 8, "Word": 16, "Phones": 28, "Remarks": 20},
            "Pronunciations, the most suspect first",
            "Verify your lexicon, or drop a manifest or a lexicon file here.",
        )
        self.verify_button = button("Verify my lexicon", self.verify, icon="check", primary=True)
        file = button("Verify a file…", self._choose, tip="A manifest, or a lexicon file")
        self.review_button = button("Open the review queue", lambda: services.open_page("review"))
        self.lay_out(
            _EXPLANATION,
            [row(self.verify_button, file, STRETCH)],
            [self.results, row(STRETCH, self.review_button)],
        )
        self.results.activated.connect(self._check)

    def take_files(self, paths: list[Path]) -> None:
        self.verify(paths[0])

    def verify(self, path: Path | None = None) -> None:
        services = self.services

        def work(progress: Progress) -> list[Line]:
            with open_workers(jobs=services.options.jobs, enroller=services.enroller) as workers:
                if path is None:
                    records = verify_lexicon(services.lexicon, workers, progress)
                else:
                    rows = rows_to_verify(path)
                    records = worst_first(verify_rows(services.lexicon, rows, workers, progress))
            return list(map(_line, records))

        self.results.show_lines([])
        self.run(f"Verifying {path.name if path else 'your lexicon'}…", work, self._show)

    def _choose(self) -> None:
        if path := choose_file(self.services, "Verify a manifest or a lexicon", "All files (*)"):
            self.verify(path)

    def _show(self, lines: list[Line]) -> None:
        self.services.lexicon_changed.emit()
        self.results.show_lines(lines)
        checked = counted(len(lines), "pronunciation")
        if flagged := sum(bool(line.tone) for line in lines):
            self.banner.warn(f"{flagged:,} of {checked} flagged. Open one to examine it.")
        elif lines:
            self.banner.succeed(f"{checked} checked, and none flagged.")
        else:
            self.banner.inform("Your lexicon is empty. Add or import some words first.")

    def _check(self) -> None:
        for line in self.results.selected()[:1]:
            _, word, phones, _ = line.cells
            entries = self.services.lexicon.lookup(word)
            if entry := next((each for each in entries if " ".join(each.phones) == phones), None):
                self.services.check_entry(entry)
            else:
                self.services.notify(f"This pronunciation of {word} is not in your lexicon.")


def _line(record: Record) -> Line:
    if "error" in record:
        return Line(("", record["word"], "", sentence(record["cause"])), "bad")
    remarks = sentence("; ".join(problem["message"] for problem in record["problems"]))
    cells = (f"{record['suspicion']:.2f}", record["word"], " ".join(record["phones"]), remarks)
    return Line(cells, "warning" if remarks else "")
