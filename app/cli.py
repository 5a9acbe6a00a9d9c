"""The command line: finds the command, parses its arguments, and sets the exit status."""

import os
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from app import commands
from app.commands.command import Command, Output
from base.errors import SaylexError, UsageError


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    known = {
        command.name: command
        for module in iter_modules(commands.__path__)
        for command in getattr(import_module(f"app.commands.{module.name}"), "COMMANDS", ())
    }
    command = _take_command(words, known)
    parser = _parser(f"saylex {command.name}", command.summary)
    if command.add_arguments:
        command.add_arguments(parser)
    options = parser.parse_intermixed_args(words)
    output = Output(as_json=options.json)
    try:
        command.run(options, output)
    except SaylexError as error:
        output.failure(error)
        return 2 if isinstance(error, UsageError) else 1
    return int(output.failed)


def _take_command(words: list[str], known: dict[str, Command]) -> Command:
    for size in (2, 1):
        if (name := " ".join(words[:size])) in known:
            del words[:size]
            return known[name]
    raise SystemExit(2)


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def _parser(name: str, summary: str) -> ArgumentParser:
    parser = ArgumentParser(name, description=summary, allow_abbrev=False)
    common = parser.add_argument_group("options of every command")
    common.add_argument("--lexicon", type=Path, metavar="FILE")
    common.add_argument("--json", action="store_true")
    common.add_argument("--dry-run", action="store_true")
    common.add_argument("--no-system-lexicon", action="store_true")
    common.add_argument("--jobs", type=positive, metavar="N")
    common.add_argument("--model-dir", type=Path, metavar="FOLDER")
    return parser
