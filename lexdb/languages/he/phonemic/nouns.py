"""The phonemes of a form of a noun or an adjective, from those of its lemma."""

import re
from collections.abc import Iterator, Mapping

from lexdb.features import restriction
from lexdb.languages.he.letters import medial
from lexdb.languages.he.phonemic.script import spells
from lexdb.languages.he.phonemic.tables import lines, rewritten
from lexdb.languages.he.phonemic.verbs import filled

_OWN_ENDING = re.compile("(?:[aeā]|im|aym|in|ot)$")
_STRESSED_SUFFIX = re.compile("[kh]e[mn]$")


def by_shape(lemma: str, pos: str, root: str, shin: str) -> str | None:
    for kinds, shape, pattern in lines("shape"):
        match = re.fullmatch(shape.replace("X", "וו|יי|[^וי]"), medial(lemma))
        if match and pos in kinds.split(",") and "".join(each[0] for each in match.groups()) in _spellings(root):
            return rewritten("conjugate", f"_{filled(pattern, match, shin)}")
    return None


def _spellings(root: str) -> tuple[str, str]:
    return medial(root), re.sub("ה$", "י", medial(root))


def of_noun(form: str, lemma: str, root: str, features: Mapping[str, str], suffix: str) -> str | None:
    """`lemma` is in phonemes, and `suffix` is the possessor's."""
    if len(root) == 3 and root[1] == medial(root[2]) and re.fullmatch(".[aāēo][^ʾhḥʿr]", lemma):
        long_stem = lemma.translate(str.maketrans("āēo", "aiu")) + lemma[-1]
    else:
        long_stem = ""
    for stem, ending in _parts(lemma, features, suffix):
        is_long = bool(long_stem) and ending != "+"
        grade = "loan" if is_long or not root else _grade(features, ending, suffix)
        word = rewritten("decline", f"{grade}_{long_stem if is_long else stem}{ending}")
        if spells(word.replace("?", "i"), form):
            return None if "?" in word else word
    return None


def _grade(features: Mapping[str, str], ending: str, suffix: str) -> str:
    """How far the stress has moved from the stem; see nouns.txt."""
    if features.get("Definite") == "Cons" or _STRESSED_SUFFIX.search(suffix) or (suffix and ending.startswith("+ot")):
        return "bound"
    return "light" if suffix else "free"


def _parts(lemma: str, features: Mapping[str, str], suffix: str) -> Iterator[tuple[str, str]]:
    endings = next((rest for where, *rest in lines("ending") if restriction(where).allows("", features)), ["+"])
    if suffix:
        joints = ("+", "+ot", "+iyyot") if features.get("Number") == "Plur" else ("+", "+at")
        endings = [joint + suffix for joint in joints]
    shorter = _OWN_ENDING.sub("", lemma)
    for ending in endings:
        if lemma[-1] not in "aeā" or (ending == "+" and features.get("Definite") != "Cons"):
            yield lemma, ending
        if shorter != lemma and ending != "+":
            yield shorter, ending
        elif ending == "+":
            yield lemma, ending
        elif lemma.endswith("i") and ending[1] in "ie":
            yield lemma[:-1], ending
