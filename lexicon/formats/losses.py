"""What an import or an export could not carry over."""

from collections import Counter

EXAMPLES = 5


class Losses:
    """Counts each kind of loss, so that a large lexicon gets a few warnings and not thousands."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._examples: dict[str, list[str]] = {}

    def add(self, problem: str, word: str) -> None:
        self._counts[problem] += 1
        examples = self._examples.setdefault(problem, [])
        if len(examples) < EXAMPLES:
            examples.append(word)

    def warnings(self) -> list[str]:
        warnings = []
        for problem, examples in self._examples.items():
            others = self._counts[problem] - len(examples)
            more = f" and {others:,} more" if others else ""
            warnings.append(f"{problem}: {', '.join(dict.fromkeys(examples))}{more}")
        return warnings
