"""The readings of words as numbers, which is how every learner here sees them."""

from typing import NamedTuple

from lexdb.context.candidates import describe_tag
from lexdb.corpus.weights import all_lexemes, last_particle
from lexdb.lookup.stored import Stored
from lexdb.training.treebanks import Spelt


class Reading(NamedTuple):
    lexeme: int
    tag: int
    prefix: int
    particle: int
    form: str


class Catalogue:
    """Numbers all the lexemes of a lexicon, and the last particles of its prefixes."""

    def __init__(self, stored: Stored) -> None:
        self.stored = stored
        by_lemma = all_lexemes(stored)
        self.lexemes = [lexeme for own in by_lemma for lexeme, _ in own]
        self.paradigms = [tags for own in by_lemma for _, tags in own]
        self._first_lexemes = [0]
        for own in by_lemma:
            self._first_lexemes.append(self._first_lexemes[-1] + len(own))
        self.prefixes = stored.prefixes.spellings
        self.particles = sorted({last_particle(prefix) for prefix in stored.profile.prefixes})
        self.particle_of = [self.particles.index(last_particle(prefix)) for prefix in stored.profile.prefixes]
        self.tags = stored.tags

    def readings(self, word: str) -> list[Reading]:
        """The readings of a normalised word."""
        return [
            Reading(self._first_lexemes[lemma] + lexeme, tag, prefix, self.particle_of[prefix], word[start:])
            for prefix, start, lemma, lexeme, tag in self.stored.readings(word)
        ]

    def pattern(self, particle: int, tag: int) -> tuple[str, str, str]:
        return self.particles[particle], self.tags[tag].pos, str(self.tags[tag].features)

    def patterns(self) -> list[tuple[int, int]]:
        """Each particle with each tag that it may stand before."""
        profile, accepted = self.stored.profile, [0] * len(self.particles)
        for prefix, particle in zip(profile.prefixes, self.particle_of, strict=True):
            accepted[particle] |= prefix.mask
        masks = [profile.mask(tag.pos, str(tag.features), tag.attributes) for tag in self.tags]
        return [(at, tag) for at, bits in enumerate(accepted) for tag, mask in enumerate(masks) if mask & bits]

    def spelt(self, reading: Reading) -> Spelt:
        pos, features, _ = self.tags[reading.tag]
        return self.prefixes[reading.prefix], self.stored.fold(self.lexemes[reading.lexeme][0]), pos, features

    def kind(self, tag: int) -> str:
        """The part of a tag that decides which prefixes suit it."""
        return describe_tag(*self.tags[tag][:2])[0]
