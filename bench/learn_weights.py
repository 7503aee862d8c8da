"""Learn the weights of the built-in lexicon, and write them under lexdb/languages/he/weights: `make weights`.

It reads only the word frequencies of wordfreq, the training parts of the two IAHLT treebanks, and likeliest.txt.
"""

from collections import Counter

import wordfreq

import lexdb
from bench.measuring import WORK, shared
from lexdb.built_in import WEIGHTS
from lexdb.cli.progress import Progress
from lexdb.features import Features
from lexdb.languages.data_files import rows
from lexdb.languages.rules import Segment
from lexdb.training import text_form
from lexdb.training.trainer import learn
from lexdb.training.treebanks import Labelled, read_sentences

TREEBANKS = ("ud-iahltwiki", "ud-iahltknesset")
# Rarer words are mostly slips of the keyboard. A word this common counts once.
LEAST_FREQUENCY = 3e-8
# A line of likeliest.txt counts as this many labelled words.
CORRECTION_COUNT = 8


def word_counts(lexicon: lexdb.Lexicon) -> dict[str, float]:
    counts: Counter[str] = Counter()
    for word, frequency in wordfreq.get_frequency_dict("he").items():
        if frequency >= LEAST_FREQUENCY:
            counts[lexicon.normalize(word)] += frequency / LEAST_FREQUENCY
    return counts


def corrections() -> dict[Labelled, int]:
    return {
        Labelled(word, (Segment(word, lemma, "", Features()),)): CORRECTION_COUNT // len(lemmas)
        for word, *lemmas in rows(WEIGHTS.with_name("likeliest.txt"))
        for lemma in lemmas
    }


def main() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    with lexdb.open() as lexicon, Progress() as progress:
        paths = [shared(f"data/hebrew/{name}/train.conllu.xz") for name in TREEBANKS]
        sentences = [sentence for path in paths for sentence in read_sentences(path, lexicon.normalize)]
        scores, model = learn(lexicon._snapshot, word_counts(lexicon), sentences, WORK, progress, corrections())
    if model is None:
        raise SystemExit("the treebanks have too few sentences")
    text_form.save(WEIGHTS, scores, model)


if __name__ == "__main__":
    main()
