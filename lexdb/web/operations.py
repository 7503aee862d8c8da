"""What the service can be asked. Each operation gives the JSON of the command of its name."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from lexdb import answers
from lexdb.clauses import answers as clause_answers
from lexdb.context import answers as context_answers
from lexdb.phrases import answers as phrase_answers
from lexdb.search import answers as search_answers
from lexdb.search import widening_answers
from lexdb.search.kinds import KINDS
from lexdb.search.syntaxes import SYNTAXES
from lexdb.web.requests import Option, Refusal
from lexdb.web.resources import Resources

Answer = dict[str, Any]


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
    is_quick: bool = False
    """One such answer takes less time than handing it to a thread would."""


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


def _of_lexicon(answer: Callable[..., Answer]) -> Callable[..., Answer]:
    return lambda resources, text, **options: answer(resources.lexicon, text, **options)


def _paradigm(resources: Resources, lemma: str) -> Answer:
    return {"lemma": lemma, "forms": list(map(answers.of_analysis, resources.lexicon.paradigm(lemma)))}


def _info(resources: Resources) -> Answer:
    """Where the server keeps its files is not a client's business."""
    info = answers.info(resources.lexicon)
    return info | {"path": Path(info["path"]).name}


def _service(resources: Resources) -> Answer:
    return {
        "language": resources.widener.language,
        "kinds": KINDS,
        "thesaurus": resources.thesaurus.info.words,
        "index": resources.index is not None,
        "aligned": list(resources.texts.languages) if resources.texts else [],
    }


def _widen(resources: Resources, query: str, sense: list[str] | str = "", **options: Any) -> Answer:
    return widening_answers.widen(resources.widener, query, senses=sense, **options)


def _search(resources: Resources, query: str, **options: Any) -> Answer:
    if resources.index is None:
        raise Refusal(404, "this server has no index: name one with --index when it starts")
    choices = {("senses" if name == "sense" else name): options.pop(name) for name in _CHOICES if name in options}
    if choices:
        choices |= {name: options[name] for name in _EPSILON if name in options}
        options["widen"] = lambda text: resources.index_widener.for_index(text, **choices)
    return search_answers.search(resources.index, query, **options)


def _aligned(resources: Resources, query: str, sense: list[str] | str = "", **options: Any) -> Answer:
    if resources.texts is None:
        raise Refusal(404, "this server has no aligned texts: name a file with --tmx when it starts")
    return widening_answers.aligned(resources.texts, resources.texts_widener, query, senses=sense, **options)


OPERATIONS = {
    "stem": Operation(
        "The lemmas of a word, likeliest first; with epsilon, their weights too",
        WORD,
        _of_lexicon(answers.stem),
        "word lemmas",
        _GUESS | _EPSILON,
        is_quick=True,
    ),
    "analyze": Operation("The readings of a word", WORD, _of_lexicon(answers.analyze), "word analyses", _GUESS, True),
    "expand": Operation(
        "Every word of a lemma",
        LEMMA,
        _of_lexicon(answers.expand),
        "lemma words",
        _WHERE | _PREFIXES | {"root": Option(bool, "Take a root, and expand all its lemmas")},
    ),
    "paradigm": Operation("The forms of a lemma, with their features", LEMMA, _paradigm, "lemma forms"),
    "family": Operation("The lemmas of a root", ROOT, _of_lexicon(answers.family), "root lemmas", is_quick=True),
    "tag": Operation("The tokens of a text, each with its lemma", TEXT, _of_lexicon(context_answers.tag), "tokens"),
    "parse": Operation(
        "The readings that grammar and meaning leave in a text, and why",
        TEXT,
        _of_lexicon(clause_answers.parse),
        "tokens clauses",
    ),
    "inflect": Operation(
        "The class and the forms of a phrase",
        PHRASE,
        _of_lexicon(phrase_answers.inflect),
        "phrase class forms alternatives",
        _PREFIXES,
    ),
    "related": Operation(
        "The thesaurus's senses of a word or phrase, with their synonyms, translations and relations",
        WORD._replace(most=100),
        lambda resources, word: widening_answers.related(resources.widener, word),
        "word senses",
    ),
    "widen": Operation(
        "A query expanded by alphabet, inflection, meaning, names and language",
        QUERY,
        _widen,
        "query kinds terms cut senses syntax expansion languages",
        _CHOICES | _EPSILON | _SYNTAX | {"max_terms": Option(int, "The most terms; 1,000 by default", 10_000)},
    ),
    "rewrite": Operation(
        "A query in the words of the local lexicon that is served",
        QUERY,
        _of_lexicon(search_answers.rewrite),
        "query syntax expansion",
        _REACH | _SYNTAX | {"max_clauses": Option(int, "The most clauses; 1,000 by default", 10_000)},
    ),
    "search": Operation(
        "Ranked hits in the index",
        QUERY,
        _search,
        "query hits",
        _LIMIT | _CHOICES | _REACH | {"ngrams": Option(bool, "Whether n-grams reorder the hits; true by default")},
    ),
    "aligned": Operation(
        "Pairs of segments of the aligned texts, with the matches marked",
        QUERY,
        _aligned,
        "query total hits",
        _LIMIT | _CHOICES | _EPSILON,
    ),
    "info": Operation("The lexicon's counts, sizes, sources and licences", None, _info, "language forms lemmas"),
    "service": Operation("What this server was started with", None, _service, "language kinds thesaurus index aligned"),
}
