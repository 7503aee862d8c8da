"""Tell the encoding of a file from its bytes."""

import codecs
import math
import re
from collections import Counter
from collections.abc import Sequence

from lexdb.errors import UsageError

WESTERN = "cp1252"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Browsers and mail programs write the first label for text in the second code page.
_SUPERSETS = {"iso8859-1": WESTERN, "iso8859-8": "cp1255"}

# Letters from the commonest to the rarest. A letter's rank stands in for its frequency.
_RANKED = {
    "cp1255": "יוהלמתארבנשעםדקחפכסןטצגזךףץ",
    "cp1251": "оаеинтсрвлкмдпуяыьгзбчйхжшјюцщэфёћљњђъіџїє",
}
# What real words of the script hardly ever do: a final letter inside a word or a medial one at its end; a capital
# after a small letter, no vowel, or a soft sign in front.
_MISSPELT = {
    "cp1255": re.compile(r"[ךםןףץ][^A-Za-z]|[^A-Za-z].[כמנצ]$"),
    "cp1251": re.compile(r"[а-я][А-Я]|^[^аеёиоуыэюяіїєрА-Я]{3,}$|^[ьъы]|[аеиоуыэюя][ьъы]"),
}
_HIGH_WORD = re.compile(rb"[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]*+")
_PUNCTUATION = re.compile("[\xa0\xad‘’‚“”„«»–—…•€£°§©®™·¿¡№₪\u200e\u200f\u05b0-\u05c7׳״]")
_WESTERN = re.compile("[A-Za-zÀ-ÏÑ-ÖØ-Üß-ïñ-öø-üÿŒœºª]*")
# This code page of DOS has the letters of cp1255, at bytes where the others have signs.
_DOS = "cp862"
_DOS_WORD = re.compile(rb"[\x80-\x9a]{3,}")
_DOS_LETTERS = bytes.maketrans(bytes(range(0x80, 0x9B)), bytes(range(0xE0, 0xFB)))
_DOS_FRAMES = bytes.maketrans(bytes(range(0xB0, 0xE0)), b" " * 0x30)
# No Western word is all accents, or has a small letter before its capital. Nor has another alphabet a letter after a
# Latin one, though it may have a prefix before it.
_NOT_WESTERN = re.compile(rb"(?<![A-Za-z\xc0-\xff])(?:[\xc0-\xff]{3,}+(?![a-z])|[\xe0-\xfa]++[A-Z]|[\xe0-\xff]{4})")
_ACCENTED = re.compile(rb"[A-Za-z][\xc0-\xff]")
# How much likelier, as a natural logarithm, one code page must be than the other.
_MARGIN = 3.0


def codec_name(encoding: str) -> str:
    try:
        b"text".decode(encoding, "ignore")  # Refuses codecs that do not give text, such as zlib.
        return codecs.lookup(encoding).name
    except (LookupError, ValueError) as error:
        raise UsageError(f"there is no encoding {encoding!r}; try utf-8, utf-16, cp1255, cp1251 or cp1252") from error


def declared(data: bytes, label: str | None) -> str | None:
    """The codec for text that says it is in `label`. None if that is unknown or untrue, so it must be detected."""
    try:
        # Mail adds -i to say that the text is in reading order.
        name = codec_name(re.sub("^x-|-[ie]$", "", (label or "").strip().lower()))
        name = _SUPERSETS.get(name, name)
        # A file that is saved again as UTF-8 keeps its old label.
        if not data.isascii() and "\ufffd" not in data.decode(errors="replace"):
            return None
        data.decode(name)
    except ValueError:
        return None
    # Programs write the Western label when they know no better.
    if name == WESTERN and has_other_alphabet(data):
        return None
    return None if name.startswith(("utf-16", "utf-32")) else name


def marked(start: bytes) -> tuple[str, int] | None:
    """The encoding that a byte-order mark declares, and the mark's length."""
    return next(((name, len(mark)) for mark, name in _MARKS if start.startswith(mark)), None)


def unmarked_utf16(start: bytes) -> str | None:
    """UTF-16 shows in the high bytes of alphabetic scripts, which are control codes in any other encoding."""
    start = start[:4096]
    even, odd = (sum(byte < 9 for byte in start[side::2]) for side in (0, 1))
    if max(even, odd) * 4 <= len(start) or min(even, odd) * 4 > max(even, odd):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def code_page(sample: bytes, usual: Sequence[str] = ()) -> str | None:
    """The code page of text that is not UTF-8, or None if it cannot be told. A language's `usual` ones break a tie."""
    words = {word for run in sample.split() if not run.isascii() for word in _HIGH_WORD.findall(run[:200])}
    if _is_dos(words):
        words = {part for word in words for part in word.translate(_DOS_FRAMES).translate(_DOS_LETTERS).split()}
        fit = None if _is_backwards(words) else _fit(words, "cp1255")
        return _DOS if fit is not None and fit > (-_MARGIN if _DOS in usual else _MARGIN) else None
    western = [part for word in words for part in _PUNCTUATION.split(word.decode(WESTERN, "replace"))]
    accented = [word for word in western if not word.isascii()]
    is_latin = sum(bool(re.search("[A-Za-z]", word)) for word in accented) * 2 >= len(accented)
    if is_latin and not _is_other_alphabet(words):
        if "cp1250" in usual and accented:
            return "cp1250"
        return WESTERN if all(map(_WESTERN.fullmatch, accented)) else None
    expected = usual[0] if usual else None
    if expected and expected not in _RANKED:
        return expected
    fits = {page: fit for page in _RANKED if (fit := _fit(words, page)) is not None}
    if expected in fits and fits[expected] > max(fits.values()) - _MARGIN:
        return expected
    ranked = sorted(fits, key=fits.__getitem__, reverse=True)
    if not ranked or fits[ranked[0]] < max([0, *(fits[page] for page in ranked[1:])]) + _MARGIN:
        return None
    return ranked[0]


def has_accents(data: bytes) -> bool:
    """Whether text that is read as Western has letters beyond ASCII, and not only signs."""
    return bool(re.search(rb"[\xc0-\xff]", data))


def has_other_alphabet(data: bytes) -> bool:
    """A quick test for words that no Western text has."""
    return bool(re.search(rb"[\xc0-\xff]{5}", data)) or any(len(set(word)) > 4 for word in _DOS_WORD.findall(data))


def _is_other_alphabet(words: set[bytes]) -> bool:
    return sum(bool(_NOT_WESTERN.search(word)) - bool(_ACCENTED.search(word)) for word in words) > 0


def _is_dos(words: set[bytes]) -> bool:
    """Quotes, dashes and dots have these bytes too, but not three different ones in a row."""
    runs = [run for word in words for run in _DOS_WORD.findall(word) if len(set(run)) > 2]
    letters = sum(byte >= 0xE0 for word in words for byte in word)
    return sum(len(run) for run in runs if run.strip(b"\x84\x85\x91\x92\x93\x94\x96\x97")) > letters


def _is_backwards(words: set[bytes]) -> bool:
    """Some programs of DOS stored each line as it was shown, so that words start with their final letters."""
    finals = "ךםןףץ".encode("cp1255")
    return sum((word[0] in finals) - (word[-1] in finals) for word in words) > 0


def _fit(words: set[bytes], page: str) -> float | None:
    """How much likelier the words are in this code page than as random letters. None if they cannot be in it."""
    parts = [part for word in words for part in _PUNCTUATION.sub("", word.decode(page, "replace")).split()]
    letters = Counter(letter for part in parts for letter in part.lower() if not letter.isascii())
    ranked = _RANKED[page]
    misspelt = sum(bool(_MISSPELT[page].search(part)) for part in parts)
    foreign = sum(count for letter, count in letters.items() if letter not in ranked)
    if "\ufffd" in letters or misspelt > 1 + len(parts) / 12 or foreign > letters.total() / 50:
        return None
    weights = {letter: math.exp(-rank / 9) for rank, letter in enumerate(ranked)}
    scale = 32 / sum(weights.values())
    fit = sum(count * math.log(weights.get(letter, 0.001) * scale) for letter, count in letters.items())
    if page == "cp1255":
        fit += 2.5 * sum(part[-1] in "ךםןףץ" or bool(re.match("[ובכלמשה]+[A-Z]", part)) for part in parts)
    return fit - 5 * misspelt
