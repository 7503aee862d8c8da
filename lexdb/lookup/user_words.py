"""The user's own words: added, tied to a lemma, hidden or protected. docs/user-words.md gives the file's format."""

import zlib
from collections.abc import Iterator

from lexdb.analysis import Analysis
from lexdb.entry import Entry
from lexdb.errors import SourceError, at_line
from lexdb.features import Features
from lexdb.languages.registry import language_of
from lexdb.languages.rules import LanguageRules
from lexdb.lookup.stored import Stored
from lexdb.text.tables import Columns, read_table

_COLUMNS = Columns(
    required=("word",),
    optional=("lemma", "like", "action", "pos", "features", "root"),
    aliases={"form": "word", "inflects like": "like", "מילה": "word"},
)
_ACTIONS = ("add", "hide", "protect")
_MAX_WORD = 1000


class UserWords:
    def __init__(self, path: str, stored: Stored, rules: LanguageRules) -> None:
        self._fold, self._prefixes, self._profile = stored.fold, stored.prefixes, stored.profile
        self.entries: dict[str, list[Entry]] = {}
        """By lemma."""
        self._added: set[Entry] = set()
        self._by_form: dict[str, list[tuple[Analysis, int]]] = {}
        self.hidden: dict[str, set[str]] = {}
        """The normalised lemmas that are hidden from a word. The empty string stands for all that are stored."""
        self.fingerprint = 0
        for line, row in read_table(path, _COLUMNS, code_pages=language_of(stored.profile.language).code_pages):
            self.fingerprint = zlib.crc32(ascii(row).encode(), self.fingerprint)
            with at_line(path, line):
                self._take(row, stored, rules)

    def analyses(self, word: str) -> list[Analysis]:
        """The user's readings of a normalised word, shortest prefix first."""
        spellings = self._prefixes.spellings
        return [
            analysis._replace(prefix=spellings[row])
            for row, accepted, form in self._prefixes.splits(word)
            for analysis, mask in self._by_form.get(form, ())
            if mask & accepted
        ]

    def without_hidden(self, word: str, analyses: list[Analysis]) -> list[Analysis]:
        """A rule for a word also holds behind a prefix, for the readings whose form lies within that word."""
        for _, _, ruled in self._prefixes.splits(word) if self.hidden else ():
            if hidden := self.hidden.get(ruled):
                analyses = [
                    analysis
                    for analysis in analyses
                    if len(analysis.form) > len(ruled)
                    or not (self._fold(analysis.lemma) in hidden or ("" in hidden and analysis.source != "user"))
                ]
        return analyses

    def has_rule_for(self, word: str) -> bool:
        return bool(self.hidden) and any(ruled in self.hidden for _, _, ruled in self._prefixes.splits(word))

    def forms(self) -> frozenset[str]:
        """Only a word that has one of these is amended."""
        return frozenset((*self._by_form, *self.hidden))

    def has_word(self, word: str) -> bool:
        return any(form in self._by_form or form in self.hidden for _, _, form in self._prefixes.splits(word))

    def _take(self, row: dict[str, str], stored: Stored, rules: LanguageRules) -> None:
        word, lemma, action = self._fold(row["word"]), row["lemma"], row["action"].lower() or "add"
        if action not in _ACTIONS:
            raise SourceError(f"the action is {row['action']!r}, but must be one of: {', '.join(_ACTIONS)}")
        if not 0 < len(word) <= _MAX_WORD:
            raise SourceError(f"a word must have from 1 to {_MAX_WORD:,} letters")
        if action == "hide":
            if not lemma:
                raise SourceError(f"to hide a reading of {word}, name its lemma; to hide them all, protect the word")
            self.hidden.setdefault(word, set()).add(self._fold(lemma))
            return
        if action == "protect":
            self.hidden.setdefault(word, set()).add("")
        lemma = _lemma_spelling(lemma or row["word"], stored)
        entries = _inflect_like(word, row["like"], row["pos"], stored, rules) if row["like"] else None
        for entry in entries or [Entry(word, lemma, row["pos"].upper(), row["features"])]:
            self._add(entry._replace(lemma=lemma, root=self._fold(row["root"]), homograph=0))

    def _add(self, entry: Entry) -> None:
        if entry not in self._added:
            self._added.add(entry)
            self.entries.setdefault(entry.lemma, []).append(entry)
            form, features = self._fold(entry.form), Features(entry.features)
            analysis = Analysis("", form, entry.lemma, 0, entry.root, entry.pos, features, 1.0, "user")
            mask = self._profile.mask(entry.pos, entry.features, entry.prefixes)
            self._by_form.setdefault(form, []).append((analysis, mask))


def _lemma_spelling(written: str, stored: Stored) -> str:
    """The lexicon's own spelling of a lemma that it has. A new one keeps its letter case, but not its points."""
    numbers = stored.lemma_numbers(written)
    if numbers:
        return stored.lemma_index.spelling(numbers[0])
    return written if stored.profile.ignore_case else stored.fold(written)


def _inflect_like(word: str, model: str, pos: str, stored: Stored, rules: LanguageRules) -> list[Entry]:
    model, pos = _lemma_spelling(model, stored), pos.upper()
    readings = [each for each in stored.exact(stored.fold(model)) if each.lemma == model]
    if not pos and readings:
        pos = "NOUN" if any(each.pos == "NOUN" for each in readings) else readings[0].pos
    entries = rules.inflect_like(word, model, pos) or list(_by_analogy(word, model, pos, stored))
    if not entries:
        raise SourceError(f"the lexicon has no {pos + ' ' if pos else ''}lemma {model} for {word} to inflect like")
    return entries


def _by_analogy(word: str, model: str, pos: str, stored: Stored) -> Iterator[Entry]:
    """Swap endings as the model does. Forms of the model that change its beginning do not carry over."""
    plain_model = stored.fold(model)
    ending = _shared_start(word[::-1], plain_model[::-1])
    for number in stored.lemma_numbers(model):
        for entry in stored.lemma_entries(number):
            form = stored.fold(entry.form)
            kept = _shared_start(form, plain_model)
            dropped = len(plain_model) - kept
            if entry.pos == pos and kept:
                if dropped > ending:
                    raise SourceError(f"{word} cannot inflect like {model}: it does not end in {plain_model[kept:]}")
                yield entry._replace(form=word[: len(word) - dropped] + form[kept:])


def _shared_start(first: str, second: str) -> int:
    differences = (at for at, (ours, theirs) in enumerate(zip(first, second, strict=False)) if ours != theirs)
    return next(differences, min(len(first), len(second)))
