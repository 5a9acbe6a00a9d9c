"""Named tags in the formats whose tags are only text.

They are written as the assignments of the W3C's Semantic Interpretation, `out.city="Boston";`.
Only in a file that carries MARK are such assignments read back as names and values. Nothing is run.
"""

import json
import re
from contextlib import suppress
from dataclasses import replace

from grammar.rules import Expansion, Reference, Tag

MARK = "saylex-named-tags"

_MATCHED_WORDS = "meta.latest().text"
_STRING = r'"(?:[^"\\]|\\.)*"'
_ASSIGNMENT = re.compile(
    rf"out(?:\.(\w+)|\[({_STRING})\])=({_STRING}|-?\d[\d.e+-]*|{re.escape(_MATCHED_WORDS)});"
)


def has_mark(text: str) -> bool:
    return MARK in text[:1000]


def tag_script(tag: Tag) -> str:
    return f"{_variable(tag.name)}={_literal(tag.value)};" if tag.text is None else tag.text


def capture_script(name: str) -> str:
    return f"{_variable(name)}={_MATCHED_WORDS};"


def append_tag(items: list[Expansion], text: str, rule: str, *, named: bool) -> None:
    """Add a tag to a sequence that is being read."""
    if named and (assignment := _ASSIGNMENT.fullmatch(text)):
        with suppress(ValueError):
            name = assignment[1] or json.loads(assignment[2])
            if assignment[3] == _MATCHED_WORDS and items and isinstance(items[-1], Reference):
                items[-1] = replace(items[-1], capture=name)
            else:
                items.append(Tag(name, json.loads(assignment[3])))
            return
    items.append(Tag(rule, text.strip(), text))


def _variable(name: str) -> str:
    return f"out.{name}" if name.isascii() and name.isidentifier() else f"out[{_literal(name)}]"


def _literal(value: object) -> str:
    return json.dumps(value, ensure_ascii=False).replace("}", r"\u007d")
