"""What the points of a word say: the vowel letters that they stand for, and which readings they fit."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache, lru_cache
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

from lexdb.analysis import Analysis
from lexdb.features import Restriction, restriction
from lexdb.languages.data_files import rows
from lexdb.languages.he.facts import pointed_lemmas
from lexdb.languages.he.letters import medial

_VOWELS = {
    **dict.fromkeys("\u05b0\u05b1\u05b2\u05b3", "."),  # shva, and the three reduced vowels
    **dict(zip("\u05b4\u05b5\u05b6\u05b7\u05b8\u05b9\u05ba\u05bb\u05c7", "ieeaaoouo", strict=True)),
}
DAGESH, SHIN, SIN, _REDUCED_O, UNKNOWN = "\u05bc", "\u05c1", "\u05c2", "\u05b3", "?"
_QAMATS, _TSERE = "\u05b8", "\u05b5"
_POINT = re.compile("[\u05b0-\u05bc\u05c1\u05c2\u05c7\ufb1d-\ufb4e]")
CLUSTER = re.compile("([א-ת])([^א-ת]*)")
_VOWEL_VAVS = (("ו", "\u05b9"), ("ו", DAGESH))
_LONGEST, _MOST_INSERTIONS = 120, 4
_NOT_KNOWN = 0.5  # the cost of a lemma whose vowels the dictionary lacks: worse than a fit, better than a clash


class _Consonant(NamedTuple):
    letter: str
    vowel: str
    marks: str
    place: int
    """Among the word's letters."""
    has_vowel_letter: bool = False


_END = _Consonant("", UNKNOWN, "", 0)


@lru_cache(maxsize=256)
def consonants_of(written: str) -> list[_Consonant]:
    """The letters of a word, less those that only carry the vowel before them."""
    found: list[_Consonant] = []
    clusters = _clusters(written)
    for index, (letter, marks) in enumerate(clusters):
        vowel = next((_VOWELS[mark] for mark in marks if mark in _VOWELS), "")
        before, is_last = found[-1].vowel if found else None, index == len(clusters) - 1
        is_before_vowel = not is_last and clusters[index + 1] in _VOWEL_VAVS
        if letter == "ו" and not vowel and DAGESH in marks:
            vowel = "u"
        if letter == "ו" and vowel in ("o", "u") and before == UNKNOWN:
            found[-1] = found[-1]._replace(vowel=vowel, has_vowel_letter=True)
        elif not vowel and DAGESH not in marks and not is_before_vowel and _is_silent(letter, before, is_last):
            found[-1] = found[-1]._replace(has_vowel_letter=True)
        else:
            found.append(_Consonant(letter, vowel or ("." if is_last else UNKNOWN), marks, index))
    return found


def _is_silent(letter: str, before: str | None, is_last: bool) -> bool:
    if before in (None, UNKNOWN):
        return False
    return letter == "א" or (letter == "ה" and is_last) or (letter == "י" and (before != "a" or not is_last))


def full_spellings(written: str) -> list[tuple[str, float]]:
    """Pointed text leaves out vowel letters that plain text has: שֻׁלְחָן is שולחן. Each one not put back costs 1."""
    if len(written) > _LONGEST or not _POINT.search(written):
        return []
    consonants = consonants_of(written)
    insertions = [
        (this.place, letters)
        for at, this in enumerate(consonants[:-1])
        if (letters := _left_out(consonants[at - 1] if at else None, this, consonants[at + 1]))
    ][:_MOST_INSERTIONS]
    clusters = ["".join(cluster) for cluster in _clusters(written)]
    if not insertions:
        return [(written, 0)]
    return [
        ("".join(cluster + dict(chosen).get(at, "") for at, cluster in enumerate(clusters)), len(insertions) - size)
        for size in range(len(insertions), -1, -1)
        for chosen in combinations(insertions, size)
    ]


def possible_spellings(written: str) -> list[tuple[str, bool]]:
    """A pointed word in plain letters: as its points surely call for, and as they may. Empty if it has no points."""
    if len(written) > _LONGEST or not _POINT.search(written):
        return []
    consonants = consonants_of(written)
    sure, doubtful = {}, {}
    for at, (this, after) in enumerate(zip(consonants, [*consonants[1:], _END], strict=False)):
        if (after is not _END or this.has_vowel_letter) and (
            letters := _left_out(consonants[at - 1] if at else None, this, after)
        ):
            sure[this.place] = letters
        elif not this.has_vowel_letter and (letters := _perhaps_left_out(this, after)):
            doubtful[this.place] = letters
    plain = [letter + "'" * ("'" in marks or "׳" in marks) for letter, marks in _clusters(written)]
    places = [*sure, *doubtful][:_MOST_INSERTIONS]
    chosen = [set(sure), *(set(each) for size in range(1, len(places) + 1) for each in combinations(places, size))]
    added = sure | doubtful
    return [
        ("".join(letter + added[at] if at in own else letter for at, letter in enumerate(plain)), own is chosen[0])
        for own in chosen
    ]


def lacks_letter(reading: Analysis, place: int) -> bool | None:
    """Whether the pointed spelling of a reading's lemma leaves out this letter of it. None if that is not known."""
    pointed = pointed_lemmas().get((reading.lemma, reading.homograph, reading.pos))
    if not pointed:
        return None
    letters = iter(medial("".join(letter for letter, _ in _clusters(pointed))))
    wanted = next(letters, "")
    for at, letter in enumerate(medial(reading.lemma)):
        if at == place:
            return letter != wanted
        wanted = next(letters, "") if letter == wanted else wanted
    return False


def _clusters(written: str) -> list[tuple[str, str]]:
    return CLUSTER.findall(unicodedata.normalize("NFKD", written))


def _perhaps_left_out(this: _Consonant, after: _Consonant) -> str:
    """A qamats may be an o, as in תָּכְנָה. An i or an e may have lost its yod, as in פֵּרוּשׁ."""
    if _QAMATS in this.marks and after.vowel == ".":
        return "ו"
    return "י" if this.vowel == "i" or _TSERE in this.marks or (this.vowel == "e" and DAGESH in after.marks) else ""


def _left_out(before: _Consonant | None, this: _Consonant, after: _Consonant) -> str:
    is_beside_vowel_letter = this.has_vowel_letter or bool(before and before.has_vowel_letter)
    if before and this.letter == "ו" and this.vowel != UNKNOWN and (this.vowel != "u" or not this.has_vowel_letter):
        return "ו"
    if before and this.letter == "י" and this.vowel not in (UNKNOWN, "o", "u") and not is_beside_vowel_letter:
        return "י" if this.vowel != "i" or after.letter == "ם" else ""
    if this.has_vowel_letter or (this.letter == "ו" and not before):
        return ""
    if this.vowel in ("o", "u") or _REDUCED_O in this.marks:
        return "ו"
    return "י" if this.vowel == "i" and DAGESH in after.marks else ""


@cache
def _patterns() -> tuple[dict[str, re.Pattern[str]], list[tuple[Restriction, re.Pattern[str]]]]:
    lines = rows(Path(__file__).with_suffix(".txt"))
    particles = {letter: re.compile(pattern) for kind, letter, pattern in lines if kind == "particle"}
    return particles, [(restriction(where), re.compile(pattern)) for kind, where, pattern in lines if kind == "form"]


@lru_cache(maxsize=2048)
def _patterns_of(pos: str, features: Mapping[str, str]) -> list[re.Pattern[str]]:
    return [fit for where, fit in _patterns()[1] if where.allows(pos, features)]


def disagreement(written: str, analysis: Analysis) -> float:
    particles = _patterns()[0]
    consonants = consonants_of(written)
    prefix = [each for each in consonants if each.place < len(analysis.prefix)]
    form = consonants[len(prefix) :]
    if not form:
        return _NOT_KNOWN
    vowels = "".join(each.vowel for each in form)
    cost = 2.0 * sum(
        each.vowel != UNKNOWN and each.letter in particles and not particles[each.letter].match(each.vowel)
        for each in prefix
    )
    if UNKNOWN not in vowels:
        cost += 2 * sum(not fit.search(vowels) for fit in _patterns_of(analysis.pos, analysis.features))
    # Only the suffix "her" puts a dot in a last ה.
    is_hers = "Fem" in (analysis.features.get("Gender[psor]"), analysis.features.get("Gender[obj]"))
    if analysis.form.endswith("ה") and not analysis.lemma.endswith("ה") and form[-1].letter != "ה":
        cost += is_hers
    elif form[-1].letter == "ה" and DAGESH in form[-1].marks:
        cost += not is_hers
    pointed = pointed_lemmas().get((analysis.lemma, analysis.homograph, analysis.pos))
    return cost + _distance(form, consonants_of(pointed) if pointed else [], analysis)


def _signs(consonant: _Consonant) -> set[str]:
    return {mark for mark in consonant.marks if mark in _VOWELS or mark == DAGESH}


def _distance(form: list[_Consonant], lemma: list[_Consonant], analysis: Analysis) -> float:
    """How far a form's points are from its lemma's."""
    dots = [{mark for each in word for mark in each.marks if mark in (SHIN, SIN)} for word in (form, lemma)]
    if all(dots) and dots[0].isdisjoint(dots[1]):
        return 3
    if not lemma:
        return _NOT_KNOWN
    pairs = [(a.vowel, b.vowel) for a, b in zip(form, lemma, strict=False) if UNKNOWN not in (a.vowel, b.vowel)]
    if analysis.form == analysis.lemma and not analysis.features.keys() & {"Definite", "Mood", "VerbForm"}:
        # Signs that sound alike, and the dagesh, settle what the sounds leave open: סָפַר and סַפָּר.
        unlike = any(_signs(a) != _signs(b) for a, b in zip(form[1:], lemma[1:], strict=False) if a.vowel != UNKNOWN)
        return sum(ours != theirs for ours, theirs in pairs) + unlike * _NOT_KNOWN * 0.9
    if analysis.pos in ("VERB", "AUX"):
        return _NOT_KNOWN / 2
    # Inflection shortens vowels and reshapes the last syllable, but puts no o or u where there was none.
    changes = [(ours, theirs) for ours, theirs in pairs[: len(lemma) - 1] if ours not in (theirs, ".")]
    return sum(1 if {ours, theirs} & {"o", "u"} else _NOT_KNOWN for ours, theirs in changes) + _NOT_KNOWN / 4
