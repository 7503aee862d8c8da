"""Five million Russian readings: building, size, `stem` and `expand`, beside pymorphy3."""

import re
from functools import partial
from pathlib import Path

import pymorphy3

import lexdb
from bench.figures import Figure, as_table, faster, slower
from bench.measuring import WORK, fresh, one_by_one, run_lexdb, seconds, take_turns
from bench.memory import private_mb
from bench.texts import running_text

LEXEMES = 3000


def native_table(analyzer: pymorphy3.MorphAnalyzer) -> Path:
    """All of pymorphy3's readings, with its own tags as features."""
    path = WORK / "russian.tsv"
    if not path.exists():
        WORK.mkdir(parents=True, exist_ok=True)
        with path.with_suffix(".part").open("w", encoding="utf-8") as table:
            table.write("form\tlemma\tpos\tfeatures\n")
            for form, tag, lemma, _, _ in analyzer.dictionary.iter_known_words():
                pos, *grammemes = str(tag).replace(" ", ",").split(",")
                table.write(f"{form}\t{lemma}\t{pos}\t{'|'.join(grammemes)}\n")
        path.with_suffix(".part").rename(path)
    return path


def split_lines(table: Path) -> None:
    with table.open(encoding="utf-8") as lines:
        for line in lines:
            line.split("\t")


def measure() -> list[Figure]:
    analyzer, path = pymorphy3.MorphAnalyzer(), WORK / "russian.lexdb"
    table = native_table(analyzer)
    splitting = seconds(split_lines, table)
    building, peak_mb = run_lexdb("build", table, "-o", path)
    splitting = min(splitting, seconds(split_lines, table))
    words = re.findall("[а-яё]+", running_text("ru").lower())
    with lexdb.open(path) as lexicon:
        figures = _look_ups(lexicon, analyzer, words)
    return [
        *figures,
        Figure("Private memory after the text", private_mb(path, words, 64), "MB"),
        Figure("The same with `cache_mb=4`", private_mb(path, words, 4), "MB"),
        Figure("The file", path.stat().st_size / 1e6, "MB"),
        slower("`lexdb build` beside splitting the lines", building, splitting, 1),
        Figure("`lexdb build`: peak memory", peak_mb, "MB"),
    ]


def _look_ups(lexicon: lexdb.Lexicon, analyzer: pymorphy3.MorphAnalyzer, words: list[str]) -> list[Figure]:
    known = [word for word in dict.fromkeys(words) if analyzer.word_is_known(word, strict=True)]
    for word in known:
        # pymorphy3 also reads е as ё, so it may have more.
        theirs = {parse.normal_form for parse in analyzer.parse(word) if parse.word == word}
        if not theirs <= set(lexicon.stem(word)) <= set(analyzer.normal_forms(word)):
            raise SystemExit(f"pymorphy3 and lexdb disagree on {word}")
    parses = list({parse.normal_form: parse for word in known for parse in analyzer.parse(word)[:1]}.values())[:LEXEMES]
    lemmas = [parse.normal_form for parse in parses]
    for parse in parses:
        if not {lexicon.normalize(each.word) for each in parse.lexeme} <= set(lexicon.expand(parse.normal_form)):
            raise SystemExit(f"pymorphy3 and lexdb disagree on the forms of {parse.normal_form}")
    path = lexicon.info.path
    best = take_turns(
        {
            "stem": lambda: seconds(one_by_one, lexdb.open(path).stem, fresh(words)),
            "normal_forms": lambda: seconds(one_by_one, analyzer.normal_forms, fresh(words)),
            "expand": lambda: seconds(one_by_one, partial(lexdb.open(path).expand, prefixes=False), lemmas),
            "lexeme": lambda: seconds(lambda: [parse.lexeme for parse in parses]),
        },
        rounds=15,
    )
    return [
        faster("`stem` beside `normal_forms`", best["stem"], best["normal_forms"], len(words)),
        faster("`expand(prefixes=False)` beside `lexeme`", best["expand"], best["lexeme"], len(lemmas)),
    ]


if __name__ == "__main__":
    print(as_table(measure()))
