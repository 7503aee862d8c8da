"""Which forms a corpus has, by its local lexicon. Both `expand_query` and `Widener` ask here."""

from collections.abc import Iterator

from lexdb.arguments import EPSILON
from lexdb.corpus.local import local_file
from lexdb.internal import snapshot_of
from lexdb.lexicon import Lexicon
from lexdb.terms.source import EXACT, TermSource, likely
from lexdb.terms.tolerance import LOOSE


class CorpusForms:
    """A `Vocabulary`."""

    def __init__(self, lexicon: Lexicon, source: TermSource) -> None:
        self._source, self._local, self._fold = source, local_file(lexicon), snapshot_of(lexicon).fold
        self.size = self._local.size

    def words(self, term: str) -> list[str]:
        """The normalised words that may have a term, if only by a guess, their points or their case."""
        return [term.removeprefix(EXACT)] * term.startswith(EXACT) + self._local.words(term, guessed=True)

    def spellings(self, word: str) -> dict[str, int]:
        """Each way in which the corpus writes a word, with its count."""
        return self._local.spellings(self._fold(word))

    def having(self, term: str, epsilon: float) -> Iterator[tuple[str, str]]:
        """The spellings that have a term with at least this weight."""
        for spelling in (each for word in self.words(term) for each in self._local.spellings(word)):
            if term.startswith((EXACT, LOOSE)) or term in dict(likely(self._source.lemmas(spelling), epsilon)):
                yield spelling, spelling

    def having_any(self, terms: list[str]) -> Iterator[tuple[str, str]]:
        return (pair for term in terms for pair in self.having(term, EPSILON))

    def starting(self, beginnings: list[str]) -> Iterator[tuple[str, str]]:
        words = {word for each in beginnings for word in self._local.starting(each, EXACT)}
        return ((spelling, spelling) for word in words for spelling in self._local.spellings(word))
