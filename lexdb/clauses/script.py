"""Hebrew in the phonemic script of ISO 259-3."""

import re

from lexdb.analysis import Analysis
from lexdb.clauses.parser import parse
from lexdb.errors import WrongTypeError
from lexdb.languages.he.phonemic import of_pointed, of_points, of_reading, particles
from lexdb.lexicon import Lexicon

_QUOTE = re.compile("[\"'“„]")


def phonemic(reading: Analysis, written: str = "") -> str | None:
    """A reading with its particles set apart, such as `ha-rakkebt`, or None where its vowels are not known.

    `written` is the word as the text has it. If it is pointed, it supplies the vowels that the dictionary lacks.
    """
    if not isinstance(reading, Analysis) or not isinstance(written, str):
        raise WrongTypeError("phonemic takes an Analysis, and the word as it is written")
    return of_reading(reading, written)


def transcribe(lexicon: Lexicon, text: str) -> str:
    """A text in the phonemic script. A pointed word is read by its points, and any other as `parse` reads it.

    A word whose vowels are not known stays in Hebrew letters, and all that is not Hebrew stays as it is.
    """
    pieces, end = [], 0
    for token in parse(lexicon, text):
        pieces += [text[end : token.start], _of_token(token.analyses[0], token.text)]
        end = token.end
    return "".join(pieces) + text[end:]


def _of_token(reading: Analysis, written: str) -> str:
    if reading.prefix and reading.form.isascii():
        return particles(reading, "") + written[len(written) - len(reading.form) :]
    if (quote := _QUOTE.search(written)) and 0 < (at := quote.start()) <= len(reading.prefix):
        outside = particles(reading._replace(prefix=reading.prefix[:at], pos="X"), "")
        return outside + quote[0] + _of_token(reading._replace(prefix=reading.prefix[at:]), written[at + 1 :])
    sounds = of_pointed(reading, written) or of_points(written) or of_reading(reading, written)
    return sounds or written.replace("־", "-")
