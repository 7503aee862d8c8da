"""Searching an index."""

import os
import threading
import warnings
from typing import Any, NamedTuple, Self

from lexdb.corpus.documents import Location
from lexdb.corpus.terms import EPSILON, TermSource
from lexdb.errors import FormatError, SourceError, UsageError
from lexdb.lexicon import Lexicon
from lexdb.search import index_file, ranking
from lexdb.search.candidates import Ranker
from lexdb.search.parsing import parse_query
from lexdb.search.query import Query
from lexdb.search.ranking import Candidate
from lexdb.search.reach import Reach
from lexdb.search.snippets import Snippet, snippet
from lexdb.search.sources import as_source, keeping, open_source

_MOST_HITS = 1 << 31


class DifferentLexiconWarning(UserWarning):
    """An index is searched with another lexicon than the one that made it."""


class Hit(NamedTuple):
    id: str
    score: float
    title: str
    snippet: Snippet
    """From the text or, if only the title matches, from the title."""


class Index:
    """An open index. Threads may share it, and take turns. It sees updates; open it again after it is made anew."""

    def __init__(self, path: Location, lexicon: Lexicon | TermSource | None = None) -> None:
        """Without `lexicon`, the one that made the index is opened."""
        self._path, self._lock = os.fspath(path), threading.Lock()
        self._connection: Any = index_file.connect(path)
        with index_file.reporting(path):
            fingerprint, settings = index_file.maker(self._connection)
        made_with = index_file.describe(settings)
        try:
            source = open_source(**settings) if lexicon is None else keeping(as_source(lexicon), settings.get("senses"))
            self.source = source
        except (FormatError, SourceError) as error:
            raise FormatError(
                f"{self._path} was made with {made_with}; name it with --db or --user: {error}"
            ) from error
        if source.fingerprint != fingerprint:
            used = index_file.describe(source.settings)
            how = "which has changed since" if used == made_with else f"but is searched with {used}"
            message = f"{self._path} was made with a different lexicon: {made_with}, {how}; some words may be missed"
            warnings.warn(message, DifferentLexiconWarning, stacklevel=2)
        self._ranker, self._version = Ranker(self._connection, source), None

    def search(
        self,
        query: str | Query,
        limit: int = 10,
        *,
        epsilon: float = EPSILON,
        where: str | None = None,
        root: bool = False,
        ngrams: bool = True,
        snippets: bool = True,
    ) -> list[Hit]:
        """The best documents, best first.

        A word matches those that share a lemma which weighs at least `epsilon` in both, or is their best. `where`
        keeps matches with such features, and `root` widens each word to its root. With `ngrams`, character n-grams,
        shared roots and likeness to the best hit help to order the hits, but never make one.
        """
        if not isinstance(limit, int) or limit < 1:
            raise UsageError(f"the number of hits must be a whole number from 1, but is {limit!r}")
        reach, parsed = Reach(epsilon, where, root).checked(self.source), parse_query(self.source, query)
        # One transaction, so that an update cannot come between the steps.
        with self._lock, index_file.reporting(self._path), self._connection:
            self._notice_updates()
            best = self._best(parsed, reach, limit, ngrams) if parsed else []
            hits = [self._hit(*each, snippets) for each in best]
        return hits

    def __len__(self) -> int:
        with self._lock, index_file.reporting(self._path):
            return int(self._connection.execute("SELECT count(DISTINCT id) FROM documents").get)

    def close(self) -> None:
        with self._lock:
            self._connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _notice_updates(self) -> None:
        version = self._connection.pragma("data_version")
        if version != self._version:
            self._ranker, self._version = Ranker(self._connection, self.source), version

    def _best(self, query: Query, reach: Reach, limit: int, likeness: bool) -> list[tuple[Candidate, float]]:
        """One candidate for each id: the parts of a long file are ranked apart, and the best stands for it."""
        depth = min(max(limit, ranking.DEPTH), _MOST_HITS)
        while True:
            ranked = self._ranker.ranked(query, reach, depth, likeness)
            by_id: dict[str, tuple[Candidate, float]] = {}
            for candidate, score in ranked:
                by_id.setdefault(index_file.fields(self._connection, "id", candidate.number), (candidate, score))
                if len(by_id) == limit:
                    break
            if len(by_id) == limit or len(ranked) < depth:
                return list(by_id.values())
            depth *= 4

    def _hit(self, candidate: Candidate, score: float, with_snippet: bool) -> Hit:
        name, title = index_file.fields(self._connection, "id, title", candidate.number)
        if not with_snippet:
            return Hit(name, score, title, Snippet("", 0, ()))
        in_text = bool(candidate.matches[1])
        start, text = index_file.fields(self._connection, "start, text", candidate.number) if in_text else (0, title)
        shown = snippet(text, self.source.tokenizer, candidate.lengths[in_text], candidate.matches[in_text], start)
        return Hit(name, score, title, shown)
