"""The command `guess`: pronunciations from the spelling alone."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING

from app.commands.command import Command, Output, positive
from base.errors import LexiconError, UsageError

if TYPE_CHECKING:
    from lexicon.enrollment import Guess

_WORDS_AT_ONCE = 512


def _arguments(parser: ArgumentParser) -> None:
    parser.add_argument("words", nargs="*", metavar="WORD")
    parser.add_argument(
        "--from", dest="file", metavar="FILE", help="one word a line; - for standard input"
    )
    parser.add_argument(
        "--nbest", type=positive, default=5, metavar="N", help="candidates a word (default: 5)"
    )


def _guess(options: Namespace, output: Output) -> None:
    if not options.words and options.file is None:
        raise UsageError("there is nothing to guess. Give words, or a file of them with --from.")
    typed = options.words + (_read_words(options.file) if options.file is not None else [])

    from lexicon.spelling.guesser import Guesser

    guesser = Guesser()
    for start in range(0, len(typed), _WORDS_AT_ONCE):
        output.progress(start, len(typed))
        chunk = typed[start : start + _WORDS_AT_ONCE]
        words = [_checked(text) for text in chunk]
        guesses = iter(guesser.guess_many([w for w in words if isinstance(w, str)], options.nbest))
        for text, word in zip(chunk, words, strict=True):
            if isinstance(word, str):
                _report(word, next(guesses), output)
            else:
                output.failure(word, word=text)


def _read_words(file: str) -> list[str]:
    from base.files import numbered_lines, read_standard_input, read_text

    text = read_standard_input() if file == "-" else read_text(file)
    return [line for _, line in numbered_lines(text, file) if line.strip()]


def _checked(text: str) -> str | LexiconError:
    from lexicon.words import clean_word

    try:
        return clean_word(text)
    except LexiconError as error:
        return error


def _report(word: str, guesses: Sequence[Guess], output: Output) -> None:
    from lexicon.records import guess_record, spelled_out

    if not guesses:
        problem = f"{word!r} has no letters that can be read as English. Add it from a recording."
        output.failure(problem, word=word)
        return
    lines = (f"{word}  {spelled_out(guess.phones)}  ({guess.probability:.0%})" for guess in guesses)
    output.result(guess_record(word, guesses), "" if output.as_json else "\n".join(lines))


COMMANDS = [Command("guess", "Guess pronunciations from the spelling alone.", _guess, _arguments)]
