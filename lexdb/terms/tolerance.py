"""The terms of a word's other spellings, by which a text is found although it is not written as the query is.

A text's word has them behind a mark. A query asks for its own lemmas and its other ones behind that mark, and for its
other ones without it. So any engine can tell such a match from one of what was typed, and count it for less.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from lexdb._ext.reader import set_off
from lexdb.arguments import EPSILON
from lexdb.terms import latin, numbers
from lexdb.terms.source import EXACT, LONGEST_TERM, TermSource, Weighed, likely
from lexdb.text.tokens import Token

LOOSE = "~"
LOOSE_WEIGHT = 0.3
"""What another spelling counts beside the one that was typed."""
LATER_PIECE = "+"
"""Stands for any piece of a tied word but its first, so that a phrase can step over it."""
SIGNED = re.compile(r"(?<!\w)(?:[a-z]\w*(?:#|\+\+)|[a-z]\+)$", re.ASCII | re.IGNORECASE)
"""A name that ends in a sign, such as C#."""

BARE = LOOSE + EXACT
_BREAK = "\u200b"
"""A space of no width, which extraction leaves between words and also inside them."""
_DASH = re.compile("^[\u00ad\u05be\u2010-\u2013]")
_LETTERS_OR_DIGITS = re.compile("[a-z]+|[0-9]+")
_LONGEST_PREFIX, _LONGEST_LEAD = 8, 3


class Tolerance:
    """The methods `of_...` give a text's terms, with weights. Those with none are only for an engine's adapter."""

    later_piece = LOOSE + LATER_PIECE

    def __init__(self, source: TermSource) -> None:
        self._source, self._normalize, self._rules = source, source.normalize, source.orthography
        self.direction = self._rules.direction

    def of_word(self, written: str, lemmas: Weighed | None = None) -> Weighed:
        """The word's own `lemmas` save a look-up."""
        if self._rules.is_plain(written) or len(written) > LONGEST_TERM:
            return ()
        whole = self._normalize(written)
        word, own = self._behind_sign(whole), _likely(lemmas or self._source.lemmas(written))
        others = self._other_lemmas(written, word, own, False)
        for piece in self._pieces(written, word, own, False):
            others += self._lemmas(piece)
        if word[0].isdigit():
            others += numbers.periods(word)
        terms = _marked([each for each in others if each not in own], self._rules.bare_forms(word, False))
        if word == whole and unicodedata.is_normalized("NFKC", word):
            return terms
        return terms + tuple(
            (EXACT + each, 0) for each in sorted({word, unicodedata.normalize("NFKC", word)} - {whole})
        )

    def of_run(self, run: str) -> Weighed:
        """Of words that signs tie together, such as Wi-Fi or 15/03/2024. Each of them has these."""
        words, terms = self._joined(run)
        for inner in [] if words or terms else self._inner_runs(run):
            more = self._joined(inner)
            words, terms = words + more[0], terms + more[1]
        for word in words:
            if word.isalpha() and not word.isascii() and not self._source.knows(word):
                # Most are two words after all, and not worth a guess.
                terms += [word[at:] for at in range(_LONGEST_LEAD + 1) if not at or word[:at] in self._source.prefixes]
            else:
                terms += self._lemmas(word) + self._others_of(word, False)
        bare = [form for word in words for form in self._rules.bare_forms(word, False)]
        return _marked(terms + numbers.periods(run), bare)

    def of_backward(self, written: str) -> Weighed:
        """Of a word that is stored in visual order."""
        return _marked(self._lemmas(self._normalize(written)[::-1]), ()) if self.may_be_backward(written) else ()

    def may_be_backward(self, written: str) -> bool:
        return _is_rtl(written) and len(written) <= LONGEST_TERM

    def sought(self, text: str, epsilon: float) -> list[str]:
        """The terms that find the other spellings of a query's word, or of its run of tied words."""
        if text == LATER_PIECE:
            return [self.later_piece]
        if not 0 < len(text) <= LONGEST_TERM:
            return []
        own, others = list[str](), list[str]()
        if self._source.tokenizer.words(text) == [text]:
            words, own = [text], [lemma for lemma, _ in likely(self._source.sought(text), epsilon)]
        else:
            words, others = self._joined(text)
            others += [lemma for word in words for lemma, _ in likely(self._source.sought(word), epsilon)]
        others += [lemma for word in words for lemma in self._others_of(word, True) if lemma not in own]
        bare = [BARE + form for word in words for form in self._rules.bare_forms(self._word(word), True)]
        # A text's unknown word may be taken for another one, and then has only its letters to be found by.
        unknown = [
            EXACT + each for each in others if not text.isalpha() and each.isalpha() and not self._source.knows(each)
        ]
        own += [self._word(word) for word in words if not self._source.knows(word)]
        return list(dict.fromkeys([*others, *(LOOSE + each for each in own + others), *bare, *unknown]))

    def apart(self, text: str) -> list[Sequence[str]]:
        """The words in a row as which a query's word, or its run of tied words, may be written."""
        if not 0 < len(text) <= LONGEST_TERM:
            return []
        word, months = self._word(text), self._rules.months
        ways: list[Sequence[str]] = [
            (number, name, f"{year}")
            for year, month, day in (numbers.dates_in(word)[:1] if months else ())
            for number in dict.fromkeys([f"{day}", f"{day:02}"])
            for name in months[month - 1]
        ]
        for number in numbers.standard_spellings(word, self._rules.calling_code):
            ways += numbers.in_groups(number, self._rules.calling_code)
        words = [text] if self._source.tokenizer.words(text) == [text] else self._joined(text)[0]
        for each in words:
            word = self._word(each)
            ways += [
                *self._rules.spelt_out(word),
                self._pieces(each, word, self._lemmas(each), True),
            ]
            if word.isascii() and word.isalnum() and len(pieces := _LETTERS_OR_DIGITS.findall(word)) == 2:
                ways.append(pieces)
        return [each for each in ways if each]

    def as_one(self, texts: Sequence[str]) -> list[str]:
        """The single words as which some words of a query may be written."""
        words = list(map(self._word, texts))
        if len(words) > 1 and numbers.is_telephone("".join(words)):
            return ["".join(words)]
        if len(words) == 3 and words[0].isdigit() and words[2].isdigit():
            names = set(self._lemmas(words[1]))
            months = [at for at, own in enumerate(self._rules.months, 1) if names.intersection(own)]
            return [date for at in months if numbers.dates_in(date := f"{words[0]}.{at}.{words[2]}")]
        if len(words) == 2 and self._source.latin_is_foreign and words[0].isalpha() and "".join(words).isascii():
            return ["".join(words)] if words[1].isalnum() else []
        return self._rules.as_one(words)

    def beginnings(self, letters: str, is_exact: bool = True) -> list[str]:
        """How the terms start of the words that start with some letters, also behind a short prefix."""
        stems = self.stems(letters)
        leads = sorted((each for each in self._source.prefixes if len(each) <= _LONGEST_LEAD), key=len)
        exact = [*stems, *(lead + stems[0] for lead in leads)] if is_exact else []
        return [*stems, *(EXACT + each for each in exact)]

    def stems(self, letters: str) -> list[str]:
        """The start of a word as a longer word spells it, and then as it stands alone."""
        word = self._normalize(letters)[:LONGEST_TERM]
        return list({self._rules.unfinished(word): None, self._rules.finished(word): None})

    def _others_of(self, written: str, is_query: bool) -> list[str]:
        return self._other_lemmas(written, self._word(written), self._lemmas(written), is_query)

    def _other_lemmas(self, written: str, word: str, own: list[str], is_query: bool) -> list[str]:
        if word[0].isdigit():
            return numbers.standard_spellings(word, self._rules.calling_code)
        if self._source.latin_is_foreign and not _is_rtl(word):
            return latin.plainer(written, word)
        return self._rules.other_lemmas(written, word, own, is_query)

    def _pieces(self, written: str, word: str, own: list[str], is_query: bool) -> list[str]:
        if _BREAK in written:
            return list(filter(None, written.split(_BREAK)))
        return self._rules.pieces(word, own, is_query)

    def _joined(self, run: str) -> tuple[list[str], list[str]]:
        """The words that a run may be, and any terms that stand for it as they are."""
        tokens = self._source.tokenizer.tokens(run, False) if len(run) <= LONGEST_TERM else []
        if len(tokens) < 2:
            name = self._word(tokens[0].text) + run[tokens[0].end :] if tokens else ""
            return [], [name] if SIGNED.fullmatch(name) else []
        pieces = [self._word(tokens[0].text), *(self._normalize(each.text) for each in tokens[1:])]
        signs = [_DASH.sub("-", run[one.end : other.start]) for one, other in pairwise(tokens)]
        if (words := self._rules.joined(pieces, signs)) is not None:
            return words, []
        if pieces[0][0].isdigit() and pieces[-1][-1].isdigit():
            number = "".join(sign + piece for sign, piece in zip(["", *signs], pieces, strict=True))
            return [], numbers.standard_spellings(number, self._rules.calling_code)
        is_hyphenated = all(sign == "-" or (sign[:1] == "-" and "\n" in sign) for sign in signs)
        is_dotted = signs == ["."] or (set(signs) == {"."} and all(len(each) == 1 for each in pieces))
        is_one = (is_hyphenated or is_dotted) and len(self._source.tokenizer.words(word := "".join(pieces))) == 1
        return [word] if is_one else [], []

    def _inner_runs(self, run: str) -> Iterator[str]:
        """A date or a compound may touch something else, as in 2024-03-15.pdf: each stretch of one sign and kind."""
        pairs = pairwise(self._source.tokenizer.tokens(run, False) if len(run) <= LONGEST_TERM else [])

        def kind(pair: tuple[Token, Token]) -> tuple[str, bool, bool]:
            return run[pair[0].end : pair[1].start], pair[0].text[-1].isdigit(), pair[1].text[0].isdigit()

        for _, group in groupby(pairs, kind):
            own = list(group)
            if (inner := run[own[0][0].start : own[-1][1].end]) != run:
                yield inner

    def _word(self, written: str) -> str:
        return self._behind_sign(self._normalize(written))

    def _behind_sign(self, word: str) -> str:
        """A normalised word without any prefix that a hyphen, a quote or another script sets off."""
        if not word[:_LONGEST_PREFIX].isalpha() or word[-1].isascii() != word[0].isascii():
            for size in range(min(len(word) - 1, _LONGEST_PREFIX), 0, -1):
                if word[:size] in self._source.prefixes and (sign := set_off(word, size)):
                    is_set_off = sign.end() > size or not word[0].isascii()
                    return word[sign.end() :] if is_set_off and not self._source.knows(word) else word
        return word

    def _lemmas(self, word: str) -> list[str]:
        return _likely(self._source.lemmas(word))


def _likely(lemmas: Weighed) -> list[str]:
    return [lemmas[0][0]] if len(lemmas) == 1 else [lemma for lemma, _ in likely(lemmas, EPSILON)]


def _is_rtl(word: str) -> bool:
    return unicodedata.bidirectional(word[:1] or " ") in ("R", "AL")


def _marked(lemmas: Sequence[str], bare_forms: Sequence[str]) -> Weighed:
    if not lemmas and not bare_forms:
        return ()
    weights = {LOOSE + each: LOOSE_WEIGHT for each in lemmas} | {BARE + each: 0 for each in bare_forms}
    return tuple(weights.items())
