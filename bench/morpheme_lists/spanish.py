"""Spanish: SIGMORPHON's words, MorphyNet's derivations, and wordfreq's frequencies."""

from collections import defaultdict
from collections.abc import Iterator

from bench.morpheme_lists import sources
from bench.morpheme_lists.listing import Facts, families
from bench.morpheme_lists.seeds import ROOT, Example, Seeds

INFINITIVES = ("ar", "er", "ir", "ír")
TAGS = {"n": "NOUN", "j": "ADJ", "v": "VERB"}
COMMON = 3.0
"""Words this frequent are taught as well, since nine in ten of the labelled words are rare forms of verbs."""
SHORTEST_SHARED_STEM = 5


def facts(seeds: Seeds) -> Facts:
    frequencies = sources.frequencies("es")
    tags: dict[str, set[str]] = defaultdict(set)
    derived: dict[str, sources.Derivation] = {}
    for row in sources.derivations("spa"):
        row = row._replace(base=_active(row.base), word=_active(row.word))
        for word, pos in ((row.base, row.base_pos), (row.word, row.pos)):
            tags[word].update([TAGS[pos]] if pos in TAGS else [])
        if row.base != row.word and row.word not in seeds.whole:
            derived.setdefault(row.word, row)
    _add_frequent(tags, frequencies, seeds)
    labelled = [(word.lower(), morphemes) for word, morphemes in sources.split_words("spa")]
    labelled = [(word, parts) for word, parts in labelled if all(each.strip("-").isalpha() for each in parts)]
    seen = {word for word, _ in labelled}
    labelled += [pair for pair in _lemmas(tags, derived, frequencies, seeds) if pair[0] not in seen]
    examples = [seeds.label(word, morphemes, lambda each: len(each) > 2) for word, morphemes in labelled]
    own = {*seeds.whole, *seeds.function_words, *(row.morpheme for row in seeds.rows if row.root)}
    examples = [each for each in examples if each.word not in own]
    examples += [Example(word, ((ROOT, word),)) for word in sorted(own)] * 4
    roots = {name for each in examples for kind, name in each.parts if kind == ROOT}
    candidates = {word: some or _shape(word) for word, some in tags.items() if word in roots or word not in derived}
    candidates |= {root: _shape(root) for root in roots - candidates.keys() if root.endswith(INFINITIVES)}
    links = _links(roots | candidates.keys(), derived)
    return Facts(examples, candidates, lambda word: frequencies.get(word, 0), families(seeds, links), _shape)


def _active(word: str) -> str:
    return word[:-2] if word.endswith(("arse", "erse", "irse")) and len(word) > 5 else word


def _shape(root: str) -> set[str]:
    return {"VERB"} if root.endswith(INFINITIVES) else {"NOUN", "ADJ"}


def _plural(word: str) -> tuple[str, str]:
    if word[-1] in "aeoé":
        return word + "s", "s"
    stem = word[:-2] + word[-2:].translate(str.maketrans("áéíóúz", "aeiouc")) if word[-1] != "í" else word
    return stem + "es", "es"


def _add_frequent(tags: dict[str, set[str]], frequencies: dict[str, float], seeds: Seeds) -> None:
    """Words whose other forms show them to be verbs or nouns."""
    words = [word for word, frequency in frequencies.items() if frequency >= 2.3 and len(word) > 3]
    for word in words:
        endings = ("ado", "ando") if word.endswith("ar") else ("ido", "iendo")
        if word.endswith(INFINITIVES) and all(word[:-2] + ending in frequencies for ending in endings):
            tags[word].add("VERB")
    for word in words:
        if word in tags or word in seeds.function_words or word[-1] == "s":
            continue
        is_verb = any("VERB" in tags.get(word[:-cut] + end, ()) for cut in range(1, 6) for end in INFINITIVES)
        is_feminine = (
            word[-1] == "a" and max(frequencies.get(word[:-1] + end, 0) for end in ("o", "")) > frequencies[word] - 0.5
        )
        # Verbs have no form in -os, and their forms in -s are far rarer than a noun's plural.
        gap = 0.7 if is_verb and word[-1] != "o" else 1.8
        is_participle = is_verb and word.endswith(("ado", "ada", "ido", "ida", "lo", "la", "le", "ía", "aba"))
        if (
            frequencies.get(_plural(word)[0], 0) > max(frequencies[word] - gap, 1)
            and not is_feminine
            and not is_participle
        ):
            tags[word].update(["NOUN", "ADJ"])


def _lemmas(
    tags: dict[str, set[str]], derived: dict[str, sources.Derivation], frequencies: dict[str, float], seeds: Seeds
) -> Iterator[tuple[str, list[str]]]:
    """Dictionary words and their plurals, split as MorphyNet derives them."""
    for word, own in sorted(tags.items()):
        before, after, base = [], [], word
        while (row := derived.get(base)) and row.affix in seeds.of[row.kind] and len(before + after) < 5:
            (before if row.kind == "prefix" else after).append(row.affix)
            base = row.base
        morphemes, frequency = [*before, base, *reversed(after)], frequencies.get(word, 0)
        if (word in derived and frequency) or frequency >= COMMON:
            yield from [(word, morphemes)] * (1 + (frequency >= COMMON + 1))
        plural, ending = _plural(word)
        if own - {"VERB"} and frequencies.get(plural, 0) >= COMMON:
            yield plural, [*morphemes, ending]


def _links(roots: set[str], derived: dict[str, sources.Derivation]) -> dict[str, str]:
    """Roots that the labels leave whole though they have a base, and nouns with the stem of a verb."""
    links = {}
    for root in roots:
        row, stem = derived.get(root), root[:-1] if root[-1] in "aeo" else root
        if row and row.kind == "suffix":
            links[root] = row.base
        elif len(stem) >= SHORTEST_SHARED_STEM and not root.endswith(INFINITIVES):
            links.update((root, stem + end) for end in reversed(INFINITIVES) if stem + end in roots)
    return links
