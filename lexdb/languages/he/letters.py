"""The two shapes of five letters."""

FINAL_OF = dict(zip("כמנפצ", "ךםןףץ", strict=True))


def medial(word: str) -> str:
    """Five calls of `replace` take a third of the time of one of `translate`."""
    return word.replace("ך", "כ").replace("ם", "מ").replace("ן", "נ").replace("ף", "פ").replace("ץ", "צ")


def with_final(word: str) -> str:
    """The last letter in its final shape, if it has one."""
    return word[:-1] + FINAL_OF.get(word[-1:], word[-1:])
