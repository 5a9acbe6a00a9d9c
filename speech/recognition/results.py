"""What the recogniser reports."""

from dataclasses import dataclass

from grammar.parsing.results import SentenceTag


@dataclass(frozen=True, slots=True)
class Hypothesis:
    text: str
    tags: tuple[SentenceTag, ...]
    confidence: float  # from 0 to 1: that the speech is in the grammar, and is these words


@dataclass(frozen=True, slots=True)
class Recognition:
    """The best hypothesis. Its text and tags are empty for silence and speech outside the grammar.

    Until it is `final`, the text is the beginning of a sentence, and the tags are those that this
    beginning makes certain.
    """

    text: str
    tags: tuple[SentenceTag, ...]
    confidence: float
    final: bool
    seconds: float  # of audio consumed so far
    stability: int = 1  # results in a row, this one included, with these tags (or else this text)
    alternatives: tuple[Hypothesis, ...] = ()  # the n best, even if all are rejected

    @property
    def meaning(self) -> object:
        return [(tag.name, tag.value) for tag in self.tags] or self.text
