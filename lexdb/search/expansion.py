"""Query expansion for an index that cannot be rebuilt: each word becomes the corpus's words of the same lemma."""

from collections.abc import Iterator
from typing import Any

from lexdb.corpus.local import local_file
from lexdb.corpus.terms import EPSILON, EXACT, TermSource, likely
from lexdb.errors import UsageError
from lexdb.lexicon import Lexicon
from lexdb.search.parsing import parse_query
from lexdb.search.query import Query, Word, resolve
from lexdb.search.reach import Reach
from lexdb.search.sources import as_source
from lexdb.search.syntaxes import SYNTAXES, within_limit

MAX_CLAUSES = 1000
"""Lucene refuses more than 1,024."""


def expand_query(
    lexicon: Lexicon,
    query: str | Query,
    syntax: str = "fts5",
    *,
    where: str | None = None,
    root: bool = False,
    epsilon: float = EPSILON,
    max_clauses: int = MAX_CLAUSES,
    field: str = "text",
) -> Any:
    """A query in the syntax `fts5`, `lucene` or `tsquery`, as a string, or `elasticsearch`, as a dict for `field`.

    `lexicon` is the local lexicon of the indexed corpus. The words are spelt as the corpus spells them, and the
    commonest are kept if they would pass `max_clauses`.
    """
    if syntax not in SYNTAXES:
        raise UsageError(f"there is no syntax {syntax!r}; there are: {', '.join(SYNTAXES)}")
    if not isinstance(max_clauses, int) or max_clauses < 1:
        raise UsageError(f"the most clauses must be a whole number from 1, but is {max_clauses!r}")
    source = as_source(lexicon)
    vocabulary, reach = _LocalVocabulary(lexicon, source), Reach(epsilon, where, root).checked(source)

    def words(word: Word) -> list[str]:
        found = sorted(reach.words(source, vocabulary, word), key=lambda each: (-vocabulary.count(each), each))
        # The engines ignore case, so one spelling stands for all.
        return list({each.lower(): None for each in found})

    tree = resolve(parse_query(source, query), words)
    renderer = SYNTAXES[syntax](field)
    return renderer.nothing if tree is None else within_limit(renderer, tree, max_clauses)


class _LocalVocabulary:
    def __init__(self, lexicon: Lexicon, source: TermSource) -> None:
        self._source, self._local, self._fold = source, local_file(lexicon), lexicon._snapshot.fold

    def __call__(self, term: str, epsilon: float) -> Iterator[tuple[str, str]]:
        is_exact = term.startswith(EXACT)
        for word in [term.removeprefix(EXACT)] * is_exact + self._local.words(term, guessed=True):
            for spelling in self._local.spellings(word):
                if is_exact or term in dict(likely(self._source.lemmas(spelling), epsilon)):
                    yield spelling, spelling

    def count(self, spelling: str) -> int:
        return self._local.spellings(self._fold(spelling)).get(spelling, 0)
