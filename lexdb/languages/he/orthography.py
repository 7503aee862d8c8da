"""The other ways in which people write Hebrew words, by spellings.txt and typing.txt."""

import re
from collections.abc import Callable, Sequence
from itertools import islice

from lexdb._ext.guessing import Sieve
from lexdb.analysis import Analysis
from lexdb.languages.he import acronyms, keyboard, points, variants
from lexdb.languages.he.letters import FINAL_OF, medial, with_final
from lexdb.languages.orthography import Known, Orthography

_WORD = re.compile("""[א-ת][א-ת"']{0,39}""").fullmatch
_AFTER_FINAL = re.compile(f"(?<=[א-ת][{''.join(FINAL_OF.values())}])(?=[א-ת]{{2}})")
_VOWEL_LETTER = re.compile("(?<=.)[וי](?=.)")
_HYPHEN, _BRACKETS = "-", "()[]"
_LIKELY = 0.1
_NAMES = 32
"""How many times likelier a spelling is, if both are names."""
_DOUBT = 8
"""How many times less likely it is for each cause to doubt it, such as another prefix or part of speech."""
_ORDINARY = 100
"""The commonness of a word that may be half of another."""
_SHORTEST_NAME, _SHORTEST_GLUED, _SHORT_WORD, _SHORT_ACRONYM = 5, 6, 4, 4

_RESPELLER = variants.respeller("spellings.txt")
_ENDINGS = {each for row in keyboard.listed("endings") for each in row}
_PLAIN = {each for row in keyboard.listed("plain") for each in row}


class HebrewOrthography(Orthography):
    months, calling_code = keyboard.listed("month"), keyboard.listed("calling-code")[0][0]
    unfinished, finished = staticmethod(medial), staticmethod(with_final)
    slips, retyped = staticmethod(keyboard.slips), staticmethod(keyboard.retyped)

    def __init__(self, known: Callable[[], Known]) -> None:
        self._known = known
        self._sieve = Sieve(_RESPELLER, known, _NAMES, "את")
        vars(self).update(is_plain=self._sieve.is_plain, direction=self._sieve.direction)

    def other_lemmas(self, written: str, word: str, lemmas: list[str], is_query: bool) -> list[str]:
        if not _WORD(word):
            return []
        if written != word and (plain := points.possible_spellings(written)):
            return self._by_points(written, plain)
        spellings, found = self._sieve.spellings(word), list[Analysis]()
        own = self._likely(word)
        for spelling, odds in spellings:
            if not spelling.isalpha() and _signs(spelling) > _signs(word):
                found += self._as_acronym(word, own, spelling, is_query)
            else:
                found += self._respelt(word, own, spelling, odds)
        others = [each.lemma for each in found]
        if not word.isalpha():
            return others + self._without_signs(word)
        return others if own else others + self._shorter_names(lemmas)

    def _as_acronym(self, word: str, own: list[Analysis], spelling: str, is_query: bool) -> list[Analysis]:
        """The readings that a word may have with signs added."""
        # Many words are a prefix and a letter or two that are some acronym.
        found = [each for each in self._likely(spelling) if not each.prefix or len(each.form) > 2]
        if own and self._known().commonness(spelling) < 2 * _DOUBT * self._known().commonness(word):
            splits = {"", *(each.prefix for each in own)}
            found = [each for each in found if each.prefix in splits or len(each.form) > _SHORT_ACRONYM]
        if is_query:
            # Its bare form finds the others.
            return [each for each in found if each.prefix or each.form != each.lemma]
        return [each for each in found if not own or _PLAIN.isdisjoint((each.lemma, each.form))]

    def _respelt(self, word: str, own: list[Analysis], spelling: str, odds: float) -> list[Analysis]:
        """The readings that a word may have with a vowel letter more or less."""
        place, last = 0, min(len(word), len(spelling)) - 1
        while place < last and word[place] == spelling[place]:
            place += 1
        found = [each for each in self._likely(spelling) if _is_in_lemma(each, place)]
        if not own or not found:
            return found
        if own[0].pos == found[0].pos == "PROPN" and len(own[0].form) > 2 and own[0].prefix == found[0].prefix:
            # אהרן is אהרון, but דנה is not דינה.
            is_alike = word.count("ו") != spelling.count("ו") or "יי" in f"{word} {spelling}"
            return found[:1] if is_alike else []
        if len(spelling) < len(word):
            return found if odds >= 1 else []
        if own[0].lemma == spelling[len(own[0].prefix) :]:
            # אשה is listed as a spelling of אישה, which is mostly read under another lemma.
            return found
        # The dictionary lists some short spellings itself, as rare readings.
        kept, listed = [], {each.lemma for each in self._known().analyze(word, False)}
        for each in {(each.lemma, each.pos): each for each in reversed(found)}.values():
            has_new_prefix = len(each.prefix) > max(len(reading.prefix) for reading in own)
            is_unlike = each.pos in ("ADJ", "PROPN") and own[0].pos == "NOUN"
            left = odds / _DOUBT ** (is_unlike + has_new_prefix + 2 * (each.pos == "VERB") + 2 * _has_suffix(each))
            lacks = left >= 1 and (each.lemma in listed or points.lacks_letter(each, place - len(each.prefix)))
            if lacks or (lacks is None and left >= _DOUBT):
                kept.append(each)
        return kept

    def _by_points(self, written: str, spellings: list[tuple[str, bool]]) -> list[str]:
        lemmas = []
        for spelling, is_sure in spellings:
            found = self._likely(spelling)
            if is_sure:
                # The points agree with this spelling, whichever of its lemmas a query for it asks for.
                lemmas += [each.lemma for each in found or self._likely(spelling, guess=True)]
            else:
                lemmas += [each.lemma for each in found if points.disagreement(written, each) < 1]
        return lemmas

    def _shorter_names(self, names: list[str]) -> list[str]:
        """A name that the lexicon lacks is spelt with more or fewer vowel letters."""
        is_known = self._known().commonness
        shorter = [
            name[: found.start()] + name[found.end() :]
            for name in names
            if len(name) >= _SHORTEST_NAME and not is_known(name)
            for found in _VOWEL_LETTER.finditer(name)
        ]
        return [each for each in shorter if not is_known(each)]

    def _without_signs(self, word: str) -> list[str]:
        """An acronym finds its letters where those are no other word."""
        forms = [each.form for each in self._likely(word, guess=True)]
        bare = [shape(acronyms.bare(form)) for form in forms for shape in (str, with_final)]
        year = acronyms.without_thousands(word)
        return [each for each in bare if not self._known().commonness(each)] + ([year] if year else [])

    def bare_forms(self, word: str, is_query: bool) -> list[str]:
        if (word.isalpha() and not is_query) or not _WORD(word):
            return []
        found = [each for each in self._likely(word, guess=True) if not word.isalpha() or each.source != "lexicon"]
        forms = [word, acronyms.without_thousands(word) or word, *(each.form for each in found)]
        return list(map(acronyms.bare, forms + [each.lemma for each in found if not each.lemma.isalpha()]))

    def pieces(self, word: str, lemmas: list[str], is_query: bool) -> list[str]:
        if len(word) < _SHORTEST_GLUED - 1 or not word.isalpha() or not _WORD(word):
            return []
        known = self._known()
        if known.commonness(word):
            return self._parts_of_compound(known.analyze(word, False)[0]) if is_query else []
        if len(pieces := _AFTER_FINAL.split(word)) > 1 and word[-1] not in FINAL_OF:
            return pieces
        # A short word with a lemma that is known is only misspelt.
        if len(word) < _SHORTEST_GLUED + 2 * bool(known.commonness(lemmas[0])):
            return []
        return self._halves(word, is_query)

    def _parts_of_compound(self, reading: Analysis) -> list[str]:
        """Two headwords that make up a lemma, as in כדורסל."""

        def is_headword(word: str) -> bool:
            return any(each.lemma == word and each.pos != "PROPN" for each in self._likely(word))

        lemma = reading.lemma
        if len(lemma) < _SHORTEST_GLUED or reading.pos in ("VERB", "PROPN"):
            return []
        cuts = ([with_final(lemma[:at]), lemma[at:]] for at in range(len(lemma) - 2, 1, -1))
        return next((pair for pair in cuts if all(map(is_headword, pair))), [])

    def _halves(self, word: str, mends: bool) -> list[str]:
        """The likeliest two words that make up one. In a text, the first still has its final letter."""
        commonness = self._known().commonness
        cuts = [(word[:at], word[at:]) for at in range(2, len(word) - 1)]
        pairs = [(with_final(first) if mends else first, second) for first, second in cuts]
        pairs = [
            pair
            for pair in pairs
            if commonness(pair[1]) >= _ORDINARY <= commonness(pair[0]) and self._are_plainly_words(pair)
        ]
        return list(max(pairs, key=lambda pair: min(map(commonness, pair)), default=()))

    def _are_plainly_words(self, pair: tuple[str, str]) -> bool:
        """Nearly any few letters are some name or some rare form, and so the halves of many a foreign name are."""
        return all(any(_is_solid(each, other) for each in self._likely(word)) for word, other in (pair, pair[::-1]))

    def spelt_out(self, word: str) -> list[tuple[str, ...]]:
        lemmas = {each.lemma: None for each in self._likely(word, guess=True) if not each.lemma.isalpha()}
        return [words for lemma in lemmas for words in acronyms.spelt_out().get(lemma, ())]

    def as_one(self, words: Sequence[str]) -> list[str]:
        if not all(map(_WORD, words)):
            return []

        def ways(word: str) -> set[str]:
            return {word}.union(*((each.form, each.lemma) for each in self._likely(word)))

        is_pair = len(words) == 2 and min(map(len, words)) > 1 and max(map(len, words)) > 2
        return acronyms.standing_for(words, ways) + ([each.lemma for each in self._compounds(words)] if is_pair else [])

    def _compounds(self, pieces: Sequence[str]) -> list[Analysis]:
        word = _glued(pieces)
        found = [each for each in self._likely(word) if each.pos != "VERB" and len(each.prefix) < len(pieces[0]) - 1]
        return [each for each in found if _is_in_lemma(each, len(word) - len(pieces[-1]))]

    def joined(self, pieces: Sequence[str], signs: Sequence[str]) -> list[str] | None:
        if not all(map(_WORD, pieces)):
            return None
        word, is_known = _glued(pieces), self._known().commonness
        if self.has_ending(pieces[0], signs[0], pieces[1]):
            first, ending = pieces[:2]
            others = [_glued([first[: len(first) - cut], ending]) for cut in (0, 2, 1) if cut < 2 or len(ending) > 1]
            return [first, *islice(filter(is_known, others), 1)]
        if set(signs) == {"."}:
            is_acronym = len(pieces[-1]) == 1 and all(len(each) == 1 for each in pieces[1:])
            return ["".join(pieces[:-1]) + '"' + pieces[-1]] if is_acronym else []
        if all(sign in _BRACKETS for sign in signs):
            # What the brackets hold may belong to the word, or be an addition.
            outside = pieces[signs[0] in ")]" :: 2]
            return [word, *filter(is_known, [_glued(outside)])] if min(map(len, pieces)) < 4 else []
        if all(sign == _HYPHEN for sign in signs):
            # בת-ים is not בתים.
            return [word] if len(word) > _SHORTEST_GLUED or not is_known(word) or self._compounds(pieces) else []
        is_broken = all(sign.startswith(_HYPHEN) for sign in signs)
        return [word] if is_broken and (is_known(word) or "\n" in signs[0]) else []

    def has_ending(self, word: str, sign: str, ending: str) -> bool:
        return ending in _ENDINGS and sign in ("/", "\\", ".") and len(word) > 2 + (sign == ".") and word.isalpha()

    def _likely(self, word: str, guess: bool = False) -> list[Analysis]:
        found = self._known().analyze(word, guess)
        return [each for each in found if each.weight >= _LIKELY * found[0].weight]


def _signs(word: str) -> int:
    return word.count('"') + word.count("'")


def _glued(pieces: Sequence[str]) -> str:
    return medial("".join(pieces[:-1])) + pieces[-1]


def _is_solid(half: Analysis, other: str) -> bool:
    if len(half.form) < 3:
        return (
            len(other) >= _SHORT_WORD and half.pos not in ("PROPN", "VERB") and (not half.prefix or half.pos == "NOUN")
        )
    return len(half.form) >= _SHORT_WORD or not (half.pos == "PROPN" or _has_suffix(half) or "Mood" in half.features)


def _has_suffix(reading: Analysis) -> bool:
    return "Person[psor]" in reading.features or "Person[obj]" in reading.features


def _is_in_lemma(reading: Analysis, place: int) -> bool:
    """Whether a reading is spelt as its lemma up to this letter, which is then of no prefix and no ending."""
    size = place + 1 - len(reading.prefix)
    return size > 1 and (reading.lemma.startswith(start := reading.form[:size]) or reading.lemma == with_final(start))
