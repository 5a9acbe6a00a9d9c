"""The commands `compare` and `merge`."""

from argparse import ArgumentParser, Namespace

from app.commands.command import Command, Output
from app.commands.lexicon_options import open_lexicon

_FILE_HELP = "a saylex lexicon, or a file in any format that `import` reads"


def _compare_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("ours", nargs="?", metavar="OURS", help="default: your lexicon")
    parser.add_argument("theirs", metavar="THEIRS", help=_FILE_HELP)
    parser.add_argument("--conflicts", action="store_true", help="show only words that both have")
    parser.add_argument("--ignore-stress", action="store_true", help="compare the phones alone")


def _compare(options: Namespace, output: Output) -> None:
    from lexicon.descriptions import difference_record, difference_text
    from lexicon.entries import by_word
    from lexicon.merging import compare, load_words

    lexicon = open_lexicon(options)
    sides = []
    for path in (options.ours, options.theirs):
        words, warnings = (
            load_words(lexicon, path) if path else (by_word(lexicon.user.stream()), [])
        )
        sides.append(words)
        for warning in warnings:
            output.warn(f"{path}: {warning}")
    differences = compare(*sides, ignore_stress=options.ignore_stress)
    shown = [each for each in differences if each.kind == "conflict" or not options.conflicts]
    for difference in shown:
        output.result(difference_record(difference), difference_text(difference))
    if not shown:
        output.note("There are no conflicts." if differences else "The lexicons agree.")


def _merge_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="THEIRS", help=_FILE_HELP)
    parser.add_argument(
        "--prefer",
        choices=("both", "ours", "theirs"),
        default="both",
        help="whose pronunciations a word keeps when they differ (default: both)",
    )


def _merge(options: Namespace, output: Output) -> None:
    from lexicon.descriptions import counted, difference_record, difference_text
    from lexicon.merging import merge

    lexicon = open_lexicon(options)
    report = merge(lexicon, options.file, prefer=options.prefer, progress=output.progress)
    for warning in report.warnings:
        output.warn(warning)
    summary = f"Added {counted(report.added, 'pronunciation')} and removed {report.removed:,}."
    if report.conflicts:
        summary += f" Kept {options.prefer} in {counted(len(report.conflicts), 'conflict')}."
    record = {
        "file": options.file,
        "added": report.added,
        "removed": report.removed,
        "conflicts": list(map(difference_record, report.conflicts)),
    }
    output.result(record, "\n".join([*map(difference_text, report.conflicts), summary]))


COMMANDS = [
    Command("compare", "Show where two lexicons differ.", _compare, _compare_arguments),
    Command(
        "merge", "Merge another lexicon into yours, showing conflicts.", _merge, _merge_arguments
    ),
]
