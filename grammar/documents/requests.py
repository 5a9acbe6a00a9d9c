"""The words that people put around what they are looking for."""

import re

OPENINGS = (
    "can you tell me about",
    "find",
    "find documents about",
    "i want information about",
    "i want to know about",
    "i'm interested in",
    "i'm looking for",
    "information about",
    "search for",
    "show me",
    "tell me about",
    "what about",
)
QUESTION_WORDS = """a about an and any anyone are be been can did do does for has have how i in is
    of on or please the there to what what's when where which who why with""".split()

_OPENING = re.compile(
    rf"\s*(?:please\s+)?(?:{'|'.join(sorted(OPENINGS, key=len, reverse=True))})\s+(?=\S)",
    re.IGNORECASE,
)


def topic_of(query: str) -> str:
    """Return a query without its opening: "tell me about Mars" is no search for "tell"."""
    opening = _OPENING.match(query)
    return query[opening.end() :] if opening else query
