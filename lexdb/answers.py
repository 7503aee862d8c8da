"""The JSON form of each look-up, which the command line and the service share."""

from typing import Any

from lexdb.analysis import Analysis
from lexdb.lexicon import Lexicon


def stem(lexicon: Lexicon, word: str, guess: bool = False, epsilon: float | None = None) -> dict[str, Any]:
    if epsilon is None:
        return {"word": word, "lemmas": list(lexicon.stem(word, guess))}
    pairs = lexicon.weigh(word, epsilon, guess)
    return {"word": word, "lemmas": [lemma for lemma, _ in pairs], "weights": [weight for _, weight in pairs]}


def analyze(lexicon: Lexicon, word: str, guess: bool = False) -> dict[str, Any]:
    return {"word": word, "analyses": [of_analysis(each) for each in lexicon.analyze(word, guess)]}


def expand(
    lexicon: Lexicon, lemma: str, where: str | None = None, prefixes: bool = True, root: bool = False
) -> dict[str, Any]:
    words = list((lexicon.expand_root if root else lexicon.expand)(lemma, where, prefixes))
    counts = {"counts": [lexicon.count(word) for word in words]} if lexicon._snapshot.local else {}
    return {"lemma": lemma, "words": words} | counts


def family(lexicon: Lexicon, root: str) -> dict[str, Any]:
    return {"root": root, "lemmas": list(lexicon.family(root))}


def info(lexicon: Lexicon) -> dict[str, Any]:
    described = lexicon.info
    return described._asdict() | {"sources": [source._asdict() for source in described.sources]}


def of_analysis(analysis: Analysis) -> dict[str, Any]:
    return analysis._asdict() | {"features": dict(analysis.features)}
