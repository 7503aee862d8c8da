"""Which keys of a JSON object, or columns of a table, hold a document's id, title and text."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lexdb.languages.registry import LANGUAGES
from lexdb.text.cells import trim


def _headings(role: str) -> tuple[str, ...]:
    """Those of every language, since a table's headings need not be in the language of its texts."""
    return tuple(name for each in LANGUAGES.values() for its_role, name in each.headings if its_role == role)


_IDS = "doc_id", "docid", "document_id", "documentid", "docno", *_headings("id")
_TEXTS = "content", "contents", "body", *_headings("text")
DOCUMENT = {"id": ("_id", "id", *_IDS), "title": ("title", *_headings("title")), "text": ("text", *_TEXTS)}
QUERY = {
    "id": ("_id", "id", "qid", "query_id", "queryid", "question_id", "topic_id", *_IDS),
    "title": (),
    "text": ("text", "query", "question", "query_text", *_headings("query"), *_TEXTS),
}
"""The usual names of each role, the preferred first."""


class Places(NamedTuple):
    """Where each role stands among some names."""

    id: int | None
    title: int | None
    text: int | None


class Keys:
    """`named` has the user's name for some roles. It is tried before the `usual` ones or, if `strict`, instead."""

    def __init__(
        self, named: Mapping[str, str], strict: bool = False, usual: Mapping[str, Sequence[str]] = DOCUMENT
    ) -> None:
        self.named, self.strict = named, strict
        self.found: set[str] = set()
        """The roles whose named key some object or table has had."""
        self._usual = {role: [_folded(name) for name in names] for role, names in usual.items()}

    def places(self, names: Sequence[str]) -> Places:
        # A name that is spelt exactly so beats one in another case.
        where = {_folded(name): at for at, name in reversed(list(enumerate(names)))}
        where |= {name: at for at, name in reversed(list(enumerate(names)))}
        places = {role: where.get(name, where.get(_folded(name))) for role, name in self.named.items()}
        self.found.update(role for role, at in places.items() if at is not None)
        taken = {at for role, at in places.items() if role != "id"}
        for role, usual in self._usual.items():
            if places.get(role) is None and not self.insists_on(role):
                places[role] = next((where[name] for name in usual if name in where and where[name] not in taken), None)
        return Places(**places)

    def insists_on(self, role: str) -> bool:
        return self.strict and role in self.named

    def lack(self, role: str, names: Sequence[str]) -> str:
        """Ends the sentence "the object has ..."."""
        has = ", ".join(repr(name[:40]) for name in names[:8]) or "nothing"
        return f'no "{self.named.get(role, role)}"; it has: {has} (--{role}-key names another)'


def _folded(name: str) -> str:
    return re.sub(r"[\s-]+", "_", trim(name[:200]).casefold())
