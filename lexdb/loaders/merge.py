"""Build one lexicon from several sources."""

import itertools
import os
from collections.abc import Iterator, Sequence

from lexdb.builder import Progress, build
from lexdb.entry import Entry
from lexdb.errors import SourceError
from lexdb.languages.profile import UNDETERMINED, Profile
from lexdb.loaders.loaded import Loaded
from lexdb.store.info import Info


def merge(
    sources: Sequence[Loaded], path: str | os.PathLike[str], language: str | Profile | None, progress: Progress
) -> Info:
    """Build from open sources. Without a `language`, it is the one that they declare, if any."""
    current: Loaded | None = None

    def runs() -> Iterator[Iterator[Entry]]:
        nonlocal current
        for current in sources:
            for run in current.runs():
                progress(f"reading {current.source.name}", *current.progress())
                yield run
            current.close()
        current = None
        _check_something_was_read(sources)

    try:
        return build(
            itertools.chain.from_iterable(runs()),
            path,
            language or _declared_language(sources),
            sources=[loaded.source for loaded in sources],
            progress=progress,
        )
    except SourceError as error:
        if error.path is None and current is not None:
            raise SourceError(error.reason, current.reading.name, current.line) from error
        raise


def _declared_language(sources: Sequence[Loaded]) -> str | Profile | None:
    declared = {
        language if isinstance(language, str) else language.language: language
        for loaded in sources
        if (language := loaded.reading.language) is not None
    }
    if len(declared) > 1:
        declared.pop(UNDETERMINED, None)
    if len(declared) > 1:
        raise SourceError(f"the sources are in different languages ({', '.join(declared)}); choose with --language")
    return next(iter(declared.values()), None)


def _check_something_was_read(sources: Sequence[Loaded]) -> None:
    """An empty lexicon must not replace a good one by accident. A table with only its header asks for one."""
    if any(loaded.count for loaded in sources):
        return
    for loaded in sources:
        if loaded.reading.skipped:
            first = loaded.reading.first_skipped[0]
            raise SourceError(f"every row is bad, as here: {first.reason}", first.path, first.line)
    if not any(loaded.format == "table" for loaded in sources):
        raise SourceError("it holds no entries", sources[0].name)
