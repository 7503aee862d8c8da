"""A widened query: its terms, and the query that they make in each engine's syntax."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from lexdb.errors import UsageError
from lexdb.search.kinds import Choices, QueryTerm
from lexdb.search.meanings import Sense
from lexdb.search.query import Choice, Phrase, Query, Word, map_leaves
from lexdb.search.syntaxes import SYNTAXES, within_limit

Leaf: TypeAlias = Word | Phrase


@dataclass(frozen=True, repr=False)
class Widened:
    _tree: Query | None
    _by_leaf: Mapping[Leaf, tuple[QueryTerm, ...]]
    _senses: Mapping[str, list[Sense]]
    _choices: Choices
    is_cut: bool
    """Whether there were more terms than the cap."""
    _max_terms: int
    _words: Callable[[str], list[str]] = field(compare=False)

    @property
    def terms(self) -> tuple[QueryTerm, ...]:
        """For each word and phrase of the query: itself, its forms, and then what the thesaurus added."""
        return tuple(term for terms in self._by_leaf.values() for term in terms)

    @property
    def languages(self) -> tuple[str, ...]:
        return tuple({term.language: None for term in self.terms})

    def render(self, syntax: str = "fts5", *, language: str | None = None, field: str = "text") -> Any:
        """A string in `fts5`, `lucene` or `tsquery`, or a dict for `field` in `elasticsearch`.

        With `language`, only its terms are written, and a word that has none in it stays as it was typed.
        """
        if syntax not in SYNTAXES:
            raise UsageError(f"there is no syntax {syntax!r}; there are: {', '.join(SYNTAXES)}")

        def choice(leaf: Leaf) -> Choice:
            terms = self._by_leaf[leaf]
            kept = [term for term in terms if language in (None, term.language)] or terms[:1]
            texts = dict.fromkeys(tuple(self._words(term.text.lower()) or [term.text]) for term in kept)
            single = tuple(words[0] for words in texts if len(words) == 1)
            phrases = [tuple((word,) for word in words) for words in texts if len(words) > 1]
            return Choice(((single,), *phrases) if single else tuple(phrases))

        renderer = SYNTAXES[syntax](field)
        if self._tree is None:
            return renderer.nothing
        tree = map_leaves(self._tree, choice)
        # The terms are capped already, but some syntaxes count each word of a phrase.
        longest = max(len(self._words(term.text)) for term in self.terms)
        is_by_word = syntax in ("tsquery", "elasticsearch")
        return within_limit(renderer, tree, self._max_terms * (max(longest, 1) if is_by_word else 1))
