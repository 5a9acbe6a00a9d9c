"""The words in which the window describes a pronunciation."""

from difflib import SequenceMatcher

from speech.notation.ipa import phone_to_ipa, to_ipa
from speech.notation.xsampa import to_xsampa
from speech.phones import Phones, stress_of

NOTATIONS = {"ipa": "IPA", "arpabet": "ARPAbet", "x-sampa": "X-SAMPA"}
SOURCES = {
    "lexicon": "Dictionary",
    "spelling": "Spelling",
    "sound": "Sound",
    "manual": "Typed",
    "import": "Imported",
}
STATUS_TONES = {"unreviewed": "muted", "verified": "good", "rejected": "bad"}


def write_phones(phones: Phones, notation: str) -> str:
    if notation == "arpabet":
        return " ".join(phones)
    return to_xsampa(phones) if notation == "x-sampa" else to_ipa(phones)


def write_phone(phone: str, notation: str) -> str:
    """Write one phone of a series, with any stress mark on the vowel itself."""
    if notation == "ipa" and not stress_of(phone):
        return phone_to_ipa(phone)
    return write_phones((phone,), notation)


def mark_differences(phones: Phones, reference: Phones) -> list[tuple[str, bool]]:
    """Pair each phone with whether it departs from `reference`. "" stands where one is left out."""
    marked: list[tuple[str, bool]] = []
    for change, _, _, start, end in SequenceMatcher(None, reference, phones, False).get_opcodes():
        marked += [(phone, change != "equal") for phone in phones[start:end] or ("",)]
    return marked


def percent(probability: float) -> str:
    """Never round to certainty, which no recording gives."""
    return "<1%" if probability < 0.005 else f"{min(probability, 0.99):.0%}"
