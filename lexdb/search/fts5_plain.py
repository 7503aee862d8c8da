"""FTS5 where no tokenizer can be added, and so no two terms can share a position.

A word is one token, its likeliest lemma and then its spelling, which a lemma finds as a prefix. The other lemmas of a
text's words, and those of their other spellings, follow the text: single words find them, but phrases
do not.
"""

import re
from collections.abc import Sequence
from typing import Any

from lexdb.search.analyzer import Analyzer, text_terms, written_query
from lexdb.search.query.syntax import Slot
from lexdb.search.query.syntaxes import Fts5, repeated
from lexdb.search.query.tree import Slots
from lexdb.terms.source import EXACT
from lexdb.terms.tolerance import LOOSE

_END = "·"
_APART = f" {_END} "
_CUT = re.compile(f"[\\x00-/:-`{{-\\x7f{_END}¤]")
"""The `ascii` tokenizer cuts at these, or folds their case."""


def register(connection: Any, analyzer: Analyzer, name: str) -> None:
    def terms(text: object) -> str | None:
        return None if text is None else _terms(analyzer, text.decode() if isinstance(text, bytes) else str(text))

    def match(query: object) -> str:
        return str(written_query(analyzer, "" if query is None else str(query), _Prefixes(analyzer)))

    connection.create_function(f"{name}_terms", 1, terms, deterministic=True)
    connection.create_function(f"{name}_match", 1, match, deterministic=True)


def _terms(analyzer: Analyzer, text: str) -> str:
    tokens, others = [], []
    for start, end, *terms in text_terms(analyzer).by_word(text, "", str):
        tokens.append(_token(analyzer, terms))
        for term in terms[2 if analyzer.exact else 1 :]:
            others.append(_spelt(analyzer, term) if term.startswith(EXACT) else _escaped(term) + _END)
        # Points or capitals may give a word another lemma than the one behind which its spelling is sought.
        if analyzer.exact and terms[0][1:] != text[start:end] and (plain := _spelt(analyzer, terms[0])) != tokens[-1]:
            others.append(plain)
    return _APART.join([" ".join(tokens), *others])


def _token(analyzer: Analyzer, terms: Sequence[str]) -> str:
    return _escaped(terms[1]) + _END + _escaped(terms[0][1:]) if analyzer.exact else _escaped(terms[0]) + _END


def _spelt(analyzer: Analyzer, exact: str) -> str:
    return _token(analyzer, text_terms(analyzer).of_word(exact[1:]) or [exact, ""])


def _escaped(term: str) -> str:
    return _CUT.sub(lambda sign: f"¤{ord(sign[0]):02x}", term)


class _Prefixes(Fts5):
    def __init__(self, analyzer: Analyzer) -> None:
        super().__init__()
        self._analyzer, self.width = analyzer, 100

    def quote(self, words: Sequence[str]) -> str:
        return " + ".join(
            f'"{_spelt(self._analyzer, term)}"' if term.startswith(EXACT) else f'"{_escaped(term)}{_END}"*'
            for term in words
        )

    def starting(self, beginnings: Slot) -> str:
        """A token starts with a lemma, so the letters are also sought as a word."""
        lemmas = [each for each in beginnings if not each.startswith(EXACT)]
        words = [self.quote([term]) for term in text_terms(self._analyzer).of_word(lemmas[-1])]
        return self.any_of([*(f'"{_escaped(each)}"*' for each in lemmas), *words])

    def expressible(self, loose: tuple[Slots, ...]) -> tuple[Slots, ...]:
        """A text's marked terms follow it, so no phrase finds them."""
        kept = (
            tuple(tuple(term for term in slot if len(slots) == 1 or not term.startswith(LOOSE)) for slot in slots)
            for slots in loose
        )
        return tuple(filter(all, kept))

    def weighted(self, part: str, weight: float) -> str:
        return repeated(part, weight)
