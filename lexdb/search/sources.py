"""Choosing where terms come from."""

from lexdb.corpus.documents import Location
from lexdb.corpus.terms import LexiconSource, TermSource
from lexdb.errors import UsageError, WrongTypeError
from lexdb.lexicon import Lexicon

_UNSTATED = "und"


def open_source(language: str | None = None, db: Location | None = None, user: Location | None = None) -> TermSource:
    """The source that the options `--language`, `--db` and `--user` name."""
    source = LexiconSource(Lexicon(db, user))
    if language is None or source.language in (language.lower(), _UNSTATED):
        return source
    if db is None:
        raise UsageError(f"there is no built-in lexicon for the language {language!r}: name one with --db")
    raise UsageError(f"{db} is a lexicon of the language {source.language!r}, not {language!r}")


def as_source(lexicon: Lexicon | TermSource | None) -> TermSource:
    if lexicon is None:
        return open_source()
    if isinstance(lexicon, Lexicon):
        return LexiconSource(lexicon)
    if not isinstance(lexicon, TermSource):
        raise WrongTypeError(f"expected a lexicon, as lexdb.open gives, but got {type(lexicon).__name__}")
    return lexicon
