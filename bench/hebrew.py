"""Looking up Hebrew words beside libhspell, and indexing them beside plain tantivy."""

import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import tantivy
import wordfreq

import lexdb
from bench.figures import Figure, as_table, faster, slower
from bench.measuring import HEBREW_WORD, WORK, fresh, one_by_one, seconds, take_turns
from bench.memory import private_mb
from bench.peers import LibHspell
from bench.texts import running_text
from lexdb.context import tag
from lexdb.languages.he import guesses
from lexdb.lookup.snapshot import BUILT_IN
from lexdb.search import Analyzer
from lexdb.search.tantivy import tokens

WORDS, PASSAGE_WORDS, ROUNDS = 200_000, 50, 15
# lexdb's prefix table is its own, so it differs from Hspell's on a few words.
LEAST_AGREEMENT = 0.97

Pass = Callable[[lexdb.Lexicon, list[str]], float]


def workloads() -> dict[str, list[str]]:
    common = filter(HEBREW_WORD.fullmatch, wordfreq.iter_wordlist("he"))
    return {"distinct": list(common)[:WORDS], "text": HEBREW_WORD.findall(running_text("he"))[:WORDS]}


def hspell_lexicon() -> Path:
    path = WORK / "hspell.lexdb"
    WORK.mkdir(parents=True, exist_ok=True)
    subprocess.run(
        [sys.executable, "-m", "lexdb", "build", "--format", "hspell", "-o", path], check=True, stdout=sys.stderr
    )
    return path


def passages(words: list[str]) -> list[str]:
    return [" ".join(words[at : at + PASSAGE_WORDS]) for at in range(0, len(words), PASSAGE_WORDS)]


def each_word(call: str) -> Pass:
    return lambda lexicon, words: seconds(one_by_one, getattr(lexicon, call), words)


def all_words(lexicon: lexdb.Lexicon, words: list[str]) -> float:
    return seconds(lexicon.stem_many, words)


def replay(lexicon: lexdb.Lexicon, words: list[str]) -> float:
    lexicon.stem_many(fresh(words))
    return seconds(one_by_one, lexicon.stem, words)


def from_opening(path: Path, one_pass: Pass, words: list[str]) -> float:
    with lexdb.open(path) as lexicon:
        return one_pass(lexicon, fresh(words))


def measure() -> list[Figure]:
    hspells, loads = hspell_lexicon(), workloads()
    passes: dict[str, dict[str, tuple[Path, Pass]]] = {
        "distinct": {
            "`stem`": (BUILT_IN, each_word("stem")),
            "`stem`, on Hspell's lexicon": (hspells, each_word("stem")),
            "`stem_many`": (BUILT_IN, all_words),
        },
        "text": {
            "`stem`": (BUILT_IN, each_word("stem")),
            "`stem_many`": (BUILT_IN, all_words),
            "`weigh`": (BUILT_IN, each_word("weigh")),
            "`analyze`": (BUILT_IN, each_word("analyze")),
            "an `Analyzer`, guesses included": (
                BUILT_IN,
                lambda lexicon, words: seconds(one_by_one, Analyzer(lexicon), passages(words)),
            ),
            "`tag`": (BUILT_IN, lambda lexicon, words: seconds(one_by_one, partial(tag, lexicon), passages(words))),
            "`stem`, as a replay from its cache": (BUILT_IN, replay),
        },
    }
    figures = []
    for name, words in loads.items():
        hspell = LibHspell(words, name)
        _check_agreement(hspells, hspell, words)
        ours = {call: partial(from_opening, path, one_pass, words) for call, (path, one_pass) in passes[name].items()}
        best = take_turns({"libhspell": lambda hspell=hspell: hspell.times()[1], **ours}, ROUNDS)
        for call in ours:
            compared = faster if best[call] < best["libhspell"] else slower
            figures.append(compared(f"{name}: {call}", best[call], best["libhspell"], len(words)))
    for clock, what in (time.perf_counter, "by the clock"), (time.process_time, "in both threads"):
        figures.append(_indexing(passages(loads["text"]), clock, what))
    return [*figures, *_starting(), *_sizes(hspells, loads)]


def _check_agreement(path: Path, hspell: LibHspell, words: list[str]) -> None:
    with lexdb.open(path) as lexicon:
        pairs = zip(lexicon.stem_many(words), hspell.answers(), strict=True)
    agreement = sum(set(ours) == theirs for ours, theirs in pairs) / len(words)
    print(f"On Hspell's lexicon, {agreement:.1%} of the words have just libhspell's lemmas.", file=sys.stderr)
    if agreement < LEAST_AGREEMENT:
        raise SystemExit("That is too few for the times to be compared.")


def _indexing(texts: list[str], clock: Callable[[], float], what: str) -> Figure:
    def timed(add: Callable[[Any, str], None]) -> float:
        writer = tantivy.Index(tantivy.SchemaBuilder().add_text_field("text", stored=True).build()).writer(50 << 20, 1)

        def index() -> None:
            for text in texts:
                add(document := tantivy.Document(), text)
                writer.add_document(document)
            writer.commit()

        return seconds(index, clock=clock)

    def ours() -> float:
        analyzer = Analyzer()
        return timed(lambda document, text: document.add_pre_tokenized_text("text", tokens(analyzer, text)))

    best = take_turns(
        {"ours": ours, "plain": lambda: timed(lambda document, text: document.add_text("text", text))}, ROUNDS
    )
    return slower(f"text: indexing in tantivy, beside its own tokenizer, {what}", best["ours"], best["plain"], WORDS)


def _starting() -> list[Figure]:
    hspell = LibHspell(["שלום"], "one")
    best = take_turns(
        {
            "open": lambda: seconds(lambda: lexdb.open().stem("וכשמחשבכם")),
            "guess": lambda: seconds(guesses.guesser().guesses, "", "גרוסבורד"),
            "init": lambda: hspell.times()[0],
        }
    )
    return [
        slower("Open and first `stem`, beside `hspell_init`", best["open"], best["init"], 1),
        slower("The first guess of a process, beside the same", best["guess"], best["init"], 1),
    ]


def _sizes(hspells: Path, loads: dict[str, list[str]]) -> list[Figure]:
    words = [word for load in loads.values() for word in load]
    return [
        Figure("Private memory after both workloads", private_mb(BUILT_IN, words, 64), "MB"),
        Figure("The same with `cache_mb=4`", private_mb(BUILT_IN, words, 4), "MB"),
        Figure("The built-in file", BUILT_IN.stat().st_size / 1e6, "MB"),
        Figure("The file of Hspell's lexicon", hspells.stat().st_size / 1e6, "MB"),
    ]


if __name__ == "__main__":
    print(as_table(measure()))
