"""What the fuzzers call. Each target takes any bytes, and must end with an answer or one of lexdb's own errors."""

import json
import pickle
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

import lexdb
from lexdb.clauses import parse
from lexdb.context import tag, tokenize, words
from lexdb.corpus.weights import read_scores
from lexdb.morphemes import Decomposer
from lexdb.search import Analyzer
from tests.fuzz.decoders import decoder_seeds, decoders, table, table_seeds
from tests.fuzz.parts import WORDS, all_parts
from tests.store.sample import NEWEST

_open = cache(lambda path=None: lexdb.open(path, cache_mb=0.2))
_ODD_VALUES = [None, True, 0, -1, 12, 1 << 31, 1 << 64, 0.5, 1e308, float("nan"), "", "ו", "ב" * 25, "\ud800", "a=|"]
_ODD_VALUES += [[], {}, [[]], [None], ["", ""], {"": ""}, {"ב": "בב"}, [0, 0, 0], "".join(map(chr, range(200)))]
# A byte stands for a character, so that a small change of the bytes is a small change of the text.
_CHARACTERS = "".join(map(chr, [*range(0x80), *range(0x5B0, 0x5F5)])) + (
    "\u200f\u200d\u202b\u00ad\ufeff’‘”“–—\u0301\u0316\u0f73ßİǰ\ufb2a\ufb4f\u1100\u1161\ud800\udfff\uffff𐤔\U0010ffff٣²é"
)
_TEXTS = ["וכשמחשבכם ב-1990, צה\"ל והג'ירפה 'קראו' 3.14", "הַיְלָדִים קָרְאוּ ספרים בבית־הספר.", 'ה-DNA can\'t ב"הארץ"']


def _text_of(data):
    return "".join(_CHARACTERS[byte % len(_CHARACTERS)] for byte in data)


def _bytes_of(text):
    return bytes(map(_CHARACTERS.index, text))


def _ask_everything(lexicon):
    calls = [lambda word=word: (lexicon.stem(word), lexicon.weigh(word, guess=True)) for word in WORDS]
    calls += [
        lambda: [str(each) for each in lexicon.analyze("ובספר")],
        lambda: (lexicon.expand("ספר"), lexicon.expand("שלום𐤔", "NOUN"), lexicon.expand_root("ועד")),
        lambda: (lexicon.paradigm("ספר"), lexicon.paradigm("גוגל"), lexicon.family("ספר")),
        lambda: tag(lexicon, "ספר בספר ספר."),
        lambda: lexicon.count("בשלום"),
        lambda: read_scores(lexicon._snapshot),
        lambda: pickle.dumps(lexicon.info),
        lexicon.verify,
    ]
    for call in calls:
        with suppress(lexdb.Error):
            call()


def _use(file, name, content):
    with file.changed(name, content), suppress(lexdb.Error):
        if name.startswith("morpheme"):
            Decomposer(file.path).readings("unhoping-huepping xyzing")
        else:
            with lexdb.open(file.path, cache_mb=len(content) % 2) as lexicon:
                _ask_everything(lexicon)


def sections(data):
    """The first byte picks a section or a block of a lexicon, and the rest takes its place."""
    file, name = all_parts()[sum(data[:1]) % len(all_parts())]
    _use(file, name, data[1:])


def _places(value):
    keys = value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    for key in keys:
        yield value, key
        yield from _places(value[key])


@cache
def _json_parts():
    return [(file, name) for file, name in all_parts() if file.plain[name][:2] in (b'{"', b"[[")]


def fields(data):
    """The first byte picks a section that is JSON, and each later pair gives one of its fields an odd value."""
    file, name = _json_parts()[sum(data[:1]) % len(_json_parts())]
    holder = [json.loads(file.plain[name])]
    places = list(_places(holder))
    for place, odd in zip(data[1::2], data[2::2], strict=False):
        owner, key = places[place % len(places)]
        owner[key] = _ODD_VALUES[odd % len(_ODD_VALUES)]
    _use(file, name, json.dumps(holder[0]).encode())


def tokenizer(data):
    """Tokens are pieces of the text, in order, and leave out no letter."""
    lexicon, text, end = _open(NEWEST), _text_of(data), 0
    for token in tokenize(lexicon, text, punctuation=True):
        assert end <= token.start < token.end <= len(text)
        assert token.text == text[token.start : token.end]
        assert not any(map(str.isalpha, text[end : token.start]))
        end = token.end
    assert not any(map(str.isalpha, text[end:]))
    assert words(lexicon, text) == [token.text for token in tokenize(lexicon, text)]


def text(data):
    """Everything compiled that a stranger's text reaches."""
    lexicon, text = _open(), _text_of(data)
    for word in text.split()[:8]:
        assert set(lexicon.stem(word, guess=True)) == {each.lemma for each in lexicon.analyze(word, guess=True)}
        for lemma in lexicon.stem(normal := lexicon.normalize(word))[:1] if len(data) % 8 == 0 else ():
            assert normal in lexicon.expand(lemma) or lexicon.normalize(normal) != normal
    assert all(token.lemma for token in tag(lexicon, text))
    with suppress(lexdb.UsageError):
        parse(lexicon, text)


def terms(data):
    """Text to terms, and reranking, with a cache that is often emptied."""
    analyzer, (typed, *texts) = _analyzer(), _text_of(data).split("\n")
    for text in texts:
        assert [term.text for term in analyzer.terms(text)] == analyzer(text)
    with suppress(lexdb.UsageError):
        assert sorted(hit.position for hit in analyzer.rerank(typed, texts)) == list(range(len(texts)))


@cache
def _analyzer():
    return Analyzer(lexdb.open(cache_mb=1))


@cache
def _decomposer():
    file, name = all_parts()[-1]
    with file.changed(name, file.plain[name]):
        return Decomposer(file.path)


def morphemes(data):
    """Any word has readings, the likeliest first."""
    costs = [each.cost for each in _decomposer().readings(_text_of(data[1:]), sum(data[:1]) % 8 + 1)]
    assert costs
    assert costs == sorted(costs)


def build(data):
    """A byte for the language, and lines of form, lemma and root. What is built gives them back."""
    rows = [(line.split("\t") * 3)[:3] for line in _text_of(data[1:]).split("\n")]
    entries = {lexdb.Entry(form, lemma, root=root) for form, lemma, root in rows}
    with tempfile.TemporaryDirectory() as folder, suppress(lexdb.SourceError):
        lexdb.build(entries, Path(folder, "built"), ("he", "de", None)[sum(data[:1]) % 3])
        with lexdb.open(Path(folder, "built")) as lexicon:
            lexicon.verify()
            assert set(lexicon.entries()) == entries
            assert all(lemma in lexicon.stem(form) for form, lemma, *_ in entries if lexicon.normalize(form))


SEEDS = {
    decoders: decoder_seeds,
    sections: lambda: [bytes([at]) + file.plain[name] for at, (file, name) in enumerate(all_parts())],
    fields: lambda: [bytes([at, 1, 0]) for at in range(len(_json_parts()))],
    table: lambda: list(table_seeds()),
    tokenizer: lambda: list(map(_bytes_of, _TEXTS)),
    text: lambda: list(map(_bytes_of, _TEXTS)),
    terms: lambda: [_bytes_of("\n".join(_TEXTS[at:] + _TEXTS)) for at in range(len(_TEXTS))],
    morphemes: lambda: [b"\3unhopinghopping", b"\0hueping-" + b"hop" * 30],
    build: lambda: [bytes([at]) + _bytes_of("ספרים\tסֵפֶר\tספר\nStraßen\tStraße\n𐤔\t𐤔é") for at in range(3)],
}
"""Each target, with the inputs from which its fuzzer starts."""
TARGETS = {target.__name__: target for target in SEEDS}
