"""The title and the visible text of a web page."""

from html.parser import HTMLParser

_HIDDEN = frozenset("nav noscript script style svg template".split())
_HEADINGS = frozenset("h1 h2 h3".split())
_INLINE = frozenset(
    """a abbr b bdi big cite code del dfn em font i ins kbd mark q s samp small span strong sub sup
    time tt u var wbr""".split()
)


def html_text(page: str) -> tuple[str, str]:
    """Return the title (else the first heading, else "") and the text, a block a paragraph."""
    reader = _Reader()
    reader.feed(page)
    reader.close()
    reader.end_block()
    return reader.title or reader.heading, "\n\n".join(reader.blocks)


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.title = self.heading = ""
        self.blocks: list[str] = []
        self._pieces: list[str] = []
        self._hidden_depth = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag not in _INLINE:
            self.end_block()
        self._hidden_depth += tag in _HIDDEN

    def handle_endtag(self, tag: str) -> None:
        if tag not in _INLINE:
            self.end_block(tag)
        if tag in _HIDDEN and self._hidden_depth:
            self._hidden_depth -= 1

    def handle_data(self, data: str) -> None:
        if not self._hidden_depth:
            self._pieces.append(data)

    def end_block(self, tag: str = "") -> None:
        text = " ".join("".join(self._pieces).split())
        self._pieces.clear()
        if tag == "title":
            self.title = self.title or text
        elif text:
            self.blocks.append(text)
            if tag in _HEADINGS:
                self.heading = self.heading or text
