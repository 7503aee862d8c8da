"""The two shapes of five letters."""

FINAL_OF = dict(zip("כמנפצ", "ךםןףץ", strict=True))
_TO_MEDIAL = str.maketrans("ךםןףץ", "כמנפצ")


def medial(word: str) -> str:
    return word.translate(_TO_MEDIAL)


def with_final(word: str) -> str:
    """The last letter in its final shape, if it has one."""
    return word[:-1] + FINAL_OF.get(word[-1:], word[-1:])
