"""The particles and the pronoun suffix of a reading as words of their own, by clitics.txt."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from lexdb.analysis import Analysis
from lexdb.features import Features, restriction
from lexdb.languages.data_files import rows
from lexdb.languages.he.letters import medial
from lexdb.languages.rules import Segment


@cache
def _lines() -> list[list[str]]:
    return rows(Path(__file__).with_suffix(".txt"))


def particle(letters: str) -> Segment | None:
    found = (rest for kind, *rest in _lines() if kind == "particle" and rest[0] == letters)
    return next((Segment(letters, letters, pos, Features(features)) for _, pos, features in found), None)


def with_suffix_apart(analysis: Analysis) -> list[Segment]:
    form, lemma, pos = analysis.form, analysis.lemma, analysis.pos
    for layer in ("[psor]", "[obj]", "[subj]"):
        pronoun = {name.removesuffix(layer): value for name, value in analysis.features.items() if layer in name}
        if pronoun and (ending := _ending(analysis, pronoun)):
            own = {name: value for name, value in analysis.features.items() if layer not in name}
            pronoun |= {"PronType": "Prs"} | ({"Poss": "Yes"} if layer == "[psor]" else {})
            return [Segment(form.removesuffix(ending), lemma, pos, own), Segment(ending, "הוא", "PRON", pronoun)]
    return [Segment(form, lemma, pos, analysis.features)]


def _ending(analysis: Analysis, pronoun: Mapping[str, str]) -> str:
    """Of two endings, the longer is not taken if its first letter is the host's own: בני is בן with י."""
    form, last = analysis.form, medial(analysis.lemma).removesuffix("ה")[-1:]
    for kind, where, *endings in _lines():
        if kind == "suffix" and restriction(where).allows("PRON", pronoun):
            fitting = [ending for ending in endings if form.endswith(ending) and ending != form]
            if len(fitting) > 1 and fitting[0][0] == last and not form.removesuffix(fitting[0]).endswith(last):
                return fitting[1]
            return fitting[0] if fitting else ""
    return ""
