"""Hebrew in the phonemic script of ISO 259-3."""

from lexdb.analysis import Analysis
from lexdb.errors import WrongTypeError
from lexdb.languages.he.phonemic import of_points, of_reading


def phonemic(reading: Analysis, written: str = "") -> str | None:
    """A reading with its particles set apart, such as `ha-rakkebt`, or None where its vowels are not known.

    `written` is the word as the text has it. If it is pointed, it supplies the vowels that the dictionary lacks.
    """
    if not isinstance(reading, Analysis) or not isinstance(written, str):
        raise WrongTypeError("phonemic takes an Analysis, and the word as it is written")
    return of_reading(reading, written)


__all__ = ["of_points", "phonemic"]
