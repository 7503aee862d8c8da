"""German has no labelled words to learn from, so they are made here: dictionary words, split and inflected."""

import zlib
from collections import defaultdict
from collections.abc import Iterator

from bench.morpheme_lists.german_splits import PLAIN, VERB_ENDINGS, Parts, Splits, last_root, marked
from bench.morpheme_lists.german_words import ADJECTIVE_ENDINGS
from bench.morpheme_lists.listing import Facts, families
from bench.morpheme_lists.seeds import ROOT, Example, Seeds


def facts(seeds: Seeds) -> Facts:
    words = Splits(seeds)
    examples = [each for each in _examples(words) if _is_sampled(each, words.frequency(each.word))]
    own = seeds.function_words | {row.morpheme for row in seeds.rows if row.root}
    doubtful = set(filter(words.is_doubtful, words.known["NOUN"] | words.known["ADJ"] | words.known["PROPN"]))
    examples = [each for each in examples if each.word not in own and doubtful.isdisjoint(n for _, n in each.parts)]
    examples += [Example(word, ((ROOT, word),)) for word in sorted(own)] * 3
    tags: dict[str, set[str]] = defaultdict(set)
    for pos, some in words.known.items():
        for word in some:
            if len(parts := words.split(word, pos)) == 1 and word not in doubtful:
                tags[parts[0][1]].add(pos)
    # The rarest roots are known only from the examples, so that the parser meets unknown ones in training.
    used = {name for each in examples for _, name in each.parts}
    listed = {root: own for root, own in tags.items() if root not in used or words.root_frequency(root) >= 2}
    return Facts(examples, listed, words.root_frequency, families(seeds, {}), lambda root: tags[root], False)


def _is_sampled(example: Example, frequency: float) -> bool:
    return frequency >= 3 or zlib.crc32(example.word.encode()) % 4 < (2 if frequency else 1)


def _examples(words: Splits) -> Iterator[Example]:
    for pos, some in words.known.items():
        for word in sorted(some):
            forms = _verb_forms(words, word) if pos == "VERB" else _forms(words, word, pos)
            for form, parts in forms:
                is_lemma = form == word and pos != "VERB"
                if is_lemma or (
                    words.frequency(form) >= 2.5 and not any(form in each for each in words.known.values())
                ):
                    yield Example(form, parts)


def _forms(words: Splits, word: str, pos: str) -> Iterator[tuple[str, Parts]]:
    parts = words.split(word, pos)
    yield word, parts
    if pos == "ADJ":
        yield from ((word + end, (*parts, ("inflection", end))) for end in ADJECTIVE_ENDINGS)
        for degree, spelling in (("er", "er"), ("st", "st"), ("st", "est")):
            yield from (
                (word + spelling + end, (*parts, ("inflection", degree), ("inflection", end))) for end in ("e", "en")
            )
    elif word in words.nouns:
        for form in sorted(words.nouns[word].forms - {word}):
            plain, stem = form.translate(PLAIN), word.translate(PLAIN)
            ending = plain.removeprefix(stem).replace("nen", "n").replace("se", "e")
            if not plain.startswith(stem) and plain.endswith("en"):
                ending = "en"
            if not ending or ending in words.seeds.of["inflection"]:
                yield form, (*parts, ("inflection", ending)) if ending else parts


def _verb_forms(words: Splits, stem: str) -> Iterator[tuple[str, Parts]]:
    parts = words.split(stem, "VERB")
    last = parts[-1][1]
    front = stem.removesuffix(last)
    others = [row.spelling for row in words.seeds.of[ROOT].get(last, ()) if row.spelling and front != stem]
    if last in words.seeds.of[ROOT] and front != stem:
        others.append(last.replace("a", "ä"))
    for spelt in dict.fromkeys([stem, *(front + other for other in others)]):
        if spelt != stem:
            yield spelt, parts
        for ending, morpheme in VERB_ENDINGS.items():
            if ending in ("n", "nd") and not stem.endswith(("el", "er")):
                continue
            yield spelt + ending, (*parts, ("inflection", morpheme))
            at = sum(len(name) for _, name in parts[: last_root(parts)])
            for marker in ("ge",) * (morpheme in ("t", "en")) + ("zu",) * (morpheme in ("n", "en") and at > 0):
                yield spelt[:at] + marker + spelt[at:] + ending, (*marked(parts, marker), ("inflection", morpheme))
