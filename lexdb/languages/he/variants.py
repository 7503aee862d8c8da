"""Variant spellings of a word, by the steps of a file such as variants.txt."""

import re
from pathlib import Path

from lexdb._ext.guessing import Change, Respeller
from lexdb.languages.data_files import rows
from lexdb.languages.he.letters import FINAL_OF

# Nearly any shorter word is one letter away from another, and no longer one is in the lexicon.
_SHORTEST, _LONGEST = 3, 20
_CLASS = re.compile(r"\[[^]]+]|.")
_EDGES = ["^", "$"]


def respeller(name: str = "variants.txt") -> Respeller:
    classes = _EDGES.copy()
    changes: list[Change] = []
    unmended = changes
    steps: list[tuple[float, bool, list[Change]]] = []

    def numbered(pattern: str) -> list[int]:
        own = _CLASS.findall(pattern)
        classes.extend(dict.fromkeys(each for each in own if each not in classes))
        return [classes.index(each) for each in own]

    for fields in rows(Path(__file__).with_name(name)):
        if fields[0] == "step":
            steps.append((float(fields[1]), "twice" in fields, changes := []))
        else:
            before, old, after, new = ("" if field == "0" else field for field in fields)
            changes.append(Change(numbered(before), numbered(old), numbered(after), new))

    listed = [_listed(each) for each in classes]
    others = sum(1 << number for number, each in enumerate(classes) if each == "." or each.startswith("[^"))
    bits = {
        letter: others ^ sum(1 << number for number, own in enumerate(listed) if letter in own)
        for letter in set().union(*listed)
    }
    return Respeller(unmended, steps, bits, others, FINAL_OF, _SHORTEST, _LONGEST)


def _listed(letters: str) -> set[str]:
    """Those that a class names, to take them or to leave them out."""
    if letters in (*_EDGES, "."):
        return set()
    spans = re.findall("(.)(?:-(.))?", letters.strip("[^]"))
    return {chr(point) for first, last in spans for point in range(ord(first), ord(last or first) + 1)}
