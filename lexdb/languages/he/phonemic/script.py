"""From points to phonemes, and whether phonemes fit a plain spelling.

Inside this package, ā and ē are a qamats and a tsere with no vowel letter, which inflection may drop, and ŝ is a ש
whose dot is not known.
"""

import re
import unicodedata

from lexdb.languages.he.letters import medial
from lexdb.languages.he.phonemic.tables import rewritten
from lexdb.languages.he.points import _CLUSTER, _DAGESH, _SHIN, _SIN, _UNKNOWN, _consonants

LATIN = dict(zip("אבגדהוזחטיכלמנסעפצקרשת", "ʾbgdhwzḥṭyklmnsʿpcqrŝt", strict=True))
_WITH_GERESH = {"g": "ǧ", "z": "ž", "c": "č"}
_HEBREW = {latin: letter for letter, latin in LATIN.items()} | {"š": "ש", "ś": "ש", "w": "וו?", "y": "יי?"}
_HEBREW |= {marked: f"{_HEBREW[plain]}'" for plain, marked in _WITH_GERESH.items()}
# Qamats, tsere, segol, and the reduced qamats. script.txt needs to tell them from the other signs of their vowels.
_SIGNS = {"\u05b8": "ā", "\u05b5": "ē", "\u05b6": "ɛ", "\u05b3": "ŏ"}
_FINISHED = str.maketrans({"ā": "a", "ē": "e", "ŝ": "s̀"})
_SOUND = re.compile(r"ei|([^aeiou])\1?|.")
_LONGEST = 120


def of_points(written: str, plain: str = "") -> str | None:
    """The phonemes of one pointed word, or None if it lacks points. A full spelling tells which qamats is an o."""
    word = sounds(written, plain)
    return word and finished(word)


def finished(word: str) -> str:
    return word.translate(_FINISHED)


def sounds(written: str, plain: str = "", skip: int = 0) -> str | None:
    """As `of_points`, less the first `skip` letters, and with ā, ē and ŝ."""
    consonants = _consonants(written) if len(written) <= _LONGEST else []
    letters = [letter for letter, _ in _CLUSTER.findall(unicodedata.normalize("NFKD", written))]
    if not any(each.vowel not in (_UNKNOWN, ".") for each in consonants):
        return None
    word = ""
    for each, end in zip(consonants, [*(each.place for each in consonants[1:]), len(letters)], strict=True):
        if each.place < skip:
            continue
        sound = "š" if _SHIN in each.marks else "ś" if _SIN in each.marks else LATIN[medial(each.letter)]
        if not {"'", "׳"}.isdisjoint(each.marks):
            sound = _WITH_GERESH.get(sound, sound)
        if each.vowel == _UNKNOWN and sound != "ʾ":
            return None
        vowel = next((_SIGNS[mark] for mark in each.marks if mark in _SIGNS), each.vowel.strip(".?"))
        if sound == "w" and not word and vowel == "u" and not skip:
            vowel = ""
        is_dotted = _DAGESH in each.marks and not (sound == "w" and vowel == "u" and not each.has_vowel_letter)
        word += sound + ":" * is_dotted + vowel + "".join(letters[each.place + 1 : end])
    word = rewritten("read", word)
    if plain and not spells(word, plain):
        shortened = (f"{word[:at]}o{word[at + 1 :]}" for at, sound in enumerate(word) if sound == "ā")
        return next((each for each in shortened if spells(each, plain)), word)
    return word


def spells(word: str, plain: str, strictly: bool = False) -> bool:
    """Whether these phonemes may be written so. `strictly` wants a ו for each o and u."""
    word = word.replace("ā", "a").replace("ē", "e")
    round_vowel = "ו" if strictly else "ו?"
    vowels = {"a": "א?" if word[-2:] != "aw" else "י?", "e": "י?", "ei": "י{,2}", "i": "י?", "o": round_vowel}
    vowels |= {"u": round_vowel, "a": "" if strictly else vowels["a"]}
    pattern = "".join(
        "ו?" if word.startswith("oʾ", sound.start()) else vowels.get(sound[0], _HEBREW.get(sound[0][0], ""))
        for sound in _SOUND.finditer(word)
    )
    return (
        re.fullmatch(pattern + "ה?" * (word[-1:] in "aeo"), medial(plain.rstrip("'")) + "'" * plain.endswith("'"))
        is not None
    )
