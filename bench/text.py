"""Running text on the built-in lexicon: what tokenizing, ranking and tagging cost."""

import lexdb
from bench.figures import Figure, as_table, slower
from bench.hebrew import one_by_one, workloads
from bench.measuring import HEBREW_WORD, WORK, fresh, seconds, take_turns
from bench.texts import running_text
from lexdb.context import tag, tokenize, words
from lexdb.languages.he import synthesis

CHARACTERS = 1_200_000


def measure() -> list[Figure]:
    WORK.mkdir(parents=True, exist_ok=True)
    text, lexicon = running_text("he")[:CHARACTERS], lexdb.open()
    lines, count = text.split("\n"), len(words(lexicon, text))

    def stem_tokens(lexicon: lexdb.Lexicon, guess: bool = False) -> None:
        for line in lines:
            lexicon.stem_many([token.text for token in tokenize(lexicon, line)], guess)

    def tag_lines(lexicon: lexdb.Lexicon) -> None:
        for line in lines:
            tag(lexicon, line)

    best = take_turns(
        {
            "findall": lambda: seconds(lambda: lexicon.stem_many(HEBREW_WORD.findall(text))),
            "tokenize": lambda: seconds(lambda: lexicon.stem_many([token.text for token in tokenize(lexicon, text)])),
            "words": lambda: seconds(lambda: lexicon.stem_many(words(lexicon, text))),
            "stem": lambda: seconds(stem_tokens, lexicon),
            "tag": lambda: seconds(tag_lines, lexicon),
            "first stem": lambda: seconds(stem_tokens, lexdb.open(), True),
            "first tag": lambda: seconds(tag_lines, lexdb.open()),
        },
        rounds=4,
    )
    return [
        slower(
            "`tokenize` and `stem_many`, beside `findall` and `stem_many`", best["tokenize"], best["findall"], count, 2
        ),
        slower("`words` and `stem_many`, beside the same", best["words"], best["findall"], count, 2),
        slower("`tag` beside tokenizing and stemming", best["tag"], best["stem"], count, 10),
        slower(
            "The first pass of `tag`, beside that of stemming with guesses",
            best["first tag"],
            best["first stem"],
            count,
            10,
        ),
        *_ranking(),
    ]


def _second_pass(lexicon: lexdb.Lexicon, load: list[str]) -> float:
    """Each round opens the file anew, since where its tables fall in memory sways the time by a fifth."""
    one_by_one(lexicon.stem, load)
    return min(seconds(one_by_one, lexicon.stem, fresh(load)) for _ in range(2))


def _ranking() -> list[Figure]:
    path = WORK / "unranked.lexdb"
    building = seconds(lexdb.build, synthesis.entries(), path, "he")
    figures = []
    for name, load in workloads().items():
        best = take_turns(
            {
                "ranked": lambda load=load: _second_pass(lexdb.open(), load),
                "unranked": lambda load=load: _second_pass(lexdb.open(path), load),
                "first ranked": lambda load=load: seconds(one_by_one, lexdb.open().stem, fresh(load)),
                "first unranked": lambda load=load: seconds(one_by_one, lexdb.open(path).stem, fresh(load)),
            },
            rounds=11,
        )
        figures += [
            slower(f"{name}: `stem` with weights, beside without", best["ranked"], best["unranked"], len(load), 1.1),
            slower(f"{name}: the same on the first pass", best["first ranked"], best["first unranked"], len(load)),
        ]
    return [*figures, Figure("Synthesizing and building the lexicon", building, "s", at_most=60)]


if __name__ == "__main__":
    print(as_table(measure()))
