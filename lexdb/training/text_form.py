"""Weights as tab-separated text, which is how git keeps those of the built-in lexicon."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from lexdb.context.candidates import Attributes
from lexdb.context.model import Model
from lexdb.corpus.weights import Scores

_HEADERS = {
    "lexemes": "lemma homograph pos score",
    "patterns": "particle pos features score",
    "prefixes": "prefix score",
    "forms": "form lemma prefix score",
    "sentences": "offset their_attribute our_attribute their_value our_value weight",
    "trust": "trust",
}


def save(folder: Path, scores: Scores, model: Model) -> None:
    names = Attributes._fields
    tables: dict[str, Iterable[tuple[object, ...]]] = {
        "lexemes": ((*key, score) for key, score in scores.lexemes.items() if score),
        "patterns": ((*key, score) for key, score in scores.patterns.items() if score),
        "prefixes": scores.prefixes.items(),
        "forms": ((*key, score) for key, score in scores.forms.items()),
        "sentences": (
            (offset, names[theirs], names[ours], *values, weight)
            for ((offset, theirs, ours), *values), weight in model.features.items()
        ),
        "trust": [(model.trust,)],
    }
    folder.mkdir(exist_ok=True)
    for name, rows in tables.items():
        lines = ["\t".join(map(str, row)) for row in (_HEADERS[name].split(), *sorted(rows))]
        (folder / f"{name}.tsv").write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")


def load(folder: Path) -> tuple[Scores, Model]:
    def rows(name: str) -> Iterator[list[str]]:
        return (line.split("\t") for line in (folder / f"{name}.tsv").read_text(encoding="utf-8").split("\n")[1:-1])

    place = Attributes._fields.index
    scores = Scores(
        {(lemma, int(homograph), pos): int(score) for lemma, homograph, pos, score in rows("lexemes")},
        {(particle, pos, features): int(score) for particle, pos, features, score in rows("patterns")},
        {prefix: int(score) for prefix, score in rows("prefixes")},
        {(form, lemma, prefix): int(score) for form, lemma, prefix, score in rows("forms")},
    )
    features = {
        ((int(offset), place(theirs), place(ours)), their_value, our_value): int(weight)
        for offset, theirs, ours, their_value, our_value, weight in rows("sentences")
    }
    return scores, Model(float(next(rows("trust"))[0]), features)
