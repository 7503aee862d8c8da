"""Hebrew's rules beyond its profile."""

import re
from collections.abc import Iterator

from lexdb.analysis import Analysis
from lexdb.entry import Entry
from lexdb.errors import SourceError
from lexdb.languages.he import clitics, dictionary, guesses, points, variants
from lexdb.languages.he.letters import medial, with_final
from lexdb.languages.rules import Respellings, Rules, Segment


class HebrewRules(Rules):
    def full_spellings(self, written: str) -> list[tuple[str, float]]:
        return points.full_spellings(written)

    def disagreement(self, written: str, analysis: Analysis) -> float:
        return points.disagreement(written, analysis)

    def respellings(self, word: str) -> Iterator[Respellings]:
        return variants.respellings(word)

    def guesses(self, particles: str, form: str) -> list[Analysis]:
        return guesses.guesses(particles, form)

    def particle(self, letters: str) -> Segment:
        return clitics.particle(letters) or super().particle(letters)

    def with_suffix_apart(self, analysis: Analysis) -> list[Segment]:
        return clitics.with_suffix_apart(analysis)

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
