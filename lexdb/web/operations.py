"""What the service can be asked. An operation that has the name of a command gives its JSON."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from lexdb import morphemes
from lexdb.answers import Answer, clauses, lookups, phrases, tagging
from lexdb.answers import search as search_answers
from lexdb.lexicon import Lexicon
from lexdb.morphemes.decomposer import MOST_READINGS
from lexdb.search.expansion.kinds import KINDS
from lexdb.search.query.syntaxes import SYNTAXES
from lexdb.web import served
from lexdb.web.requests import MAX_BODY, Option


class Input(NamedTuple):
    name: str
    plural: str
    longest: int
    """In characters."""
    most: int
    """In one batch."""


class Operation(NamedTuple):
    summary: str
    input: Input | None
    answer: Callable[..., Answer]
    """Takes the resources, one input, and the options."""
    keys: str
    options: Mapping[str, Option] = {}
    quick: Callable[[Lexicon, str], Answer] | None = None
    """The answer with no options, where one takes less time than handing it to a thread would."""


MAX_BATCH_CHARACTERS = 200_000
WORD = Input("word", "words", 200, 10_000)
LEMMA = Input("lemma", "lemmas", 200, 100)
ROOT = Input("root", "roots", 200, 1000)
PHRASE = Input("phrase", "phrases", 1000, 100)
TEXT = Input("text", "texts", 20_000, 1000)
QUERY = Input("query", "queries", 1000, 20)

_GUESS = {"guess": Option(bool, "Try variant spellings and guesses for an unknown word")}
_EPSILON = {"epsilon": Option(float, "Drop a word's lemmas that weigh less, all but its best", 1)}
_WHERE = {"where": Option(str, "Keep only readings with these features, such as Number=Plur")}
_REACH = {**_EPSILON, **_WHERE, "root": Option(bool, "Widen each word to its root")}
_PREFIXES = {"prefixes": Option(bool, "Whether prefixed words are given; true by default")}
_LIMIT = {"limit": Option(int, "How many hits; 10 by default", 1000)}
_FIELD = {"field": Option(str, "The name of the field; text by default")}
_SYNTAX = {
    "syntax": Option(str, f"One of {', '.join(SYNTAXES)}"),
    "field": Option(str, "The field, for elasticsearch"),
}
_CHOICES = {
    "expand": Option(list, f"Kinds of expansion to add: {', '.join(KINDS)}, or all"),
    "without": Option(list, "Kinds to leave out; the first three are on by default, and all leaves only expand"),
    "sense": Option(list, "The id of a sense to follow, rather than all the likely ones of its word"),
    "to": Option(str, "The code of the other language"),
}


def _of(answer: Callable[..., Answer]) -> Callable[..., Answer]:
    """An answer that needs only the lexicon."""
    return lambda resources, text, **options: answer(resources.lexicon, text, **options)


def _by_analyzer(answer: Callable[..., Answer]) -> Callable[..., Answer]:
    return lambda resources, text, **options: answer(resources.analyzer, text, **options)


OPERATIONS = {
    "stem": Operation(
        "The lemmas of a word, likeliest first; with epsilon, their weights too",
        WORD,
        _of(lookups.stem),
        "word lemmas",
        _GUESS | _EPSILON,
        quick=lookups.stem,
    ),
    "analyze": Operation(
        "The readings of a word", WORD, _of(lookups.analyze), "word analyses", _GUESS, quick=lookups.analyze
    ),
    "expand": Operation(
        "Every word of a lemma",
        LEMMA,
        _of(lookups.expand),
        "lemma words",
        _WHERE | _PREFIXES | {"root": Option(bool, "Take a root, and expand all its lemmas")},
    ),
    "paradigm": Operation("The forms of a lemma, with their features", LEMMA, _of(lookups.paradigm), "lemma forms"),
    "family": Operation("The lemmas of a root", ROOT, _of(lookups.family), "root lemmas", quick=lookups.family),
    "tag": Operation("The tokens of a text, each with its lemma", TEXT, _of(tagging.tag), "tokens"),
    "parse": Operation(
        "The readings that grammar and meaning leave in a text, and why", TEXT, served.parse, "tokens clauses"
    ),
    "inflect": Operation(
        "The class and the forms of a phrase",
        PHRASE,
        _of(phrases.inflect),
        "phrase class forms alternatives",
        _PREFIXES,
    ),
    "senses": Operation(
        "The numbered senses that parse gives a Hebrew word", WORD._replace(most=1000), served.senses, "word senses"
    ),
    "phrases": Operation("The lexicon's longest phrases in a text", TEXT, _of(phrases.phrases), "text phrases"),
    "transcribe": Operation("A Hebrew text in phonemic script", TEXT, _of(clauses.transcribe), "text phonemic"),
    "lemmas": Operation(
        "The lemmas that meet a condition, such as `bel* and NOUN`",
        Input("condition", "conditions", 1000, 5),
        _of(phrases.lemmas),
        "condition lemmas",
        {"limit": Option(int, "How many; 100 by default", 10_000)},
    ),
    "decompose": Operation(
        "The morphemes and the roots of a word",
        WORD,
        served.decompose,
        "word morphemes roots alternatives",
        {
            "language": Option(str, f"One of {', '.join(morphemes.LANGUAGES)}; required"),
            "alternatives": Option(int, "How many other readings to give", MOST_READINGS - 1),
        },
    ),
    "related": Operation(
        "The thesaurus's senses of a word or phrase, with their synonyms, translations and relations",
        WORD._replace(most=100),
        served.related,
        "word senses",
    ),
    "widen": Operation(
        "A query expanded by alphabet, inflection, meaning, names and language",
        QUERY,
        served.widen,
        "query kinds terms cut senses syntax expansion languages",
        _CHOICES | _EPSILON | _SYNTAX | {"max_terms": Option(int, "The most terms; 1,000 by default", 10_000)},
    ),
    "rewrite": Operation(
        "A query in the words of the local lexicon that is served",
        QUERY,
        _of(search_answers.rewrite),
        "query syntax expansion",
        _REACH | _SYNTAX | {"max_clauses": Option(int, "The most clauses; 1,000 by default", 10_000)},
    ),
    "search": Operation(
        "Ranked hits in the index",
        QUERY,
        served.search,
        "query hits total",
        _LIMIT
        | _CHOICES
        | _REACH
        | {
            "ngrams": Option(bool, "Whether n-grams reorder the hits; true by default"),
            "offset": Option(int, "How many hits to pass over", 1 << 31),
            "filter": Option(list, "A test of a field, such as year>=2020; all must hold"),
            "correct": Option(bool, "Whether a word that finds nothing is replaced; the answer then has corrected"),
        },
    ),
    "fields": Operation(
        "What to put into a document of OpenSearch or Solr: a text and its terms",
        TEXT._replace(longest=MAX_BATCH_CHARACTERS),
        _by_analyzer(search_answers.fields),
        "fields",
        _FIELD,
    ),
    "query": Operation(
        "What a user typed, as a query on those fields",
        QUERY,
        _by_analyzer(search_answers.engine_query),
        "engine query",
        _FIELD | {"engine": Option(str, f"One of {', '.join(search_answers.ENGINES)}; the first by default")},
    ),
    "rerank": Operation(
        "Any engine's best hits in lexdb's order, with snippets",
        QUERY._replace(most=1),
        _by_analyzer(search_answers.rerank),
        "query hits",
        {
            "texts": Option(list, "The texts of the hits; required", longest=MAX_BODY),
            "scores": Option(list, "The engine's score of each", items=float),
        },
    ),
    "aligned": Operation(
        "Pairs of segments of the aligned texts, with the matches marked",
        QUERY,
        served.aligned,
        "query total hits",
        _LIMIT | _CHOICES | _EPSILON,
    ),
    "info": Operation("The lexicon's counts, sizes, sources and licences", None, served.info, "language forms lemmas"),
    "service": Operation(
        "What this server was started with",
        None,
        served.service,
        "language kinds thesaurus index aligned documents examples fields",
    ),
}
