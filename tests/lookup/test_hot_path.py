"""The compiled paths beside plain Python: every way to search a block, batches, weights and respellings."""

import random
import re
from pathlib import Path

import pytest

import lexdb
from lexdb import Entry
from lexdb._ext.reader import BlockCache, Table
from lexdb._ext.writer import TableWriter, pack_numbers
from lexdb.languages.data_files import rows
from lexdb.languages.he import variants
from lexdb.languages.he.letters import medial, with_final
from lexdb.languages.profile import Profile


def table_of(content, budget):
    blocks = []
    writer = TableWriter(lambda *block: blocks.append(block))
    for key in sorted(content):
        writer.add(key, content[key])
    writer.flush()
    directory = [pack_numbers([rows, len(block), 0, len(key)]) + key for block, rows, key in blocks]
    packed = b"".join(block for block, _, _ in blocks)
    return Table(pack_numbers([len(blocks)]) + b"".join(directory), lambda a, b, _: packed[a:b], BlockCache(budget))


@pytest.mark.parametrize("budget", [0, 100_000, 1 << 26], ids=["scanned", "scanned until busy", "in buckets"])
def test_a_table_answers_as_a_dict(budget):
    chance = random.Random(1)

    def text(*sizes):
        return bytes(chance.choices(b"\x00\x02\x03\x7f\x80\xff", k=chance.choice(sizes)))

    starts = [b"", b"", b"same head", b"x" * 31, b"y" * 200]
    keys = [chance.choice(starts) + text(0, 1, 3, 6, 7, 8, 9, 17) for _ in range(40_000)]
    content = {key: text(0, 1, 1, 2, 8, 9, 130) for key in keys[::2]} | {keys[2]: bytes(70_000)}
    table, ordered = table_of(content, budget), sorted(content)
    asked = [*keys[:4000], *ordered[:600], *[keys[2]] * 20]
    assert [table.get(key) for key in asked] == [content.get(key) for key in asked]
    for number in chance.sample(range(len(ordered)), 300):
        assert table.row(number) == (ordered[number], content[ordered[number]])
        assert (table.position(ordered[number]), table.position(ordered[number] + b"\x00")) == (number, number + 1)


@pytest.mark.parametrize("cache_mb", [64, 1])
def test_more_lemmas_than_fit_a_narrow_group(make, cache_mb):
    forms = {number: f"w{number * 7919 % 140_000}" for number in range(280_000)}
    lexicon = make([Entry(form, f"{number:06}") for number, form in forms.items()], Profile(), cache_mb=cache_mb)
    for number in random.Random(2).sample(range(140_000), 2000):
        assert lexicon.stem(forms[number]) == (f"{number:06}", f"{number + 140_000:06}")


@pytest.fixture(scope="module")
def words(hebrew):
    """Known words, and others that are a slip away, with repeats."""
    chance = random.Random(3)
    known = [word for root in ("ספר", "שלם", "ועד") for word in chance.sample(hebrew.expand_root(root), 500)]
    slips = ["", "", "ו", "י", "וו", '"', "'", "״", "\u05b8", "-", "a", "ם", "😀"]
    places = [(word, chance.randrange(len(word) + 1)) for word in known]
    slipped = [word[:at] + chance.choice(slips) + word[at + chance.randrange(2) :] for word, at in places]
    return chance.choices([*known, *slipped, "", "א" * 30], k=4000)


@pytest.mark.parametrize("guess", [False, True])
@pytest.mark.parametrize("cache_mb", [64, 0.1])
def test_a_batch_gives_what_single_calls_give(hebrew, words, cache_mb, guess):
    answers = [hebrew.stem(word, guess) for word in words]
    assert lexdb.open(cache_mb=cache_mb).stem_many(words, guess) == answers
    assert lexdb.open(cache_mb=cache_mb).stem_many(iter(words[:17]), guess) == answers[:17]


@pytest.mark.parametrize("epsilon", [0, 0.1, 1])
def test_a_lemma_weighs_what_its_best_reading_does(hebrew, words, epsilon):
    for word in words:
        best = {}
        for each in hebrew.analyze(word, guess=True):
            best.setdefault(each.lemma, each.weight)
        assert tuple(best) == hebrew.stem(word, guess=True)
        shares = [(lemma, weight / sum(best.values())) for lemma, weight in best.items()] or [(word, 1)]
        wanted = shares[:1] + [pair for pair in shares[1:] if pair[1] >= epsilon]
        assert dict(hebrew.weigh(word, epsilon, guess=True)) == pytest.approx(dict(wanted))


def changed(word, changes):
    for before, old, after, new in changes:
        for at in range(len(word) + 1):
            if re.search(f"{before}$", word[:at]) and (match := re.match(f"{old}(?={after})", word[at:])):
                yield word[:at] + new + word[at + match.end() :]


def test_respellings_follow_their_file(hebrew, words):
    unmended, steps, respeller = [], [], variants.respeller()
    for fields in rows(Path(variants.__file__).with_suffix(".txt")):
        if fields[0] == "step":
            steps.append((float(fields[1]), "twice" in fields, []))
        else:
            (steps[-1][2] if steps else unmended).append([field.replace("0", "") for field in fields])
    for word in [word for word in map(hebrew.normalize, words[:400]) if 3 <= len(word) <= 20]:
        wanted = []
        for likelihood, twice, changes in steps:
            once = list(changed(with_final(medial(word)), changes))
            spellings = [again for each in once for again in changed(each, changes)] if twice else once
            wanted.append((list(dict.fromkeys(map(with_final, spellings))), likelihood))
        *first, _ = (groups := list(respeller.respellings(word)))[: -len(steps)]
        assert groups[-len(steps) :] == wanted
        assert first == [(list(changed(word, unmended)), 1)] * (word != with_final(medial(word)))
