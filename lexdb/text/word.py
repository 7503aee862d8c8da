"""The text of a Word document, as it stands once its tracked changes are accepted."""

import posixpath
from collections.abc import Iterator
from urllib.parse import unquote
from xml.etree import ElementTree
from zipfile import ZipFile

_OTHER_PARTS = "footnotes", "endnotes", "header", "footer"
# Properties hold tab stops, which are named like tabs, and the settings of content controls.
_NO_TEXT = {"del", "moveFrom", "rt", "pPr", "rPr", "sdtPr"}
_SIGNS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "sym": " "}


def related(archive: ZipFile, part: str, kind: str) -> list[str]:
    """The parts of an office file to which `part` points by this kind of link. The file's own are those of ""."""
    folder, name = posixpath.split(part)
    links, members = posixpath.join(folder, "_rels", f"{name}.rels"), set(archive.namelist())
    if links not in members:
        return []
    targets = (link.get("Target", "") for link in _root(archive, links) if link.get("Type", "").endswith(f"/{kind}"))
    paths = (posixpath.normpath(posixpath.join(folder, unquote(target))).lstrip("/") for target in targets)
    return sorted(members.intersection(paths))


def read_word(archive: ZipFile, main: str) -> tuple[str, str]:
    """The title, and the text of the part `main` followed by its notes, headers and footers."""
    parts = [main, *(part for kind in _OTHER_PARTS for part in related(archive, main, kind))]
    # The first, odd and even pages of each section often repeat one header.
    texts = dict.fromkeys(_part_text(_root(archive, part)) for part in parts)
    titles = [_root(archive, part).findtext("{*}title") for part in related(archive, "", "core-properties")]
    lines = "\n".join(texts).replace("\xad", "").split("\n")
    return " ".join(filter(None, titles)).strip(), "".join(f"{line}\n" for line in lines if line.strip())


def _root(archive: ZipFile, part: str) -> ElementTree.Element:
    with archive.open(part) as member:
        return ElementTree.parse(member).getroot()


def _part_text(root: ElementTree.Element) -> str:
    boxes: list[str] = []
    return "\n".join(["".join(_text(root, boxes)), *boxes])


def _text(element: ElementTree.Element, boxes: list[str]) -> Iterator[str]:
    """A text box is anchored anywhere, even inside a word, so its text is set aside in `boxes`."""
    name = element.tag.rpartition("}")[2]
    if name == "t":
        yield element.text or ""
    elif name in _SIGNS:
        yield _SIGNS[name]
    elif name == "txbxContent":
        boxes.append("".join([piece for child in element for piece in _text(child, boxes)]))
    elif name not in _NO_TEXT and not (name == "tr" and element.find("{*}trPr/{*}del") is not None):
        # Alternatives say the same twice, for new programs and for old ones.
        for child in element[:1] if name == "AlternateContent" else element:
            yield from _text(child, boxes)
        if name == "tc" or (name == "p" and element.find("{*}pPr/{*}rPr/{*}del") is None):
            yield "\n"
