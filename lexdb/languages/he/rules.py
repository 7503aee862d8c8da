"""Hebrew's rules beyond its profile."""

import re
from collections.abc import Callable, Iterator

from lexdb.entry import Entry
from lexdb.errors import SourceError
from lexdb.languages.he import clitics, dictionary, guesses, points, variants
from lexdb.languages.he.letters import medial, with_final
from lexdb.languages.he.transliteration import to_hebrew, to_latin
from lexdb.languages.orthography import Known, Orthography
from lexdb.languages.rules import LanguageRules, Segment, Sounds


class HebrewRules(LanguageRules):
    full_spellings = staticmethod(points.full_spellings)
    disagreement = staticmethod(points.disagreement)
    respellings = staticmethod(variants.respeller().respellings)
    guessed_tags = staticmethod(guesses.tags)
    guesses = staticmethod(guesses.guesser().guesses)
    with_suffix_apart = staticmethod(clitics.with_suffix_apart)
    dictionary = staticmethod(dictionary.lines)

    def particle(self, letters: str) -> Segment:
        return clitics.particle(letters) or super().particle(letters)

    def root_spellings(self, root: str) -> list[str]:
        """People write ש-ל-ם, של"ם and שלמ, and בני for בנה."""
        letters = medial(re.sub(r"""[-.\s"']""", "", root))
        return [root, with_final(letters), letters, re.sub("י$", "ה", letters)]

    def inflect_like(self, lemma: str, model: str, pos: str) -> list[Entry] | None:
        from lexdb.languages.he import synthesis

        refusal = None
        for line in dictionary.find(model):
            if pos in ("", line.pos):
                try:
                    return synthesis.inflect_like(lemma, line)
                except SourceError as error:
                    refusal = error
        if refusal:
            raise refusal
        return None

    def entries(self) -> Iterator[Entry]:
        from lexdb.languages.he import synthesis

        return synthesis.entries()

    def transliteration(self) -> tuple[Callable[[str], str], Callable[[str], str]]:
        return to_latin, to_hebrew

    def orthography(self, known: Callable[[], Known]) -> Orthography:
        from lexdb.languages.he.orthography import HebrewOrthography

        return HebrewOrthography(known)

    def sounds(self) -> Sounds:
        from lexdb.languages.he import phonemic

        return phonemic
