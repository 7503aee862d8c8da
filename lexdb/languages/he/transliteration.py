"""KEDMA's one-to-one transliteration: שלום is ŠLWM."""

import re
import unicodedata

from lexdb.languages.he.letters import FINAL_OF, medial

_LATIN = dict(zip("אבגדהוזחטיכלמנסעפצקרשת", "ABGDHWZḤṬYKLMNSÄPCQRŠT", strict=True))
# For keyboards without the four marked letters.
_HEBREW = {latin: hebrew for hebrew, latin in _LATIN.items()} | {"X": "ח", "J": "ט", "E": "ע", "$": "ש"}
_OTHER_SHAPE = "_"
_GOES_ON = re.compile("""['"]?[א-ת]""")


def to_latin(text: str) -> str:
    """A letter whose shape is not the one that its place calls for, as in ג'יפ, gets `_` after it."""

    def letter(match: re.Match[str]) -> str:
        plain = medial(match[0])
        return _LATIN[plain] + ("" if match[0] == _shaped(plain, text, match.end()) else _OTHER_SHAPE)

    return re.sub("[א-ת]", letter, text)


def to_hebrew(text: str) -> str:
    """Takes either letter case, and X, J, E and $ for Ḥ, Ṭ, Ä and Š."""
    plain = "".join(_HEBREW.get(character.upper(), character) for character in unicodedata.normalize("NFC", text))

    def letter(match: re.Match[str]) -> str:
        is_final = _shaped(match[1], plain, match.end()) != match[1]
        return FINAL_OF[match[1]] if is_final != bool(match[2]) else match[1]

    return re.sub(f"([כמנפצ])({_OTHER_SHAPE}?)", letter, plain)


def _shaped(letter: str, text: str, end: int) -> str:
    return letter if _GOES_ON.match(text, end) else FINAL_OF.get(letter, letter)
