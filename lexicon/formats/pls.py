"""The W3C Pronunciation Lexicon Specification, version 1.0."""

from collections.abc import Iterator

from base.errors import FileError
from base.files import FilePath
from base.xml import Element, escape_text, stream_xml
from lexicon.formats.format import RawEntry, Words
from lexicon.formats.losses import Losses
from speech.notation.parsing import Alphabet, write_phones

NAMESPACE = "http://www.w3.org/2005/01/pronunciation-lexicon"
MAX_PAIRS = 1000  # of a spelling and a pronunciation in one lexeme, where they multiply

_ALPHABETS: dict[str, Alphabet] = {
    "ipa": "ipa",
    "x-sampa": "x-sampa",
    "x-arpabet": "arpabet",
    "x-cmu": "arpabet",
    "cmu-arpabet": "arpabet",
}


def read_pls(text: str, path: FilePath, losses: Losses) -> Iterator[RawEntry]:
    for root, child in stream_xml(text, path):
        if root.name != "lexicon":
            problem = f"the root element is <{root.name}>, but a PLS file has <lexicon>."
            raise FileError(path, f"{problem} Check that this is the right file.", root.line)
        if child.name == "lexeme":
            yield from _read_lexeme(child, root.attributes.get("alphabet", ""), losses)
        elif child.name not in ("meta", "metadata"):
            problem = f"<{child.name}> cannot stand here. Put each entry in a <lexeme>."
            yield RawEntry(child.line, "", "", problem=problem)


def _read_lexeme(lexeme: Element, alphabet: str, losses: Losses) -> Iterator[RawEntry]:
    words = [grapheme.text for grapheme in lexeme.elements("grapheme")]
    sounds = [child for child in lexeme.elements() if child.name in ("phoneme", "alias")]
    if not 0 < len(words) * len(sounds) <= MAX_PAIRS:
        problem = (
            "a <lexeme> needs a <grapheme>, and a <phoneme> or an <alias>; "
            f"the limit is {MAX_PAIRS:,} pairs of them."
        )
        yield RawEntry(lexeme.line, "".join(words[:1]), "", problem=problem)
        return
    if "role" in lexeme.attributes or lexeme.elements("example"):
        losses.add("roles and examples are not kept", words[0])
    for sound in sorted(sounds, key=lambda sound: sound.attributes.get("prefer") != "true"):
        for word in words:
            yield _read_sound(word, sound, sound.attributes.get("alphabet", alphabet))


def _read_sound(word: str, sound: Element, alphabet: str) -> RawEntry:
    if sound.name == "alias":
        return RawEntry(sound.line, word, "", alias=sound.text.strip())
    if alphabet and alphabet.lower() not in _ALPHABETS:
        problem = f"the alphabet {alphabet!r} is not supported. Use ipa or x-sampa."
        return RawEntry(sound.line, word, "", problem=problem)
    return RawEntry(sound.line, word, sound.text, alphabet=_ALPHABETS.get(alphabet.lower()))


def write_pls(words: Words, alphabet: Alphabet) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield f'<lexicon version="1.0" xmlns="{NAMESPACE}" alphabet="{alphabet}" xml:lang="en-US">\n'
    for entries in words:
        yield f"  <lexeme>\n    <grapheme>{escape_text(entries[0].word)}</grapheme>\n"
        for phones in dict.fromkeys(write_phones(entry.phones, alphabet) for entry in entries):
            yield f"    <phoneme>{escape_text(phones)}</phoneme>\n"
        yield "  </lexeme>\n"
    yield "</lexicon>\n"
