"""The phonemes of a form of a noun or an adjective, from those of its lemma."""

import re
from collections.abc import Iterator, Mapping

from lexdb.features import restriction
from lexdb.languages.he.letters import medial
from lexdb.languages.he.phonemic.script import spells
from lexdb.languages.he.phonemic.tables import lines, pairs, rewritten
from lexdb.languages.he.phonemic.verbs import filled

_OWN_ENDING = re.compile("(?:[aeā]|im|aym|in|ot)$")
_FIXED_STEM = re.compile("m[ai][^aeiouāē]{2}e")
_STRESSED_SUFFIX = re.compile("[kh]e[mn]$")


def by_shape(lemma: str, pos: str, root: str, shin: str) -> str | None:
    for kinds, shape, pattern in lines("shape"):
        match = re.fullmatch(shape.replace("X", "וו|יי|[^וי]"), medial(lemma))
        if match and pos in kinds.split(",") and "".join(each[0] for each in match.groups()) in _spellings(root):
            return rewritten("conjugate", f"_{filled(pattern, match, shin)}")
    return None


def _spellings(root: str) -> tuple[str, str]:
    return medial(root), re.sub("ה$", "י", medial(root))


def of_noun(form: str, lemma: str, kind: str, features: Mapping[str, str], suffix: str) -> str | None:
    """`lemma` is in phonemes, `kind` is that of its root, and `suffix` is the possessor's."""
    if features.get("Number") != "Sing" and "Definite" not in features and not suffix and spells(lemma, form):
        return lemma  # it has no singular: מים, פנים
    for stem, ending in _parts(lemma, features, suffix):
        if stem.endswith("i") and ending == "+im" and not form.endswith("יים"):
            continue
        # The stem of מִבְנֶה ends in two consonants as that of מֶלֶךְ does, but takes no vowel between them.
        grade = "loan" if _FIXED_STEM.fullmatch(lemma) else _grade(features, ending, suffix)
        word = joined(stem, ending, stem == lemma, kind, grade)
        if spells(word.removesuffix("?").replace("?", "i"), form):
            return None if "?" in word else word
    return None


def joined(stem: str, ending: str, is_whole: bool, kind: str, grade: str = "free") -> str:
    """A stem and its ending, with a ? for a vowel that is not known. `is_whole` says that the stem is the lemma."""
    if is_whole and ending != "+":
        stem = pairs("stem").get(stem) or rewritten("bind", f"{kind}_{stem}")
    native = rewritten("decline", f"{grade}_{stem}{ending}")
    if kind != "loan":
        return native
    # A word with no root may be a loan, which keeps its vowels, or an old word, which loses them far from the stress.
    kept = rewritten("decline", f"loan_{stem}{ending}")
    return kept if grade == "free" or kept == native else kept + "?"


def root_kind(root: str, is_native: bool) -> str:
    if not root:
        return "plain" if is_native else "loan"
    return "hollow" if root[1:2] in ("ו", "י") else "double" if root[1:2] == medial(root[2:]) else "plain"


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
    if lemma.endswith("e") and features.get("Gender") == "Fem":
        endings = [ending for ending in endings if ending != "+"]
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
