"""The text that a browser shows of an HTML page, and its title."""

import re
from collections import Counter
from html.parser import HTMLParser

_UNSHOWN = {"script", "style", "template", "iframe", "noembed", "noframes", "title", "xml", "rt", "rp"}
# Any other element, an unknown one too, is inline: it may stand inside a word.
_BLOCKS = re.compile(
    "address|article|aside|blockquote|body|br|caption|center|dd|details|dialog|dir|div|dl|dt|fieldset|figcaption|"
    "figure|footer|form|h[1-6]|header|hgroup|hr|legend|li|main|menu|nav|noscript|ol|optgroup|option|p|pre|section|"
    "summary|table|tbody|textarea|tfoot|thead|tr|ul"
)
_BOXES = re.compile("td|th|button|img|input|select|svg|text|video|audio|object|iframe|canvas")
_CHARSET = re.compile(rb"""<(?:meta\s[^<>]*?charset|\?xml\s[^<>]*?encoding)\s*=\s*["']?\s*([\w:.-]+)""", re.IGNORECASE)


def charset_of(page: bytes) -> str | None:
    """The encoding that a page declares."""
    found = _CHARSET.search(re.sub(rb"(?s)<!--.*?(-->|\Z)", b"", page[: 1 << 16]))
    return found[1].decode() if found else None


def read_page(page: str) -> tuple[str, str]:
    """The title and the text, which has a line for each block."""
    parser = _Page()
    parser.feed(page)
    parser.close()
    # A soft hyphen only says where a word may be broken.
    title, text = ("".join(pieces).replace("\xad", "") for pieces in (parser.title, parser.text))
    lines = (" ".join(line.split()) for line in text.split("\n"))
    return " ".join(title.split()), "".join(f"{line}\n" for line in lines if line)


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.title: list[str] = []
        self.text: list[str] = []
        self._open = Counter[str]()
        self._unshown = ""
        self._titles = 0

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._part(tag)
        self._open[tag] += 1
        if not self._unshown and tag in _UNSHOWN:
            self._unshown = tag
            self._titles += tag == "title" and not self._open["svg"]
        elif tag == "body" and self._unshown == "title":
            self._unshown = ""

    def handle_endtag(self, tag: str) -> None:
        self._open[tag] = max(self._open[tag] - 1, 0)
        # The notes of ruby text need no end tag of their own.
        if (tag == self._unshown and not self._open[tag]) or (tag == "ruby" and self._unshown in ("rt", "rp")):
            self._open[self._unshown], self._unshown = 0, ""
        self._part(tag)

    def handle_data(self, data: str) -> None:
        if not self._unshown:
            self.text.append(data if self._open["pre"] else data.replace("\n", " "))
        elif self._unshown == "title" and self._titles == 1 and not self._open["svg"]:
            self.title.append(data)

    def parse_marked_section(self, i: int, report: bool = True) -> int:
        # To a browser `<![anything]>` is a comment, but the base class fails on the words that it does not know.
        end = self.rawdata.find(">", i)
        return end + 1 if end >= 0 else -1

    def _part(self, tag: str) -> None:
        if self._unshown:
            return
        if _BLOCKS.fullmatch(tag):
            self.text.append("\n")
        elif _BOXES.fullmatch(tag):
            self.text.append(" ")
