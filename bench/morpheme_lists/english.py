"""English: SIGMORPHON's words and sentences, WordNet's words and their kin, and wordfreq's frequencies."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from os.path import commonprefix
from pathlib import Path

from bench.morpheme_lists import sources
from bench.morpheme_lists.listing import Facts, families
from bench.morpheme_lists.seeds import ROOT, Example, Seeds

WORDNET = Path("/usr/share/wordnet")
PARTS = {"noun": "NOUN", "verb": "VERB", "adj": "ADJ", "adv": "ADV"}
LEAST_FREQUENCY = 2.7
"""Of a word that WordNet lacks."""
COMMON = 3.7
VARIANTS = (("re$", "er"), ("our", "or"), ("is(e|ation)$", r"iz\1"), ("yse$", "yze"), ("[ao]e", "e"), ("ence$", "ense"))
VARIANTS += (("ogue$", "og"), ("mme$", "m"), ("ph", "f"), ("ll", "l"), ("ould", "old"), ("ough$", "ow"), ("^sc", "sk"))


def facts(seeds: Seeds) -> Facts:
    frequencies = sources.frequencies("en")
    tags, links = _wordnet()
    for form, base in _irregular(tags):
        links[form] = base
        tags.setdefault(form, {"VERB", "inflected"} if "VERB" in tags.get(base, {"VERB"}) else {"NOUN", "inflected"})
    for word, frequency in frequencies.items():
        if frequency >= LEAST_FREQUENCY and len(word) > 3 and word.isascii() and not word.endswith(("s", "ed", "ing")):
            tags.setdefault(word, set())
    # A word of running text counts for more the commoner it is, but far less than in proportion.
    counts = Counter((word.lower(), tuple(morphemes)) for word, morphemes in sources.running_words())
    labelled = [(word.lower(), morphemes) for word, morphemes in sources.split_words("eng")]
    labelled += [pair for pair, count in counts.items() for _ in range(min(1 + count.bit_length(), 5))]
    usable = ((word, morphemes) for word, morphemes in labelled if all(map(str.isalpha, morphemes)))
    examples = [seeds.label(word, morphemes, tags.__contains__) for word, morphemes in usable]
    whole = {*seeds.whole, *(row.root for row in seeds.rows if row.root)}
    whole |= {row.morpheme for row in seeds.rows if row.root in ("feed", "absorb")}
    examples = [each for each in examples if each.word not in whole]
    examples += [Example(word, ((ROOT, word),)) for word in sorted(whole)] * 5
    # A common word whose definition names no part of it only looks divisible: seed, series, corner.
    simple = {
        word for word, some in tags.items() if some and "related" not in some and frequencies.get(word, 0) >= COMMON
    }
    examples += [Example(word, ((ROOT, word),)) for word in sorted(simple - {each.word for each in examples})] * 2
    return Facts(examples, tags, lambda word: frequencies.get(word, 0), families(seeds, links))


def _synsets() -> Iterator[tuple[str, str, list[str], list[list[str]], str]]:
    """The key, the part of speech, the words, the pointers and the definition of each."""
    for name, pos in PARTS.items():
        for line in (WORDNET / f"data.{name}").read_text(encoding="utf-8").splitlines():
            if line[0] != " ":
                head, _, gloss = line.partition(" | ")
                fields = head.split()
                end = 4 + 2 * int(fields[3], 16)
                pointers = [fields[at : at + 4] for at in range(end + 1, end + 1 + 4 * int(fields[end]), 4)]
                words = [word.partition("(")[0] for word in fields[4:end:2]]
                yield fields[2].replace("s", "a") + fields[0], pos, words, pointers, gloss.partition('"')[0]


def _wordnet() -> tuple[dict[str, set[str]], dict[str, str]]:
    """The tags of each word, and the word whose allomorph it is: absorption of absorb, centre of center."""
    synsets = list(_synsets())
    words_of = {key: words for key, _, words, _, _ in synsets}
    tags: dict[str, set[str]] = defaultdict(set)
    kin: dict[str, Counter[str]] = defaultdict(Counter)
    senses: Counter[str] = Counter()
    variants = {}
    for _, pos, words, pointers, gloss in synsets:
        near = {word for word in re.findall("[a-z]+", gloss) if len(word) > 2} | set(words)
        for number, written in enumerate(words, 1):
            if not (word := written.lower()).isalpha() or len(word) < 3 or written.isupper():
                continue
            tags[word].add(pos if written.islower() or pos != "NOUN" else "PROPN")
            senses[word] += 1
            linked = {
                words_of[kind.replace("s", "a") + offset][int(ends[2:], 16) - 1].lower()
                for symbol, offset, kind, ends in pointers
                if symbol in "+\\!" and int(ends[:2], 16) == number
            }
            if any(len(other) < len(word) and other[: max(3, len(other) - 1)] in word for other in near | linked):
                tags[word].add("related")
            kin[word].update(other for other in linked if _is_stem_of(other, word))
            for pattern, other in VARIANTS if len(words) > 1 else ():
                if (usual := re.sub(pattern, other, word)) != word and usual in words:
                    variants[word] = usual
    # One sense in five is too few: the commonest meaning may have nothing to do with it.
    best = {word: min(some, key=lambda other: (-some[other], len(other), other)) for word, some in kin.items() if some}
    return dict(tags), {word: base for word, base in best.items() if 3 * kin[word][base] > senses[word]} | variants


def _is_stem_of(base: str, word: str) -> bool:
    shared = len(commonprefix([base, word]))  # noqa: RUF071
    return base.isalpha() and (len(base), base) < (len(word), word) and shared >= max(4, len(base) - 3)


def _irregular(tags: dict[str, set[str]]) -> Iterator[tuple[str, str]]:
    """Forms such as fed and mice, less those that are words in their own right, such as ground."""
    as_nouns: Counter[str] = Counter()
    for line in (WORDNET / "cntlist.rev").read_text(encoding="utf-8").splitlines():
        key, _, count = line.split()
        as_nouns[key.partition("%")[0]] += int(count) * ("%1" in key)
    for name in ("verb", "noun"):
        for form, base, *_ in map(str.split, (WORDNET / f"{name}.exc").read_text(encoding="utf-8").splitlines()):
            is_regular = form.endswith(("s", "ing")) or (form.endswith("ed") and len(form) > 4)
            is_own_word = as_nouns[form] >= 5 or "VERB" in tags.get(form, ())
            if form.isalpha() and base in tags and not is_regular and not is_own_word and form != base:
                yield form, base
    yield from ((form, "go") for form in ("went", "gone"))
    yield from (
        ("men", "man"),
        ("women", "woman"),
        ("found", "find"),
        ("saw", "see"),
        ("felt", "feel"),
        ("fell", "fall"),
    )
