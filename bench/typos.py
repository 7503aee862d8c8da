"""`python -m bench.typos`: how much of what a typo costs a question `correct` wins back.

Settings are chosen on half of the questions. `--half` scores only those, and writes nothing.
"""

import random
import sys
from collections import Counter
from collections.abc import Callable

from bench.engines import judged
from bench.figures import publish
from bench.measuring import WORK, table
from lexdb.corpus import Document
from lexdb.search import Index, build_index

COLLECTION = "heq-wide"
_LETTERS = "אבגדהוזחטיכלמנסעפצקרשת"
_ALIKE = "אעה", "בו", "חכ", "כק", "טת", "סש"
_KEYS = " קראטוןםפ ", " שדגכעיחלךף ", " זסבהנמצתץ "

Slip = Callable[[str, random.Random], str]


def at_random(word: str, chance: random.Random) -> str:
    """One letter is dropped, added, replaced by any other, or swapped with the next."""
    at, letter = chance.randrange(len(word)), chance.choice(_LETTERS)
    start, own, rest = word[:at], word[at], word[at + 1 :]
    return start + chance.choice([rest, letter + own + rest, letter + rest, rest[:1] + own + rest[1:]])


def by_ear_or_key(word: str, chance: random.Random) -> str:
    """One letter is replaced by one that sounds alike or by the next key in its row, or is swapped with the next."""
    at = chance.randrange(len(word))
    start, own, rest = word[:at], word[at], word[at + 1 :]
    alike = "".join(group for group in _ALIKE if own in group) or own
    beside = [row[key + step] for row in _KEYS for key in range(1, len(row) - 1) for step in (-1, 1) if row[key] == own]
    ways = [
        chance.choice(alike) + rest,
        chance.choice(beside or own).replace(" ", own) + rest,
        rest[:1] + own + rest[1:],
    ]
    return start + chance.choice(ways)


def mistyped(text: str, words: list[str], counts: Counter[str], slip: Slip, chance: random.Random) -> str:
    """With a typo in the rarest of its words that the corpus has."""
    own = [word for word in words if len(word) > 2 and word.isalpha() and not word.isascii()]
    if not own:
        return text
    typed = rarest = min(own, key=lambda word: counts[word] or sys.maxsize)
    while typed == rarest:
        typed = slip(rarest, chance)
    return text.replace(rarest, typed, 1)


def main() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    collection, path = judged.read(COLLECTION), WORK / "typos.index"
    build_index([Document(str(at), text) for at, text in enumerate(collection.texts)], path)
    questions = collection.for_tuning if "--half" in sys.argv else collection.held_out
    with Index(path) as index:
        words = index.source.tokenizer.words
        counts = Counter(word for text in collection.texts for word in words(text))

        def score(texts: list[str], correct: bool) -> float:
            found = (index.search(text, snippets=False, correct=correct) for text in texts)
            return judged.ndcg(questions, [[int(hit.id) for hit in hits] for hits in found])

        asked = [each.text for each in questions]
        best = score(asked, False)
        rows = [("None", f"{best:.3f}", f"{score(asked, True):.3f}", "")]
        for name, slip in ("By sound, the next key or a swap", by_ear_or_key), ("Any one letter, at random", at_random):
            chance = random.Random(1)
            typed = [mistyped(text, words(text), counts, slip, chance) for text in asked]
            plain, corrected = score(typed, False), score(typed, True)
            rows.append((name, f"{plain:.3f}", f"{corrected:.3f}", f"{(corrected - plain) / (best - plain):.0%}"))
    shown = table(("Typo", "nDCG@10 without `correct`", "With it", "Won back"), rows)
    if "--half" in sys.argv:
        print(shown)
    else:
        publish("spellings.md", "typos", shown)


if __name__ == "__main__":
    main()
