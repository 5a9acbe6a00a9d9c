"""The page "Examples": write examples, generate their grammar, and try it."""

from pathlib import Path

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QComboBox, QSplitter, QWidget

from app.window.examples.editor import ExamplesEditor
from app.window.services import Services
from app.window.trying.grammar_trial import GrammarTrial
from app.window.widgets.banner import Banner
from app.window.widgets.buttons import button
from app.window.widgets.dialogs import choose_file, choose_target, confirm
from app.window.widgets.labels import label
from app.window.widgets.layout import STRETCH, column, page_layout, panel, row
from grammar.authoring.examples import Examples
from grammar.authoring.examples_file import read_examples, write_examples
from grammar.formats.files import save_grammar
from speech.audio import AUDIO_SUFFIXES

_EXAMPLES_FILTER = "Examples (*.toml);;All files (*)"
_GRAMMAR_FILTER = "SRGS (*.grxml);;JSGF (*.jsgf);;SAPI 5 (*.xml);;Compiled (*.slg)"
_PATH_SETTING = "examples/path"
_DRAFT_SETTING = "examples/draft-1"  # another layout needs another name


class ExamplesPage(QWidget):
    def __init__(self, services: Services) -> None:
        super().__init__()
        self._services = services
        self._path = Path(str(services.settings.store.value(_PATH_SETTING, "examples.toml")))
        self._saved = Examples()
        self.banner = Banner()
        self.open_button = button("Open…", self._choose, icon="folder")
        self.save_button = button("Save examples…", self._save)
        self.export_button = button("Save grammar…", self._export, icon="export")
        self.editor = ExamplesEditor()
        self.asking = QComboBox()
        self.asking.setAccessibleName("Prompt to generate the grammar for")
        self.generate_button = button("Generate", self.generate, primary=True)
        self.outdated = label("The examples have changed. Press Generate again.", "warning")
        self.trial = GrammarTrial(
            services, "Write some examples, then press Generate.", narrow=True
        )
        self._lay_out()

        self.editor.changed.connect(self._follow_edit)
        self.asking.activated.connect(self._follow_edit)
        self.trial.loaded.connect(self._offer_grammar)
        self._follow_edit()
        if draft := services.settings.store.value(_DRAFT_SETTING):
            self.editor.restore(str(draft), self._path.parent)
            self.banner.inform("These are your examples from last time. They are not saved yet.")
        elif self._path.is_absolute() and self._path.exists():
            self.open_examples(self._path)

    def open_examples(self, path: Path) -> None:
        detail = "The examples on this page have changes that are not saved."
        if self.editor.examples() == self._saved or confirm(
            self, "Replace them?", detail, "Replace"
        ):
            self._read(path)

    def generate(self) -> None:
        examples, place = self.editor.examples(), self.asking.currentIndex()
        asking = examples.prompts[place - 1] if place > 0 else None
        self.banner.clear()
        self.outdated.hide()
        self.export_button.setEnabled(False)
        self.trial.load("Generating…", lambda: examples.author(asking).build())

    def toggle_recording(self) -> None:
        self.trial.listener.toggle()

    def take_files(self, paths: list[Path]) -> None:
        if paths[0].suffix.lower() in AUDIO_SUFFIXES:
            self.trial.listener.listen_to_file(paths[0])
        else:
            self.open_examples(paths[0])

    def hideEvent(self, event: QHideEvent) -> None:
        """Keep unsaved work for the next start."""
        is_saved = self.editor.examples() == self._saved
        self._services.settings.store.setValue(
            _DRAFT_SETTING, "" if is_saved else self.editor.draft()
        )

    def _lay_out(self) -> None:
        self.asking.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        generating = row(self.generate_button, self.asking)
        generating.setStretch(1, 1)
        halves = QSplitter(childrenCollapsible=False, handleWidth=20)
        halves.addWidget(self.editor)
        halves.addWidget(panel(column(generating, self.outdated, self.trial, spacing=12)))
        halves.setSizes([1200, 1000])
        layout = page_layout(self, "Examples", "Make a grammar from what people might say.")
        layout.addLayout(row(self.open_button, self.save_button, self.export_button, STRETCH))
        layout.addWidget(self.banner)
        layout.addWidget(halves, 1)

    def _follow_edit(self) -> None:
        chosen = max(self.asking.currentIndex(), 0)
        questions = [f"for “{question}”" for question in self.editor.questions()]
        self.asking.clear()
        self.asking.addItems(["for every prompt", *questions])
        self.asking.setCurrentIndex(chosen if chosen <= len(questions) else 0)
        self.outdated.setVisible(self.trial.grammar is not None)
        self.export_button.setEnabled(False)

    def _offer_grammar(self) -> None:
        self.export_button.setEnabled(True)
        self.trial.setFocus()

    def _choose(self) -> None:
        if path := choose_file(self._services, "Open examples", _EXAMPLES_FILTER):
            self.open_examples(path)

    def _read(self, path: Path) -> None:
        self.banner.clear()
        self._services.jobs.start(
            lambda _: read_examples(path),
            on_done=lambda examples: self._take_file(path, examples),
            on_error=self.banner.fail,
        )

    def _take_file(self, path: Path, examples: Examples) -> None:
        self.trial.clear()
        self.editor.set_examples(examples)
        self._note_saved(path, self.editor.examples())

    def _note_saved(self, path: Path, examples: Examples) -> None:
        self._path, self._saved, self.editor.folder = path, examples, path.parent
        self._services.settings.store.setValue(_PATH_SETTING, str(path.absolute()))

    def _save(self) -> None:
        def finish(path: Path) -> None:
            self._note_saved(path, examples)
            self.banner.succeed(f"Saved the examples as {path.name}.")

        name, examples = self._path.name, self.editor.examples()
        if path := choose_target(self._services, "Save examples", name, _EXAMPLES_FILTER):
            self._services.jobs.start(
                lambda _: write_examples(examples, path),
                on_done=lambda _: finish(path),
                on_error=self.banner.fail,
            )

    def _export(self) -> None:
        def finish(path: Path, warnings: list[str]) -> None:
            tell = self.banner.warn if warnings else self.banner.succeed
            tell("\n".join([f"Saved the grammar as {path.name}.", *warnings]))

        name, grammar = f"{self._path.stem}.grxml", self.trial.grammar
        if grammar and (
            path := choose_target(self._services, "Save grammar", name, _GRAMMAR_FILTER)
        ):
            self._services.jobs.start(
                lambda _: save_grammar(grammar, path),
                on_done=lambda warnings: finish(path, warnings),
                on_error=self.banner.fail,
            )
