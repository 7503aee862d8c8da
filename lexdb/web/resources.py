"""The files that the service answers from, and replacing them while it runs."""

import logging
import threading
import warnings
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from lexdb.arguments import Location
from lexdb.clauses import open_concepts
from lexdb.errors import Error
from lexdb.internal import snapshot_of
from lexdb.lexicon import Lexicon, file_named
from lexdb.lookup.snapshot import BUILT_IN
from lexdb.search import AlignedTexts, Analyzer, Index, Widener
from lexdb.search.aligned.texts import query_language
from lexdb.store.caches import Cache
from lexdb.terms.plain import PlainSource
from lexdb.thesaurus import Thesaurus
from lexdb.web.overview import Overview, overview_of

LOOK_SECONDS = 0.5

_Stamp = tuple[int, ...]

log = logging.getLogger("lexdb")


@dataclass(frozen=True)
class Files:
    db: Location | None = None
    user: Location | None = None
    thesaurus: Location | None = None
    other_dbs: tuple[Location, ...] = ()
    index: Location | None = None
    tmx: Location | None = None
    concepts: Location | None = None


class Resources:
    """All the files, as they stood at one time. A request keeps the same ones to its end."""

    def __init__(self, files: Files) -> None:
        self.stamps: dict[Location, _Stamp] = {}
        self._note(files.db, files.user, files.thesaurus, *files.other_dbs, files.index, files.tmx, files.concepts)
        named = Lexicon(files.db, files.user) if files.db or files.user else None
        self.index = _open_index(files.index, named) if files.index else None
        self._index_path = files.index
        # An index knows the lexicon that made it.
        settings = self.index.source.settings if self.index and not named else {}
        db, user = (None, None) if settings.get("language") else (settings.get("db"), settings.get("user"))
        self._note(None if file_named(files.db) else db or BUILT_IN, user)
        self.lexicon = named or Lexicon(db, user)
        self.thesaurus, self._others = Thesaurus(files.thesaurus), [Lexicon(each) for each in files.other_dbs]
        self.widener = Widener(self.lexicon, self.thesaurus, self._others)
        self.concepts = open_concepts(files.concepts) if files.concepts else None
        self.texts = AlignedTexts(files.tmx) if files.tmx else None
        self.bodies = Cache[tuple[str, bytes], bytes](
            snapshot_of(self.lexicon).budget, lambda key, body: 250 + len(key[1]) + len(body)
        )
        """Recent answers, by route and query string. They go when the files do."""

    @cached_property
    def analyzer(self) -> Analyzer:
        return Analyzer(self.lexicon)

    @cached_property
    def overview(self) -> Overview:
        """Empty if the index cannot be read, since the rest of the page does not need it."""
        if self.index is None or self._index_path is None:
            return Overview()
        try:
            return overview_of(self.index, self._index_path, self.lexicon)
        except Error as error:
            log.error("%s", error)
            return Overview()

    @cached_property
    def index_widener(self) -> Widener:
        return Widener(self.index.source, self.thesaurus) if self.index else self.widener

    @cached_property
    def texts_widener(self) -> Widener:
        language = query_language(self.texts, self.widener.language) if self.texts else self.widener.language
        if language == self.widener.language:
            return self.widener
        return Widener(PlainSource(language), self.thesaurus, self._others)

    def _note(self, *paths: Location | None) -> None:
        """Note the state of files before they are read, so that a change in between is not missed."""
        self.stamps |= {path: _stamp(path) for path in paths if path}


class Reloader:
    """Holds the current resources, and makes new ones in the background when a file has changed."""

    def __init__(self, files: Files) -> None:
        self._files = files
        self.current = Resources(files)
        self.generation = 1
        self.has_failed = False
        """Whether the last reload did, so that older files are being served."""
        self.is_asked = False
        """Set this to reload whether or not a file has changed."""

    def watch(self, stop: threading.Event) -> None:
        tried = before = self.current.stamps
        while not stop.wait(LOOK_SECONDS):
            now = {path: _stamp(path) for path in self.current.stamps}
            # A file that is still being written differs from one look to the next.
            if self.is_asked or (now != tried and now == before):
                self.is_asked = False
                tried = self.current.stamps if self.reload() else now
            before = now

    def reload(self) -> bool:
        try:
            self.current = Resources(self._files)
        except Exception as error:
            log.error("the old files are still served: %s", error, exc_info=not isinstance(error, Error | OSError))
            self.has_failed = True
            return False
        self.generation, self.has_failed = self.generation + 1, False
        log.info("reloaded")
        return True


def _stamp(path: Location) -> _Stamp:
    try:
        status = Path(path).stat()
    except OSError:
        return ()
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns


def _open_index(path: Location, lexicon: Lexicon | None) -> Index:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        index = Index(path, lexicon)
    for warning in caught:
        log.warning("%s", warning.message)
    return index
