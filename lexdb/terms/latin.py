"""Words in Latin letters, in a text of another script. They are mostly English, and no lexicon has them."""

import re
import unicodedata

_NO_ACCENT = str.maketrans(
    {"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "\u0131": "i"}
)
_ACCENT = re.compile("[\u0300-\u036f]")
_ACRONYMS = re.compile(r"[A-Z0-9]{2}s$")
_PLURALS = [
    (re.compile(ending), singulars)
    for ending, singulars in (
        (r"^(new|alway|perhap|len|serie|specie|thi|doe|plu)s$|(ss|us|is)$", ()),
        (r"(?<=^child)ren$", ("",)),
        (r"(?:^|(?<=^wo))men$", ("man",)),
        (r"(?<=..)ies$", ("y", "ie")),
        (r"(?<=..)ves$", ("ve", "f", "fe")),
        (r"(?:(?<=.[sxzo])|(?<=.[cs]h))es$", ("", "e")),
        (r"(?<=...)s$", ("",)),
    )
]
"""The first pattern that fits gives way to each of its singular endings."""


def plainer(written: str, word: str) -> list[str]:
    """A normalised word without its accents, and without a possessive or a plural ending as well."""
    plain = word if word.isascii() else _ACCENT.sub("", unicodedata.normalize("NFKD", word)).translate(_NO_ACCENT)
    if not plain.isascii():
        return []
    if plain.endswith("'s") or _ACRONYMS.search(written):
        return [plain, plain[:-1].removesuffix("'")]
    for ending, singulars in _PLURALS if plain[-1:] in "sne" else ():
        if found := ending.search(plain):
            return [plain, *(plain[: found.start()] + each for each in singulars)]
    return [plain]
