"""The answers that need more of the server than its lexicon."""

from functools import cache
from pathlib import Path
from typing import Any

from lexdb import morphemes
from lexdb.answers import Answer, clauses, expansion, lookups
from lexdb.answers import morphemes as morpheme_answers
from lexdb.answers import search as search_answers
from lexdb.arguments import EPSILON
from lexdb.languages.registry import language_of
from lexdb.morphemes.storage import built_in_code
from lexdb.search.expansion.kinds import KINDS
from lexdb.web.requests import Refusal
from lexdb.web.resources import Resources

_CHOICES = ("expand", "without", "sense", "to")
_decomposer = cache(morphemes.Decomposer)


def parse(resources: Resources, text: str) -> Answer:
    return clauses.parse(resources.lexicon, text, resources.concepts)


def senses(resources: Resources, word: str) -> Answer:
    if not language_of(resources.widener.language).has_clauses:
        raise Refusal(404, "only Hebrew has senses, and this server has a lexicon of another language")
    return clauses.senses(resources.lexicon, word, resources.concepts)


def related(resources: Resources, word: str) -> Answer:
    return expansion.related(resources.widener, word)


def decompose(resources: Resources, word: str, language: str = "", **options: Any) -> Answer:
    # A decomposer also takes a path, which must never come from a request.
    if not (code := built_in_code(language)):
        raise Refusal(400, f"give the word's language, as one of: {', '.join(morphemes.LANGUAGES)}")
    return morpheme_answers.decompose(_decomposer(code), word, **options)


def info(resources: Resources) -> Answer:
    """Where the server keeps its files is not a client's business."""
    info = lookups.info(resources.lexicon)
    return info | {"path": Path(info["path"]).name}


def service(resources: Resources) -> Answer:
    return {
        "language": resources.widener.language,
        "kinds": KINDS,
        "thesaurus": resources.thesaurus.info.words,
        "index": resources.index is not None,
        "aligned": list(resources.texts.languages) if resources.texts else [],
        **resources.overview._asdict(),
    }


def widen(resources: Resources, query: str, sense: list[str] | str = "", **options: Any) -> Answer:
    return expansion.widen(resources.widener, query, senses=sense, **options)


def search(resources: Resources, query: str, **options: Any) -> Answer:
    if resources.index is None:
        raise Refusal(404, "this server has no index: name one with --index when it starts")
    choices = {("senses" if name == "sense" else name): options.pop(name) for name in _CHOICES if name in options}
    if choices:
        choices |= {"epsilon": options.get("epsilon", EPSILON)}
        options["widen"] = lambda text: resources.index_widener.for_index(text, **choices)
    return search_answers.search(resources.index, query, **options)


def aligned(resources: Resources, query: str, sense: list[str] | str = "", **options: Any) -> Answer:
    if resources.texts is None:
        raise Refusal(404, "this server has no aligned texts: name a file with --tmx when it starts")
    return expansion.aligned(resources.texts, resources.texts_widener, query, senses=sense, **options)
