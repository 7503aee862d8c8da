"""Terms from a lexicon: the lemmas of a word."""

import re
from collections.abc import Sequence
from typing import Any

from lexdb._ext.analyzer import LemmaTerms
from lexdb._ext.reader import itself, lemma_shares
from lexdb.analysis import Analysis
from lexdb.arguments import EPSILON
from lexdb.features import Features, restriction
from lexdb.internal import reader_of, snapshot_of, whole
from lexdb.lexicon import Lexicon
from lexdb.terms.source import TermSource, Weighed, likely

FUNCTION_WORDS = {"ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"}
# A question's own words are rare in documents, so rarity alone would rank by them. Answers reword verbs, but not names.
_IMPORTANCE = {
    **dict.fromkeys(FUNCTION_WORDS, 0.3),
    **dict.fromkeys(("ADV", "VERB"), 0.8),
    **dict.fromkeys(("NUM", "PROPN", "X"), 1.3),
}
_INTERROGATIVE = 0.1
_THOUSANDS = re.compile(r"(?<![0-9,.])[0-9]{1,3}(,[0-9]{3})+$")


class LexiconSource(LemmaTerms, TermSource):
    """Lemmas from a lexicon, with variants and guesses for the words that it lacks."""

    def __init__(self, lexicon: Lexicon) -> None:
        self.given = lexicon
        # Among a corpus's lemmas alone, a query for משטרה would mean משטר wherever no police are mentioned.
        self.lexicon = whole(lexicon)
        snapshot = snapshot_of(self.lexicon)
        super().__init__(self.lexicon, snapshot.fold)
        self.language, self.tokenizer = snapshot.profile.language, snapshot.tokenizer
        self.fingerprint = snapshot.fingerprint
        self.settings = {"language": None, "db": snapshot.named_path, "user": snapshot.user_path}
        self.budget, self._offers = snapshot.budget, snapshot.language
        self._reader = reader_of(self.lexicon)
        self.orthography = snapshot.rules.orthography(self._reader)
        self.prefixes = frozenset(filter(None, snapshot.prefixes.spellings))
        self.latin_is_foreign = self._offers.latin_is_foreign

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.given,)

    def knows(self, word: str) -> bool:
        return self.known_spelling(word) is not None

    def bases(self, word: str) -> list[str]:
        found = self.analyses(word)
        least = EPSILON * found[0].weight if found else 0
        return [self.normalize(each.form) for each in found if each.weight >= least]

    def unknown_lemmas(self, word: str) -> Weighed:
        if self._offers.commas_part_thousands and (number := _THOUSANDS.search(word)):
            return self.lemmas(word[: number.start()] + number[0].replace(",", ""))
        if word.isascii() and self.latin_is_foreign:
            return ((self.normalize(word), 1.0),)
        weights: dict[str, float] = {}
        for analysis in self._reader().analyses(word, True):
            weights.setdefault(
                analysis.lemma.lower() if analysis.source == "guess" else analysis.lemma, analysis.weight
            )
        return lemma_shares(weights, 0) or ((self.normalize(word), 1.0),)

    def importance(self, word: str) -> float:
        return sum(
            each.weight * (_INTERROGATIVE if each.features.get("PronType") == "Int" else _IMPORTANCE.get(each.pos, 1))
            for each in self.analyses(word) or [itself(word)]
        )

    def roots(self, word: str, epsilon: float) -> list[str]:
        lemmas = dict(likely(self.lemmas(word), epsilon))
        return list(dict.fromkeys(each.root for each in self.analyses(word) if each.root and each.lemma in lemmas))

    def family(self, root: str) -> Sequence[str]:
        return self.lexicon.family(root)

    def has_features(self, where: str) -> bool:
        snapshot, allows = snapshot_of(self.lexicon), restriction(where).allows
        own = (entry for entries in snapshot.user.entries.values() for entry in entries) if snapshot.user else ()
        return any(allows(tag.pos, tag.features) for tag in snapshot.tags) or any(
            allows(entry.pos, Features(entry.features)) for entry in own
        )

    def forms(self, lemma: str, where: str) -> Sequence[str]:
        return self.lexicon.expand(lemma, where, prefixes=False)

    def fits(self, word: str, lemma: str, where: str) -> bool:
        return any(
            each.lemma == lemma and restriction(where).allows(each.pos, each.features) for each in self.analyses(word)
        )

    def analyses(self, word: str) -> tuple[Analysis, ...]:
        return self.lexicon.analyze(self.known_spelling(word) or word, guess=True)
