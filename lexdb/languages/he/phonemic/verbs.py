"""The phonemes of a verb form, from its lemma, its class and its features."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache

from lexdb.features import Restriction, restriction
from lexdb.languages.he.letters import medial
from lexdb.languages.he.phonemic.script import LATIN, spells
from lexdb.languages.he.phonemic.tables import lines, rewritten

_CONSONANT = "(?:וו|יי|[א-ת]'?)"
_PLAIN_VOWELS = str.maketrans("AEOIYÌ", "aeoiii")


@cache
def _slots() -> list[tuple[Restriction, list[str]]]:
    return [(restriction(where), rest) for where, *rest in lines("slot")]


def latin(letters: str, shin: str) -> str:
    """The consonants that these letters of a stem stand for."""
    for written, sound in (("ג'", "ǧ"), ("ז'", "ž"), ("צ'", "č"), ("וו", "w"), ("יי", "y"), ("ש", shin)):
        letters = letters.replace(written, sound)
    return "".join(LATIN.get(letter, letter) for letter in letters)


def filled(pattern: str, match: re.Match[str], shin: str) -> str:
    return re.sub("[1-4]", lambda digit: latin(match[int(digit[0])], shin), pattern)


@lru_cache(maxsize=4096)
def _stems(lemma: str, inflection: str, shin: str) -> dict[str, list[str]]:
    stems = {}
    for classes, shape, *patterns in lines("verb"):
        if re.fullmatch(classes, inflection) and (match := re.fullmatch(shape.replace("X", _CONSONANT), medial(lemma))):
            for name, _, listed in (each.partition("=") for each in patterns):
                stems[name] = filled(listed, match, shin).split(",")
    if inflection.startswith("nitpael") and "past" in stems:
        stems["past"] += ["n" + stem[1:] for stem in stems["past"]]
    return stems


def of_verb(form: str, lemma: str, inflection: str, shin: str, features: Mapping[str, str], suffix: str) -> str | None:
    """`suffix` is the pronoun after an infinitive or a plural participle, as it sounds."""
    found = list(_candidates(_stems(lemma, inflection, shin), inflection, features, suffix))
    return next((each for strictly in (True, False) for each in found if spells(each, form, strictly)), None)


def _candidates(
    stems: dict[str, list[str]], inflection: str, features: Mapping[str, str], suffix: str
) -> Iterator[str]:
    slot = next((rest for where, rest in _slots() if where.allows("", features)), None)
    if slot is None or (suffix and slot[0] not in ("inf", "part")):
        return
    name, before, endings, endings_after_he = slot
    if name == "part" and inflection.startswith("paal") and features.get("Voice") == "Pass":
        name = "passive"
    special = {"past": "past-c" * endings.startswith("="), "imp": "imp-v" * (endings in ("+i", "+u"))}.get(name, "")
    for stem in stems.get(special) or stems.get(name, []):
        for ending in (endings_after_he if stem.endswith("H") else endings).split(","):
            if suffix and name == "inf" and inflection.startswith("paal") and re.fullmatch("li..o.", stem):
                stem = f"l{stem[2]}o{stem[3]}{stem[5]}"
            if suffix:
                ending = (ending if name == "inf" else "+") + suffix
            word = rewritten("conjugate", f"{inflection}_{name}_{before.strip('-')}{stem}{ending}").translate(
                _PLAIN_VOWELS
            )
            yield word
            if name == "inf" and word.startswith("l"):
                yield word[1:]
