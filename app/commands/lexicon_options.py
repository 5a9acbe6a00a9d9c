"""What the commands that use the lexicon have in common."""

from __future__ import annotations

from argparse import Namespace
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lexicon.combined import Lexicon
    from speech.phones import Phones


def open_lexicon(options: Namespace) -> Lexicon:
    from lexicon.combined import Lexicon

    return Lexicon(options.lexicon, system=not options.no_system_lexicon, dry_run=options.dry_run)


def phones_option(options: Namespace) -> Phones | None:
    from speech.notation.parsing import parse_phones

    return None if options.phones is None else parse_phones(options.phones)
