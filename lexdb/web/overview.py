"""What the page offers before the first search: words to try, and fields to filter by."""

import re
from collections import Counter
from typing import TYPE_CHECKING, NamedTuple

from lexdb.arguments import Location
from lexdb.lexicon import Lexicon
from lexdb.search import Index
from lexdb.search.index import database
from lexdb.search.index.fields import field_names
from lexdb.search.index.traffic import in_sqlite

if TYPE_CHECKING:
    from apsw import Connection

_EXAMPLES = 4
_MOST_TRIED = 20
_MOST_FIELDS = 100
_SAMPLED_DOCUMENTS = 30
_SAMPLED_CHARACTERS = 500
# Only a word that stands by itself: a piece of an acronym or of an address makes a poor example.
_WORD = re.compile(r"(?<!\S)[^\W\d_]{3,20}(?=[.,:;?!]?(?:\s|$))")


class Overview(NamedTuple):
    documents: int = 0
    examples: tuple[str, ...] = ()
    fields: tuple[str, ...] = ()


def overview_of(index: Index, path: Location, lexicon: Lexicon) -> Overview:
    """The overview of the index that is open at `path`. The work does not grow with the number of documents."""
    with database.reading(path) as (_, connection), in_sqlite():
        texts, fields = _sample(connection), field_names(connection, _MOST_FIELDS)
    return Overview(len(index), _examples(index, lexicon, texts), fields)


def _sample(connection: "Connection") -> list[str]:
    """The openings of documents from all over the index."""
    last = connection.execute("SELECT max(number) FROM documents").get or 0
    sql = "SELECT number, substr(text, 1, ?) FROM documents WHERE number > ? ORDER BY number LIMIT 1"
    places = {last * step // _SAMPLED_DOCUMENTS for step in range(_SAMPLED_DOCUMENTS)}
    texts = dict(row for place in sorted(places) for row in connection.execute(sql, (_SAMPLED_CHARACTERS, place)))
    return [text.rpartition(" ")[0] if len(text) == _SAMPLED_CHARACTERS else text for text in texts.values()]


def _examples(index: Index, lexicon: Lexicon, texts: list[str]) -> tuple[str, ...]:
    """The nouns that most of the texts have, or else their other words. Each is seen to find something."""
    counts = Counter(each for text in texts for each in {_noun(lexicon, word) for word in _WORD.findall(text)})
    # The commonest short nouns, such as בית and שנה, say little about a corpus.
    ranked = sorted((not is_noun, len(word) < 4, -count, word) for (word, is_noun), count in counts.items())
    words = list(dict.fromkeys(word for *_, word in ranked if _WORD.fullmatch(word)))
    found: list[str] = []
    for word in words[:_MOST_TRIED]:
        if len(found) < _EXAMPLES and index.search(word, 1, ngrams=False, snippets=False):
            found.append(word)
    return tuple(found)


def _noun(lexicon: Lexicon, word: str) -> tuple[str, bool]:
    """The lemma of a word that is likeliest a noun, or else the word; and which of the two it is."""
    readings = lexicon.analyze(word)
    return (readings[0].lemma, True) if readings and readings[0].pos == "NOUN" else (word, False)
