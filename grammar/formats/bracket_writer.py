"""What the writers of JSGF and ABNF share."""

from collections.abc import Iterable

from grammar.formats.writer import Markup, Option, Piece, Writer, separated

_OPTIONS_ON_ONE_LINE = 6


class BracketWriter(Writer):
    def choice(self, options: list[Option]) -> Iterable[Piece]:
        weighted = (
            [Markup(f"/{weight}/ "), option] if weight else [option] for option, weight in options
        )
        yield Markup("(")
        yield from separated(weighted, "\n    | " if len(options) > _OPTIONS_ON_ONE_LINE else " | ")
        yield Markup(")")
