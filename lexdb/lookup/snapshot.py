"""A lexicon file with the user's words, as they stood when they were read. `reload` makes a new one."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, TypeVar, cast

from lexdb._ext.reader import Misses
from lexdb.analysis import Analysis
from lexdb.entry import Entry
from lexdb.errors import MissingFileError
from lexdb.features import Features, Restriction, parse_features
from lexdb.languages.registry import DEFAULT
from lexdb.languages.rules import LanguageRules
from lexdb.lookup.lazy import lazy
from lexdb.lookup.stored import Stored
from lexdb.store.caches import Budget, Cache, word_size

if TYPE_CHECKING:
    from lexdb._ext.tokenizer import Tokenizer
    from lexdb.lookup.local import LocalFile
    from lexdb.lookup.user_words import UserWords

BUILT_IN = DEFAULT.file
MAX_EXPANSION = 2_000_000
_MAX_WRITTEN = 8800
_Layer = TypeVar("_Layer")


class Snapshot(Stored):
    def __init__(self, path: str | None, user_path: str | None, cache: int | Budget) -> None:
        if path is None and not BUILT_IN.exists():
            raise MissingFileError("the built-in lexicon is missing: install lexdb again, with `pip install .`")
        super().__init__(path or str(BUILT_IN), cache)
        self.named_path, self.user_path = path, user_path
        """As they were given: the built-in lexicon has no path."""
        self._layers: dict[object, Any] = {}
        self._pointed = Cache[str, tuple[str, ...]](self.budget, word_size)
        self.user: UserWords | None = None
        if user_path is not None:
            from lexdb.lookup import user_words

            self._amend_with(user_words.UserWords(user_path, self, self.rules))
        self.local: LocalFile | None = None
        self._has_newer_words = self.user is not None
        if "local" in self.sections:
            from lexdb.lookup import local

            self.local = local.LocalFile(self)
            self.add_kept_words(self.local.kept_user_words)
        self.hides_lemmas, self.reads_points = bool(self.local), self.language.has_points

    def add_kept_words(self, kept: dict[str, Any] | None) -> None:
        """Put the user words that a local lexicon keeps under those that were given. Call it before any look-up."""
        if kept:
            from lexdb.lookup.local import KeptUserWords

            self._amend_with(KeptUserWords(kept, self, self.user))

    def _amend_with(self, user: "UserWords") -> None:
        self.user, self.own_forms = user, user.forms()

    def layer(self, make: Callable[["Snapshot"], _Layer]) -> _Layer:
        """What a package above works out from this snapshot, made once. It must not keep the snapshot alive."""
        if make not in self._layers:
            self._layers.setdefault(make, make(self))
        return cast(_Layer, self._layers[make])

    @property
    def fingerprint(self) -> str:
        return self.info.fingerprint + (f"+{self.user.fingerprint:08x}" if self.user else "")

    @lazy
    def rules(self) -> LanguageRules:
        return self.language.rules

    @lazy
    def misses(self) -> Misses:
        rules, particles = self.rules, tuple(prefix.particles for prefix in self.profile.prefixes)
        tags = tuple((pos, features, self.default_mask(pos, features)) for pos, features in rules.guessed_tags())
        return Misses(self.prefixes, particles, rules.respellings, rules.guesses, tags)

    @lazy
    def tokenizer(self) -> "Tokenizer":
        from lexdb.text.tokens import tokenizer

        return tokenizer(self.fold, filter(None, self.prefixes.spellings))

    def amend(self, word: str, lemmas: tuple[str, ...]) -> tuple[str, ...]:
        if self.user and self.user.has_word(word):
            return _lemmas(self.analyses(word, False))
        return tuple(filter(self.local.has_lemma, lemmas)) if self.local else lemmas

    def read_points(self, written: str, lemmas: tuple[str, ...]) -> tuple[str, ...]:
        if (known := self._pointed.get(written)) is not None:
            return known
        is_pointed = self.rules.full_spellings(written)
        return self._pointed.keep(written, _lemmas(self.analyses(written, False)) if is_pointed else lemmas)

    def amended_exact(self, word: str, stored: list[Analysis]) -> list[Analysis]:
        if not self.user:
            return stored
        weight = 2 * stored[0].weight if stored else 1.0
        own = [analysis._replace(weight=weight) for analysis in self.user.analyses(word)]
        return self.user.without_hidden(word, own + stored)

    def amended_analyses(self, written: str, guess: bool) -> list[Analysis]:
        word = self.fold(written)
        found = self.exact(word)
        if self.reads_points and word is not written:
            found = self._by_points(written, word, found)
        if guess and not found:
            found = self.after_miss(word)
            found = self.user.without_hidden(word, found) if self.user else found
        return self.local.present(found) if self.local else found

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
        analyses = [each for number in self.lemma_numbers(lemma) for each in self.stored_paradigm(number)]
        if self.user:
            analyses += dict.fromkeys(
                Analysis("", form, own, homograph, root, pos, parse_features(features), 1.0, "user")
                for form, own, pos, features, root, homograph, _ in self.user_entries(lemma)
            )
            analyses = [each for each in analyses if self.user.without_hidden(self.fold(each.form), [each])]
        return self.local.present(analyses) if self.local else analyses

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
