"""spaCy: importing this registers the component `lexdb`, which sets each token's lemma."""

import shutil
from pathlib import Path
from typing import Any, Self

from lexdb.arguments import Location
from lexdb.context import tag
from lexdb.extras import require
from lexdb.lexicon import Lexicon, file_named
from lexdb.lookup.lazy import lazy
from lexdb.store.atomic import replacing

__all__ = ["Lemmatizer"]


class Lemmatizer:
    """Chooses each lemma of `lexicon` in its sentence.

    It keeps spaCy's tokens, and one that lexdb cuts otherwise is read alone.
    """

    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon

    def __call__(self, doc: Any) -> Any:
        """Set the lemma of each token of `doc`, and give it back. An unknown word is guessed, or is its own lemma."""
        lemmas = {(token.start, token.end): token.lemma for token in tag(self.lexicon, doc.text)}
        for token in doc:
            lemma = lemmas.get((token.idx, token.idx + len(token)))
            token.lemma_ = lemma or self.lexicon.weigh(token.text, guess=True)[0][0]
        return doc


class _Configured(Lemmatizer):
    """A saved pipeline has copies of the lexicon and the user's words, so it can be moved.

    spaCy makes a component before it says where that was saved, so the configured paths are opened only when needed.
    """

    def __init__(self, db: str | None, user: str | None) -> None:
        named = {"db": file_named(db), "user": user}
        self._files = {name: None if path is None else Path(path).absolute() for name, path in named.items()}

    @lazy
    def lexicon(self) -> Lexicon:
        return Lexicon(self._files["db"], self._files["user"])

    def to_disk(self, path: Location, exclude: object = ()) -> None:
        for name, file in self._files.items():
            if file and (copy := Path(path, name, file.name).absolute()) != file:
                copy.parent.mkdir(parents=True, exist_ok=True)
                with replacing(copy) as draft:
                    shutil.copyfile(file, draft)

    def from_disk(self, path: Location, exclude: object = ()) -> Self:
        for name, file in self._files.items():
            if file and (copy := Path(path, name, file.name).absolute()).exists():
                self._files[name] = copy
        vars(self)["lexicon"] = Lexicon(self._files["db"], self._files["user"])
        return self


def _make(nlp: Any, name: str, db: str | None, user: str | None) -> Lemmatizer:
    return _Configured(db, user)


require("spacy.language", "spacy").Language.factory(
    "lexdb", default_config={"db": None, "user": None}, assigns=["token.lemma"], func=_make
)
