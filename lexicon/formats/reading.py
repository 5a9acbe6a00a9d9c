"""Reading a lexicon file of any format, encoding and phone alphabet."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice

from base.errors import FileError, LexiconError
from base.files import LEGACY_ENCODING, FilePath, decode_text, detect_encoding, read_bytes
from base.progress import Progress, silent
from base.xml import declared_encoding, decode_xml
from lexicon.entries import Entry
from lexicon.formats.format import BadLineError, RawEntry
from lexicon.formats.losses import Losses
from lexicon.formats.registry import detect_format, format_named
from lexicon.words import clean_word
from speech.notation.errors import PhoneError
from speech.notation.parsing import Alphabet, evident_alphabet, parse_phones, split_variants
from speech.phones import Phones

Pronounce = Callable[[str], Sequence[Phones]]
SQLITE_HEADER = b"SQLite format 3\0"

_SAMPLE_ENTRIES = 500
_LINES_PER_REPORT = 2000
_NOISE = frozenset("sil sp spn nsn lau pau brth noise garbage <sil> h#".split())
_ALSO_WORDS = ("sil", "lau", "pau")  # "seal" in IPA; "sill" (sIl) and "pow" (paU) in X-SAMPA
_FILLER = re.compile(r"\+\+?\w+\+\+?")
_NOISE_WORD = re.compile(r"<\S+>|\[\S+\]|\+\+\S+\+\+")  # with a phone of its own, such as BRH
_FINAL_PAUSE = re.compile(r"\s+(sp|sil|SP|SIL)$")


class LexiconFile:
    """A file that has been decoded and recognised. `losses` fills up as its lines are read.

    data : its content, if that has been read already.
    """

    def __init__(
        self,
        path: FilePath,
        *,
        format: str | None = None,
        encoding: str | None = None,
        alphabet: Alphabet | None = None,
        data: bytes | None = None,
    ) -> None:
        named = format_named(format) if format else None
        self.path = path
        self.losses = Losses()
        self._text = self._decode(read_bytes(path) if data is None else data, encoding)
        self.format = named or detect_format(self._text, path)
        self.alphabet = alphabet or self._detect_alphabet()

    def lines(
        self, pronounce: Pronounce = lambda word: (), progress: Progress = silent
    ) -> Iterator[tuple[int, Entry] | BadLineError]:
        """Yield each entry with its line number, repeats included, and an error for a bad line.

        Numbered variants come after all base forms, and aliases last.
        pronounce : looks up the words of an alias.
        """
        later: list[RawEntry] = []
        total = self._text.count("\n") + 1
        for count, raw in enumerate(self._raw_entries(self.losses)):
            if count % _LINES_PER_REPORT == 0:
                progress(raw.line - 1, total)
            result = None if raw.alias else self._check(raw)
            if raw.alias or (raw.variant and isinstance(result, tuple)):
                later.append(raw)
            elif result:
                yield result
        for raw in sorted(later, key=lambda raw: (bool(raw.alias), raw.variant)):
            resolved = self._resolve_alias(raw, pronounce) if raw.alias else raw
            if resolved and (result := self._check(resolved)):
                yield result
        progress(total, total)

    def entries(
        self,
        skipped: list[BadLineError] | None = None,
        pronounce: Pronounce = lambda word: (),
        progress: Progress = silent,
    ) -> Iterator[Entry]:
        """Yield the entries. A bad line is added to `skipped`, or raised if there is no list."""
        for line in self.lines(pronounce, progress):
            if isinstance(line, tuple):
                yield line[1]
            elif skipped is None:
                raise line
            else:
                skipped.append(line)

    def _raw_entries(self, losses: Losses) -> Iterator[RawEntry]:
        for raw in self.format.read(self._text, self.path, losses):
            if len(variants := split_variants(raw.phones)) > 1:
                yield from (raw._replace(phones=phones) for phones in variants)
            else:
                yield raw

    def _decode(self, data: bytes, encoding: str | None) -> str:
        if data.startswith(SQLITE_HEADER):
            problem = "this is a database. Read a saylex lexicon with `saylex merge` or `restore`."
            raise FileError(self.path, problem)
        if not encoding and declared_encoding(data):
            return decode_xml(data, self.path)
        text = decode_text(data, self.path, encoding=encoding)
        if not encoding and detect_encoding(data) == LEGACY_ENCODING:
            guess = "the file is not UTF-8, so these were read as Latin-1 (see --encoding)"
            for word in filter(lambda word: not word.isascii(), re.findall(r"[^\s,;]+", text)):
                self.losses.add(guess, word[:40])
        return text

    def _detect_alphabet(self) -> Alphabet:
        """Let the lines vote, because "b i t" alone is IPA, X-SAMPA or faulty ARPAbet."""
        sample = islice(self._raw_entries(Losses()), _SAMPLE_ENTRIES)
        seen = (
            raw.alphabet or evident_alphabet(_FINAL_PAUSE.sub("", raw.phones)) for raw in sample
        )
        votes = Counter(chain(self.format.alphabets[:1], filter(None, seen)))
        votes[self.format.alphabets[0]] -= 1  # it only breaks a tie
        return votes.most_common(1)[0][0]

    def _check(self, raw: RawEntry) -> tuple[int, Entry] | BadLineError | None:
        try:
            if raw.problem:
                raise LexiconError(raw.problem)
            word, phones = clean_word(raw.word), self._phones(raw)
        except LexiconError as error:
            subject = f"{raw.word[:40]!r}: " if raw.word else ""
            bad = BadLineError(self.path, f"{subject}{error}", raw.line)
            bad.word, bad.phones = raw.word, raw.phones if isinstance(error, PhoneError) else ""
            return bad
        if not phones:
            self.losses.add("entries for silence and noise are left out", word)
            return None
        entry = Entry(word, phones, "import")
        return raw.line, entry._replace(**raw.details) if raw.details else entry

    def _phones(self, raw: RawEntry) -> Phones:
        """Return no phones for an entry such as "<unk> SPN"."""
        text = raw.phones
        if len(text) < 20 and _is_noise(raw.word, text, raw.alphabet or self.alphabet):
            return ()
        try:
            return parse_phones(text, raw.alphabet or self.alphabet)
        except PhoneError:
            if _NOISE_WORD.fullmatch(raw.word) and len(text.split()) == 1:
                return ()
            spoken = _FINAL_PAUSE.sub("", text)
            alphabet = None if raw.alphabet else evident_alphabet(spoken)
            if alphabet in ("arpabet", "ipa"):  # a table made by hand may mix the two
                return parse_phones(spoken, alphabet)
            raise

    def _resolve_alias(self, raw: RawEntry, pronounce: Pronounce) -> RawEntry | None:
        whole = pronounce(raw.alias)
        parts = [whole] if whole else [pronounce(w.strip(",.!?")) for w in raw.alias.split()]
        if not all(parts):
            self.losses.add("aliases are left out, as no lexicon has their words", raw.word)
            return None
        self.losses.add("aliases became the phones of their words", raw.word)
        phones = " ".join(phone for known in parts for phone in known[0])
        return RawEntry(raw.line, raw.word, phones, {"note": raw.alias}, alphabet="arpabet")


def _is_noise(word: str, phones: str, alphabet: Alphabet) -> bool:
    if phones.lower() in _ALSO_WORDS and alphabet != "arpabet":
        return word.lower() in ("sil", "silence") or not word.replace("'", "").isalpha()
    return phones.lower() in _NOISE or _FILLER.fullmatch(phones) is not None
