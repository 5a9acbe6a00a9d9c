"""The command `grammar author`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from app.commands.command import Command, Output, positive
from base.errors import FileError, GrammarError, UsageError
from grammar.formats.names import FORMATS


def _arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "examples", type=Path, metavar="EXAMPLES.toml", help="sentences and classes"
    )
    parser.add_argument("--out", type=Path, required=True, metavar="FILE", help="the grammar")
    parser.add_argument("--format", choices=FORMATS, help="default: by the extension of --out")
    parser.add_argument(
        "--order", type=int, choices=range(1, 6), default=3, help="of the n-grams (default: 3)"
    )
    parser.add_argument(
        "--prompt", type=positive, metavar="N", help="write for the Nth prompt only"
    )


def _author(options: Namespace, output: Output) -> None:
    from grammar.authoring.examples_file import read_examples
    from grammar.formats.files import save_grammar

    examples = read_examples(options.examples)
    if options.out.resolve() == options.examples.resolve():
        raise UsageError("--out names the examples file, which would be lost. Choose another name.")
    if (options.prompt or 0) > len(examples.prompts):
        raise UsageError(
            f"{options.examples} has no prompt {options.prompt}. "
            f"It has {len(examples.prompts)}, counted from 1."
        )
    asking = examples.prompts[options.prompt - 1] if options.prompt else None
    try:
        grammar = examples.author(asking, order=options.order).build()
    except GrammarError as error:
        raise FileError(options.examples, str(error)) from None
    for warning in save_grammar(grammar, options.out, options.format, dry_run=options.dry_run):
        output.warn(warning)
    rules, words = len(grammar.rules), len(grammar.vocabulary)
    verb = "Would write" if options.dry_run else "Wrote"
    output.result(
        {"out": str(options.out), "rules": rules, "words": words},
        f"{verb} {options.out}: {rules:,} rules, {words:,} words.",
    )


COMMANDS = [
    Command("grammar author", "Write a grammar from example sentences.", _author, _arguments)
]
