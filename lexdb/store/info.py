"""What a lexicon's header says of it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from lexdb.entry import Source
from lexdb.store.layout import TRAILER_BYTES, Trailer


class Info(NamedTuple):
    path: str
    format: int
    language: str
    entries: int
    forms: int
    lemmas: int
    roots: int
    tags: int
    prefixes: int
    bytes: int
    sections: Mapping[str, int]
    """The bytes that each takes."""
    sources: tuple[Source, ...]
    fingerprint: str
    """The same for files with the same bytes."""


def describe(path: str, trailer: Trailer, sizes: Mapping[str, int], header: Mapping[str, Any]) -> Info:
    sections: dict[str, int] = {}
    for name, size in sorted(sizes.items()):
        if not name.startswith("!"):
            sections[name.partition(".")[0]] = sections.get(name.partition(".")[0], 0) + size
    profile = header["profile"]
    entries, forms, lemmas, roots, tags = (
        header["counts"][name] for name in ("entries", "forms", "lemmas", "roots", "tags")
    )
    return Info(
        *(path, trailer.version, profile["language"], entries, forms, lemmas, roots, tags, len(profile["prefixes"])),
        bytes=trailer.body_bytes + TRAILER_BYTES,
        sections=sections,
        sources=tuple(Source(*source) for source in header["sources"]),
        fingerprint=f"{trailer.body_checksum:08x}{trailer.body_bytes:x}",
    )
