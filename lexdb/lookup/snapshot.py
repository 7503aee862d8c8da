"""A lexicon file with the user's words, as they stood when they were read. `reload` makes a new one."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from lexdb.analysis import Analysis
from lexdb.entry import Entry
from lexdb.features import Features, Restriction
from lexdb.languages.rules import Rules, rules_of
from lexdb.lookup import misses
from lexdb.lookup.lazy import lazy
from lexdb.lookup.stored import Stored

if TYPE_CHECKING:
    from lexdb._ext.tokenizer import Tokenizer
    from lexdb.lookup.local import LocalFile
    from lexdb.lookup.user_words import UserWords

MAX_EXPANSION = 2_000_000
_MAX_WRITTEN = 8800
_REMEMBERED_WORD_BYTES = 250


class Snapshot(Stored):
    def __init__(self, path: str, user_path: str | None, cache_bytes: int) -> None:
        super().__init__(path, cache_bytes)
        self.cache_bytes = cache_bytes
        self.layers: dict[object, Any] = {}
        """What the layers above have worked out from this snapshot. None of it may refer back to it."""
        self._guessed: dict[str, tuple[str, ...]] = {}
        self._pointed: dict[str, tuple[str, ...]] = {}
        self.user: UserWords | None = None
        if user_path is not None:
            from lexdb.lookup import user_words

            self.user = user_words.UserWords(user_path, self, self.rules)
        self.local: LocalFile | None = None
        self._has_newer_words = self.user is not None
        if "local" in self.sections:
            from lexdb.lookup import local

            self.local = local.LocalFile(self)
            if self.local.kept_user_words:
                self.user = local.KeptUserWords(self.local.kept_user_words, self, self.user)
        self.amends, self.reads_points = bool(self.user or self.local), self.profile.language == "he"

    @property
    def fingerprint(self) -> str:
        return self.info.fingerprint + (f"+{self.user.fingerprint:08x}" if self.user else "")

    @lazy
    def rules(self) -> Rules:
        return rules_of(self.profile.language)

    @lazy
    def tokenizer(self) -> "Tokenizer":
        from lexdb.text.tokens import tokenizer

        return tokenizer(self.fold, filter(None, self.prefixes.spellings))

    def amend(self, word: str, lemmas: tuple[str, ...]) -> tuple[str, ...]:
        if self.user and self.user.has_word(word):
            return _lemmas(self.analyses(word, False))
        return tuple(filter(self.local.has_lemma, lemmas)) if self.local else lemmas

    def read_points(self, written: str, lemmas: tuple[str, ...]) -> tuple[str, ...]:
        known = self._pointed.get(written)
        if known is None:
            known = _lemmas(self.analyses(written, False)) if self.rules.full_spellings(written) else lemmas
            self._remember(self._pointed, written, known)
        return known

    def guess(self, written: str) -> tuple[str, ...]:
        known = self._guessed.get(written)
        if known is None:
            known = _lemmas(self.analyses(written, True))
            self._remember(self._guessed, written, known)
        return known

    def _remember(self, recent: dict[str, tuple[str, ...]], written: str, lemmas: tuple[str, ...]) -> None:
        if len(recent) * _REMEMBERED_WORD_BYTES >= self.cache_bytes // 16:
            recent.clear()
        if len(written) < 50:
            recent[written] = lemmas

    def exact(self, word: str) -> list[Analysis]:
        """The user's and the file's readings of a normalised word. Each lemma's best has that lemma's weight."""
        stored = self.stored_analyses(word)
        if not self.user:
            return stored
        weight = 2 * stored[0].weight if stored else 1.0
        own = [analysis._replace(weight=weight) for analysis in self.user.analyses(word)]
        return self.user.without_hidden(word, own + stored)

    def analyses(self, written: str, guess: bool) -> list[Analysis]:
        """As `exact`, for a word as it is written."""
        if len(written) > _MAX_WRITTEN:
            return []
        word = self.fold(written)
        found = self.exact(word)
        if self.reads_points and word is not written:
            found = self._by_points(written, word, found)
        if guess and not found:
            found = misses.after_miss(word, self.exact, self, self.rules)
            found = self.user.without_hidden(word, found) if self.user else found
        return self.local.present(found) if self.local else found

    def analyze(self, written: str, guess: bool) -> tuple[Analysis, ...]:
        """As `analyses`, with weights that sum to 1."""
        analyses = self.analyses(written, guess)
        total = sum([analysis.weight for analysis in analyses])
        return tuple([Analysis(*each[:7], each.weight / total, each.source) for each in analyses])

    def _by_points(self, written: str, word: str, found: list[Analysis]) -> list[Analysis]:
        """Add the readings of the fullest known spelling that the points stand for, and put those that fit first."""
        spellings = self.rules.full_spellings(written)
        if not spellings:
            return found
        costs = [(spellings[-1][1], analysis) for analysis in found]
        for spelling, cost in spellings[:-1]:
            if fuller := [each for each in self.exact(self.fold(spelling)) if word.startswith(each.prefix)]:
                costs += [(cost, analysis) for analysis in fuller]
                break
        ranked = sorted(
            ((cost + self.rules.disagreement(written, each), each) for cost, each in costs),
            key=lambda pair: (pair[1].source != "user", pair[0], -pair[1].weight),
        )
        weighed, ceiling = [], float("inf")
        for cost, analysis in ranked:
            ceiling = min(ceiling, analysis.weight / 8 ** min(cost, 20))
            weighed.append(analysis._replace(weight=ceiling))
        return weighed

    def expand(self, lemmas: Iterable[str], where: Restriction, prefixes: bool) -> tuple[str, ...]:
        if not (local := self.local):
            return self._expand_globally(lemmas, where, prefixes)
        match lemmas:
            case [lemma] if prefixes and not where.conditions and not self._has_newer_words:
                if words := local.words(lemma):
                    return tuple(words)
        lemmas = list(lemmas)
        if self._has_newer_words or not all(map(local.has_lemma, lemmas)):
            words = list(self._expand_globally(lemmas, where, prefixes))
        else:
            words = [
                word
                for lemma in lemmas
                for word in local.words(lemma)
                if any(
                    each.lemma == lemma and (prefixes or not each.prefix) and where.allows(each.pos, each.features)
                    for each in self.exact(word)
                )
            ]
        counts = {word: sum(local.spellings(word).values()) for word in words}
        return tuple(sorted(filter(counts.__getitem__, counts), key=lambda word: (-counts[word], word)))

    def _expand_globally(self, lemmas: Iterable[str], where: Restriction, prefixes: bool) -> tuple[str, ...]:
        forms: dict[str, int] = {}
        spellings = set()
        wanted = self.wanted_tags(where)
        for lemma in lemmas:
            for number in self.lemma_numbers(lemma):
                _merge(forms, self.form_masks(number, wanted))
                spellings.add(self.lemma_index.spelling(number) if self.user else lemma)
            for entry in self.user_entries(lemma):
                if where.allows(entry.pos, Features(entry.features)):
                    _merge(forms, {self.fold(entry.form): self.profile.mask(entry.pos, entry.features, entry.prefixes)})
                spellings.add(entry.lemma)
        words = self.prefixes.join(forms, prefixes, MAX_EXPANSION)
        if not (user := self.user):
            return words
        return tuple(w for w in words if not user.has_rule_for(w) or not spellings.isdisjoint(_lemmas(self.exact(w))))

    def user_entries(self, lemma: str) -> list[Entry]:
        if not self.user:
            return []
        return self.user.entries.get(lemma) or self.user.entries.get(self.fold(lemma), [])

    def paradigm(self, lemma: str) -> list[Analysis]:
        stored = [entry for number in self.lemma_numbers(lemma) for entry in self.lemma_entries(number)]
        analyses = [
            Analysis(
                "",
                each.form,
                each.lemma,
                each.homograph,
                each.root,
                each.pos,
                self.features(each.features),
                1.0,
                source,
            )
            for source, entries in (("lexicon", stored), ("user", self.user_entries(lemma)))
            for each in entries
        ]
        if self.user:
            analyses = [each for each in analyses if self.user.without_hidden(self.fold(each.form), [each])]
        return list(dict.fromkeys(self.local.present(analyses) if self.local else analyses))

    def family(self, root: str) -> list[str]:
        for spelling in self.rules.root_spellings(self.fold(root)) if 0 < len(root) <= _MAX_WRITTEN else ():
            own = self.user.entries.items() if self.user else ()
            lemmas = self.stored_family(spelling)
            lemmas += [lemma for lemma, entries in own if spelling and any(each.root == spelling for each in entries)]
            if lemmas:
                return [lemma for lemma in dict.fromkeys(lemmas) if not self.local or self.local.has_lemma(lemma)]
        return []


def _lemmas(analyses: list[Analysis]) -> tuple[str, ...]:
    return tuple({analysis.lemma: None for analysis in analyses})


def _merge(forms: dict[str, int], more: dict[str, int]) -> None:
    if forms:
        more = {form: mask | forms.get(form, 0) for form, mask in more.items()}
    forms.update(more)
