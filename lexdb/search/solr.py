"""Solr: plain dicts and strings, for any client. The server needs no plugin and no file."""

from collections.abc import Sequence
from html import escape
from typing import Any

from lexdb.search.analyzer import Analyzer, written_query
from lexdb.search.query.syntax import Infix, MainWord, Slot
from lexdb.search.query.syntaxes import Lucene, colocatable, colocated, lucene_start, lucene_string
from lexdb.search.query.tree import Choice, Near, Query, Slots
from lexdb.search.servers import LONGEST_TOKEN, TERM_PATTERN, fields, pairs_that_fit, terms_field, within_clauses

__all__ = ["fields", "query", "settings"]


def settings(field: str, *more: str) -> dict[str, Any]:
    """The body that adds this `field`, and any `more`, to a core through its Schema API.

    Each is stored as it is, and searched through another whose name ends in `_terms`.
    """
    analyzer = {
        "tokenizer": {"name": "whitespace", "maxTokenLen": str(LONGEST_TOKEN)},
        "filters": [{"name": "patternCaptureGroup", "pattern": TERM_PATTERN, "preserve_original": "false"}],
    }
    added = []
    for name in (field, *more):
        added.append({"name": name, "type": "lexdb", "indexed": False, "stored": True})
        added.append({"name": terms_field(name), "type": "lexdb", "indexed": True, "stored": True})
    return {"add-field-type": {"name": "lexdb", "class": "solr.TextField", "analyzer": analyzer}, "add-field": added}


def query(analyzer: Analyzer, field: str, typed: str | Query) -> str:
    """What a user `typed`, in the terms of `analyzer`, as the `q` of a search on `field`, for the standard parser.

    A query with no words matches nothing. Raises `UsageError` for one past a limit.
    """
    syntax = _Solr(terms_field(field))
    return f"{{!lucene q.op=OR df={syntax.field}}}{within_clauses(syntax, written_query(analyzer, typed, syntax))}"


class _Solr(Infix):
    nothing = Lucene.nothing

    def choice(self, leaf: Choice) -> str:
        return self.any_of(list(map(self._phrase, leaf.sequences)))

    def starting(self, beginnings: Slot) -> str:
        return f"({self.any_of(list(map(lucene_start, self.kept(beginnings))))}^=1)"

    def weighted(self, part: str, weight: float) -> str:
        return part if weight == 1 else f"{part}^{weight:.3f}"

    def ranked(self, found: str, words: Sequence[MainWord]) -> str:
        close = [f"{self._phrase((a, b))}~{slop}^{share:.3f}" for a, b, slop, share in pairs_that_fit(self, words)]
        return " ".join([f"+{found}", *close])

    def near(self, near: Near[Choice]) -> str:
        """Only the XML parser has spans."""
        parts = "".join(f"<SpanOr>{''.join(map(self._span, part.sequences))}</SpanOr>" for part in near.parts)
        span = f'<SpanNear fieldName="{self.field}" slop="{near.gaps}" inOrder="false">{parts}</SpanNear>'
        return f"_query_:{lucene_string('{!xmlparser}' + span)}"

    def _phrase(self, slots: Slots) -> str:
        """The field's analyzer puts the terms of a word at one position, so they score as one."""
        self.count(len(slots))
        return lucene_string(colocated(slots))

    def _span(self, slots: Slots) -> str:
        words = "".join(map(self._word_span, slots))
        return f'<SpanNear slop="0" inOrder="true">{words}</SpanNear>' if len(slots) > 1 else words

    def _word_span(self, slot: Slot) -> str:
        terms = "".join(f"<SpanTerm>{escape(colocatable(term))}</SpanTerm>" for term in self.kept(slot))
        return f"<SpanOr>{terms}</SpanOr>"
