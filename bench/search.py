"""`python -m bench.search`: local files and indexes on the statutes, beside their peers."""

import gzip
import json
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import apsw

import lexdb
from bench.figures import Figure, as_table, faster, publish, slower
from bench.measuring import WORK, seconds, take_turns
from lexdb.corpus import build_local
from lexdb.search import Index, build_index
from tools.data import shared

ROUNDS = 2
LOCAL, INDEX, PLAIN = (WORK / name for name in ("statutes.lexdb", "statutes.index", "statutes.sqlite"))
# The resident size that `getrusage` gives is inherited from the parent.
_PEAK = "import sys, lexdb.cli; lexdb.cli.main(sys.argv[1:]); print(open('/proc/self/status').read())"


def statutes() -> Path:
    """Uncompressed, since the time to decompress would be added to both sides and flatter the ratios."""
    WORK.mkdir(parents=True, exist_ok=True)
    path = WORK / "statutes.jsonl"
    path.write_bytes(gzip.decompress(shared("data/hebrew/text/laws.jsonl.gz").read_bytes()))
    return path


def records(corpus: Path) -> Iterator[tuple[str, str]]:
    with corpus.open(encoding="utf-8") as file:
        yield from ((record.get("title", ""), record["text"]) for record in map(json.loads, file))


def count_plainly(corpus: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    for title, text in records(corpus):
        counts.update(re.findall(r"\w+", f"{title} {text}"))
    return counts


def index_plainly(corpus: Path) -> None:
    PLAIN.unlink(missing_ok=True)
    connection = apsw.Connection(str(PLAIN))
    connection.execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF").fetchall()
    connection.execute("CREATE VIRTUAL TABLE words USING fts5(title, text, tokenize='unicode61')")
    with connection:
        connection.executemany("INSERT INTO words VALUES(?, ?)", records(corpus))
    connection.close()


def make_local(corpus: Path) -> None:
    with lexdb.open() as lexicon:
        build_local(lexicon, corpus, LOCAL)


def building(corpus: Path) -> Iterator[Figure]:
    for measure, ours, theirs in (
        ("`local`, beside counting with `re` and `Counter`", make_local, count_plainly),
        ("`index`, beside FTS5 with its own tokenizer", lambda path: build_index(path, INDEX), index_plainly),
    ):
        times = take_turns(
            {"ours": lambda f=ours: seconds(f, corpus), "theirs": lambda f=theirs: seconds(f, corpus)}, ROUNDS
        )
        yield slower(measure, times["ours"], times["theirs"], 1)
    ours, theirs = INDEX.stat().st_size / 1e6, PLAIN.stat().st_size / 1e6
    yield Figure(
        "Size of the index, beside that one", ours / theirs, "times", detail=f"{ours:.0f} beside {theirs:.0f} MB"
    )


def expanding(corpus: Path) -> Iterator[Figure]:
    """The lemmas of every tenth of the 10,000 commonest words. Each round opens the lexicons anew."""
    counts = count_plainly(corpus)
    with lexdb.open() as lexicon:
        lemmas = list({each[0]: None for word, _ in counts.most_common(10_000)[::10] if (each := lexicon.stem(word))})

    def locally() -> float:
        with lexdb.open(LOCAL) as local:
            return seconds(lambda: [local.expand(lemma) for lemma in lemmas])

    def globally() -> float:
        with lexdb.open() as whole:
            return seconds(lambda: [[word for word in whole.expand(lemma) if word in counts] for lemma in lemmas])

    times = take_turns({"local": locally, "global": globally}, ROUNDS)
    yield faster("Local `expand`, beside global and filtered", times["local"], times["global"], len(lemmas))


def searching(corpus: Path) -> Iterator[Figure]:
    """Three words from the middle of each of 30 long documents, ORed."""
    long = (text for _, text in records(corpus) if len(text) > 10_000)
    queries = [re.findall("[א-ת]{3,}", text[5000:10_000])[1:4] for text in islice(long, 30)]
    plain = apsw.Connection(str(PLAIN))
    sql = "SELECT snippet(words, 1, '[', ']', '', 30) FROM words WHERE words MATCH ? ORDER BY rank LIMIT 10"

    def ours() -> float:
        with Index(INDEX) as index:
            return seconds(lambda: [index.search(" ".join(words)) for words in queries])

    def theirs() -> float:
        return seconds(lambda: [plain.execute(sql, (" OR ".join(words),)).fetchall() for words in queries])

    times = take_turns({"ours": ours, "theirs": theirs}, ROUNDS)
    yield slower("Ten hits with snippets, beside FTS5 on plain words", times["ours"], times["theirs"], len(queries))


def memory(corpus: Path) -> Iterator[Figure]:
    def peak(command: str, copies: int) -> float:
        arguments = [command, *[str(corpus)] * copies, "-q", "-o", str(WORK / f"memory.{command}")]
        status = subprocess.run([sys.executable, "-c", _PEAK, *arguments], capture_output=True, text=True, check=True)
        return int(status.stdout.partition("VmHWM:")[2].split()[0]) / 1024

    for command in ("local", "index"):
        once, thrice = peak(command, 1), peak(command, 3)
        detail = f"{thrice:.0f} beside {once:.0f} MB"
        yield Figure(f"Peak memory of `{command}` on the text three times over", thrice / once, "times", detail=detail)


if __name__ == "__main__":
    path = statutes()
    figures = []
    for measure in (building, expanding, searching, memory):
        for figure in measure(path):
            print(*figure.row(), sep="; ", file=sys.stderr)
            figures.append(figure)
    publish("search.md", "speed", as_table(figures))
