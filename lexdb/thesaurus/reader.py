"""An open thesaurus."""

import json
import os
from collections.abc import Mapping
from typing import NamedTuple

from lexdb._ext.reader import Folding
from lexdb.entry import Source
from lexdb.errors import FormatError, MissingFileError, WrongTypeError
from lexdb.store.mapped import open_file
from lexdb.store.sections import Sections
from lexdb.thesaurus import layout
from lexdb.thesaurus.codes import language_code
from lexdb.thesaurus.concepts import LONGEST_WORD, Concept, Member

_CACHE_BYTES = 8 << 20
_ADVICE = "make one with `lexdb thesaurus`"


class ThesaurusInfo(NamedTuple):
    format: int
    concepts: int
    words: Mapping[str, int]
    """How many distinct words and phrases each language has."""
    sources: tuple[Source, ...]


class Thesaurus:
    """A thesaurus file or, without a path, the built-in Hebrew and English one. Threads may share it."""

    def __init__(self, path: str | os.PathLike[str] | None = None) -> None:
        if path is not None and not isinstance(path, str | os.PathLike):
            raise WrongTypeError(f"a path must be a str or a Path, but got {type(path).__name__}")
        self._sections = sections = _open(os.fspath(layout.BUILT_IN if path is None else path))
        header = sections.json(layout.HEADER)
        try:
            if header["version"] > layout.VERSION:
                raise FormatError(f"{path} is a thesaurus of a newer format: upgrade lexdb")
            sources = tuple(Source(*source) for source in header["sources"])
            self.info = ThesaurusInfo(header["version"], header["concepts"], header["words"], sources)
            self._folds = {language: Folding(*folding) for language, folding in header["foldings"].items()}
        except (LookupError, TypeError, ValueError, AttributeError) as error:
            raise sections.damage(f"its header is malformed: {error!r}") from error
        self._concepts, self._words = sections.table(layout.CONCEPTS), sections.table(layout.WORDS)

    def concepts(self, lemma: str, language: str) -> tuple[Concept, ...]:
        """The senses of a lemma or a phrase, commonest first. Letter case and the alphabet make no difference."""
        if not isinstance(lemma, str):
            raise WrongTypeError(f"expected a str, but got {type(lemma).__name__}")
        fold = self._folds.get(language := language_code(language))
        row = self._words.get(layout.key(language, fold, lemma)) if fold and len(lemma) <= LONGEST_WORD else None
        return tuple(filter(None, map(self.concept, row.decode(errors="replace").split("\t")))) if row else ()

    def concept(self, id: str) -> Concept | None:
        row = self._concepts.get(id.encode(errors="replace")) if len(id) <= LONGEST_WORD else None
        if row is None:
            return None
        try:
            pos, words, glosses, relations = json.loads(row)
            members = tuple(Member(text, language, self.info.sources[at].name) for text, language, at in words)
            return Concept(id, pos, members, glosses, {name: tuple(ids) for name, ids in relations.items()})
        except (LookupError, TypeError, ValueError, AttributeError) as error:
            raise self._sections.damage("a concept is malformed") from error

    def related(self, concept: Concept, relation: str) -> tuple[Concept, ...]:
        """The concepts that are one step away, by a relation such as `hyponyms`."""
        return tuple(filter(None, map(self.concept, concept.relations.get(relation, ()))))


def _open(path: str) -> Sections:
    try:
        sections = Sections(open_file(path), _CACHE_BYTES)
    except MissingFileError:
        advice = "install lexdb again, with `pip install .`" if path == str(layout.BUILT_IN) else _ADVICE
        raise MissingFileError(f"there is no thesaurus at {path}: {advice}") from None
    except FormatError as error:
        if "is not a" not in str(error):
            raise
        raise FormatError(f"{path} is not a thesaurus: {_ADVICE}") from None
    if layout.HEADER not in sections:
        raise FormatError(f"{path} is a lexicon, and not a thesaurus: name it with --db, or {_ADVICE}")
    return sections
