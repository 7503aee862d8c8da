"""A widened query: its terms, and the query that they make in each engine's syntax."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from lexdb.search.expansion.kinds import Choices, QueryTerm
from lexdb.search.expansion.thesaurus_terms import Sense
from lexdb.search.query.syntax import UNLIMITED
from lexdb.search.query.syntaxes import within_limit
from lexdb.search.query.tree import Choice, Phrase, Query, Word, map_leaves

Leaf: TypeAlias = Word | Phrase


@dataclass(frozen=True, repr=False)
class Widened:
    """What `Widener.widen` gives."""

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
        """The query in a `syntax`: a string in `fts5`, `lucene` or `tsquery`, or a dict for `field` in `elasticsearch`.

        With `language`, only its terms are written, and a word that has none in it stays as it was typed. A query with
        no words matches nothing. Raises `UsageError` for another syntax.
        """

        def choice(leaf: Leaf) -> Choice:
            terms = self._by_leaf[leaf]
            if isinstance(leaf, Word) and leaf.match == "start" and not leaf.alternatives:
                return Choice((((leaf.text.lower(),),),), is_start=True)
            kept = [term for term in terms if language in (None, term.language)] or terms[:1]
            texts = dict.fromkeys(tuple(self._words(term.text.lower()) or [term.text]) for term in kept)
            single = tuple(words[0] for words in texts if len(words) == 1)
            single += leaf.as_one_token if isinstance(leaf, Phrase) else ()
            phrases = [tuple((word,) for word in words) for words in texts if len(words) > 1]
            return Choice(((single,), *phrases) if single else tuple(phrases))

        # The terms are capped already, but some syntaxes count each word of a phrase, and more than once.
        limit = UNLIMITED // 2 if syntax in ("tsquery", "elasticsearch") else self._max_terms
        return within_limit(syntax, field, map_leaves(self._tree, choice) if self._tree else None, limit)


class Workings(NamedTuple):
    tree: Query | None
    by_leaf: Mapping[Leaf, tuple[QueryTerm, ...]]
    senses: Mapping[str, list[Sense]]
    choices: Choices


def workings_of(widened: Widened) -> Workings:
    """How a query was widened, for lexdb's other packages."""
    return Workings(widened._tree, widened._by_leaf, widened._senses, widened._choices)
