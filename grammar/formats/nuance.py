"""Writing Nuance's grammar language: [ one of ], ( in sequence ), ?optional, and ~probability."""

import re
from collections.abc import Iterable

from grammar.formats.writer import Markup, Option, Piece, Writer, decimal, is_simple
from grammar.rules import NULL, Choice, Expansion, Reference, Repeat, Rule, Tag


class NuanceWriter(Writer):
    illegal_in_names = r"[^A-Za-z0-9_]"

    def document(self, body: str) -> str:
        return f"; Written by saylex\n\n{body}"

    def legal(self, name: str) -> str:
        name = super().legal(name)
        return name[0].upper() + name[1:]  # a capital letter tells a rule from a word

    def write(self) -> str:
        starts = " ".join(self.names[name] for name in self.grammar.starts)
        top = "Sentence" if "Sentence" not in self.names.values() else "TOP_LEVEL"
        return f"{super().write()}.{top} [ {starts} ]\n"

    def rule(self, rule: Rule) -> Iterable[Piece]:
        is_bracketed = isinstance(rule.expansion, (Choice, tuple))
        body = rule.expansion if is_bracketed else (rule.expansion,)
        return Markup(f"{self.names[rule.name]} "), body, Markup("\n\n")

    def token(self, text: str) -> str:
        words = text.lower().split()
        return " ".join(
            word if re.fullmatch(r"[\w'@.-]+", word) else _quoted(word) for word in words
        )

    def tag(self, tag: Tag) -> str:
        return f"( ) {self._slot(tag)}"

    def reference(self, reference: Reference) -> str:
        name = self.names[reference.rule]
        if reference.capture is None:
            return name
        return f"( {name} ) {{<{_slot_name(reference.capture)} $string>}}"

    def special(self, name: str) -> str:
        if name in ("GARBAGE", "DICTATION"):
            self.lose(f"{name}, which is left out")
        return "[ ]" if name == "VOID" else "( )"

    def sequence(self, items: tuple[Expansion, ...]) -> Iterable[Piece]:
        yield Markup("(")
        for index, item in enumerate(items):
            is_attached = index > 0 and not isinstance(items[index - 1], Tag)
            yield Markup(" ")
            yield Markup(self._slot(item)) if isinstance(item, Tag) and is_attached else item
        yield Markup(" )")

    def choice(self, options: list[Option]) -> Iterable[Piece]:
        total = sum(float(weight or 1) for _, weight in options)
        yield Markup("[")
        for option, weight in options:
            yield Markup("\n  ")
            yield option if isinstance(option, tuple) else (option,)
            if weight:
                yield Markup("~" + decimal(float(f"{float(weight) / total:.6g}")))
        yield Markup("\n]")

    def repeat(self, repeat: Repeat) -> Iterable[Piece]:
        if not is_simple(repeat):
            return [self.spelled_out(repeat)]
        operator = "?" if repeat.most == 1 else "+" if repeat.least else "*"
        item = repeat.item
        return Markup(operator), item if isinstance(item, tuple) and item != NULL else (item,)

    @staticmethod
    def _slot(tag: Tag) -> str:
        value = _quoted(tag.value) if isinstance(tag.value, str) else tag.value
        return f"{{<{_slot_name(tag.name)} {value}>}}"


def _slot_name(name: str) -> str:
    return re.sub(r"[^\w-]", "_", name)


def _quoted(text: str) -> str:
    return '"' + re.sub(r'(["\\])', r"\\\1", " ".join(text.split())) + '"'
