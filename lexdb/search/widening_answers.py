"""The JSON form of a word's senses, of a widened query, and of a search in aligned texts."""

from typing import Any

from lexdb.search import meanings
from lexdb.search.aligned import AlignedTexts, Segment
from lexdb.search.kinds import KINDS, QueryTerm
from lexdb.search.meanings import Sense
from lexdb.search.widening import Widener
from lexdb.thesaurus import Concept


def related(widener: Widener, word: str) -> dict[str, Any]:
    widener._check_language()

    def relations(sense: Sense) -> dict[str, Any]:
        found = {name: widener.thesaurus.related(sense.concept, name) for name in sense.concept.relations}
        listed = {name: [_brief(each, sense.language) for each in concepts] for name, concepts in found.items()}
        return {name: kept for name, each in listed.items() if (kept := [brief for brief in each if brief["words"]])}

    return {
        "word": word,
        "senses": [_of_sense(sense) | {"relations": relations(sense)} for sense in widener._senses(word)],
    }


def widen(widener: Widener, query: str, syntax: str = "fts5", field: str = "text", **choices: Any) -> dict[str, Any]:
    widened = widener.widen(query, **choices)
    senses = [
        _of_sense(sense) | {"of": text, "used": sense in meanings.chosen(found, widened._choices)}
        for text, found in widened._senses.items()
        for sense in found
    ]
    return {
        "query": query,
        "kinds": [kind for kind in KINDS if kind in widened._choices.kinds],
        "terms": list(map(_of_term, widened.terms)),
        "cut": widened.is_cut,
        "senses": senses,
        "syntax": syntax,
        "expansion": widened.render(syntax, field=field),
        "languages": {each: widened.render(syntax, language=each, field=field) for each in widened.languages},
    }


def aligned(texts: AlignedTexts, widener: Widener, query: str, limit: int = 10, **choices: Any) -> dict[str, Any]:
    total, pairs = texts.search(widener, query, limit, **choices)
    hits = [{"id": pair.id, "segments": list(map(_of_segment, pair.segments))} for pair in pairs]
    return {"query": query, "total": total, "hits": hits}


def _of_segment(segment: Segment) -> dict[str, Any]:
    marks = [
        {"start": start, "end": end, "of": term.of, "kinds": list(term.kinds)} for start, end, term in segment.marks
    ]
    return {"language": segment.language, "text": segment.text, "marks": marks}


def _of_term(term: QueryTerm) -> dict[str, Any]:
    return term._asdict() | {"kinds": list(term.kinds)}


def _brief(concept: Concept, language: str) -> dict[str, Any]:
    return {"id": concept.id, "words": list(concept.words(language))}


def _of_sense(sense: Sense) -> dict[str, Any]:
    concept, language = sense.concept, sense.language
    others = dict.fromkeys(member.language for member in concept.members if member.language != language)
    return _brief(concept, language) | {
        "lemma": sense.lemma,
        "language": language,
        "pos": concept.pos,
        "gloss": concept.gloss(language),
        "translations": {each: list(concept.words(each)) for each in others},
    }
