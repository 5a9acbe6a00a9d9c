"""The formats, and telling which one a file is in."""

import re

from base.errors import UsageError
from base.files import FilePath
from lexicon.formats import plain_writing as plain
from lexicon.formats.festival import festival_order, read_festival, write_festival
from lexicon.formats.format import Format
from lexicon.formats.plain_reading import read_htk, read_plain, read_wikipron
from lexicon.formats.pls import read_pls, write_pls
from lexicon.formats.spreadsheet import DETAILS, is_table, read_csv, write_csv

_MARKUP = r";;;|(;;|##).* |[#;] |.+\(\d+\)$"  # would be read as a comment or a variant
_PLAIN_FORBIDDEN = re.compile(_MARKUP)
_SPHINX_FORBIDDEN = re.compile(r";;|##|.+\(.*\)$|(<s>|</s>|<sil>)$")
_KALDI_FORBIDDEN = re.compile(rf"{_MARKUP}|(<s>|</s>|<eps>|#0)$")

_FORMATS = (
    Format(
        "cmudict", "CMUdict", ".dict", read_plain, plain.write_cmudict,
        holds=("note",), forbidden=_PLAIN_FORBIDDEN,
    ),
    Format(
        "cmudict-0.7b", "CMUdict 0.7b", ".txt", read_plain, plain.write_classic_cmudict,
        forbidden=_PLAIN_FORBIDDEN,
    ),
    Format(
        "sphinx", "Sphinx", ".dict", read_plain, plain.write_sphinx,
        holds_stress=False, forbidden=_SPHINX_FORBIDDEN,
    ),
    Format("kaldi", "Kaldi", ".txt", read_plain, plain.write_kaldi, forbidden=_KALDI_FORBIDDEN),
    Format(
        "kaldi-prob", "Kaldi with probabilities", ".txt", read_plain,
        plain.write_kaldi_probabilities, holds=("probability",), forbidden=_KALDI_FORBIDDEN,
    ),
    Format(
        "mfa", "Montreal Forced Aligner", ".dict", read_plain, plain.write_mfa,
        holds=("probability", "silence"), forbidden=_PLAIN_FORBIDDEN,
    ),
    Format(
        "htk", "HTK", ".dict", read_htk, plain.write_htk,
        holds=("probability",), forbidden=_PLAIN_FORBIDDEN, order=str.encode,
    ),
    Format(
        "pls", "W3C PLS", ".pls", read_pls, write_pls,
        alphabets=("ipa", "x-sampa"), holds_spaces=True,
    ),
    Format(
        "wikipron", "WikiPron", ".tsv", read_wikipron, plain.write_wikipron,
        alphabets=("ipa",), holds_spaces=True, holds_stress=False, forbidden=_PLAIN_FORBIDDEN,
    ),
    Format(
        "festival", "Festival", ".out", read_festival, write_festival,
        holds=("part_of_speech",), needs_stress=True, order=festival_order,
    ),
    Format(
        "csv", "CSV", ".csv", read_csv, write_csv,
        alphabets=("arpabet", "ipa", "x-sampa"), holds=DETAILS, holds_spaces=True,
    ),
)  # fmt: skip
FORMATS = {each.name: each for each in _FORMATS}

_XML = re.compile(r"\s*<(\?xml|!--|!DOCTYPE|(\w+:)?lexicon\b)")
_FESTIVAL = re.compile(r'(?:\s++|;.*+)*+(MNCL\s|\(\s*"[^\n]*"\s*[\w(]|\(\s*"[^\n]*"\n|\(lex\.)')
_HTK_ESCAPE = re.compile(r"""\\(?:(?<=\n\\)['"]|[23][0-7]{2}|\\)""")
_SAMPLE_CHARACTERS = 100_000
_SIGNS = (  # but for HTK's quoting these are all read alike, so a wrong guess does no harm
    ("htk", r"^[^\s;#]\S*[ \t]+\[\S*\][ \t]+\S| sp$"),
    ("mfa", r"^\S+\t[\d.]+\s|^\S+(\s[\d.]+){4}\s"),
    ("kaldi-prob", r"^[^\s;]\S* +\d\.\d+\s"),
    ("wikipron", r"\t[^\n#]*[^\x00-\x7f]"),
    ("wikipron", r"\A(?:[^\t\n]++\t[a-z](?: [a-z])*+(?:\n++|\Z))++\Z"),  # IPA within ASCII
    ("mfa", r"^[^\s;]\S*\t"),
    ("cmudict-0.7b", r"^;;;|^\S+\(1\) |^[A-Z]+  [A-Z ]+\d"),
    ("cmudict", r"\A(?=[\s\S]*?\(\d+\) )[\s\S]*? [A-Z]{2}\d| # "),
    ("sphinx", r"\(\d+\) "),
)


def format_named(name: str) -> Format:
    if name.lower() not in FORMATS:
        raise UsageError(f"there is no format {name!r}. Use one of {', '.join(FORMATS)}.")
    return FORMATS[name.lower()]


def detect_format(text: str, path: FilePath) -> Format:
    sample = text[:_SAMPLE_CHARACTERS]
    if _XML.match(sample):
        return FORMATS["pls"]
    if _FESTIVAL.match(sample):
        return FORMATS["festival"]
    if is_table(text, path):
        return FORMATS["csv"]
    names = (name for name, sign in _SIGNS if re.search(sign, sample, re.MULTILINE))
    name = next(names, "kaldi")
    if name not in ("wikipron", "cmudict", "sphinx") and _HTK_ESCAPE.search(f"\n{text}"):
        name = "htk"
    return FORMATS[name]
