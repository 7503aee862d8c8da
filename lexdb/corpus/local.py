"""Making a local lexicon: an ordinary lexicon file that knows which words one corpus has."""

import json
import os
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple, cast

from lexdb.arguments import Location, Progress, expect
from lexdb.corpus.counting import count_with
from lexdb.corpus.documents import Corpus
from lexdb.corpus.inverted import write_inverted
from lexdb.errors import CorruptError, FormatError, UsageError, WriteError
from lexdb.internal import Parent, snapshot_of, whole
from lexdb.lexicon import Lexicon
from lexdb.lookup.local import HEADER, LEMMAS, LONGEST, VERSION, WORDS, KeptUserWords, LocalFile
from lexdb.morphemes import Decomposer, inventory
from lexdb.store.atomic import replacing, target_of
from lexdb.store.drafts import drafting
from lexdb.store.file_writer import write_file
from lexdb.store.layout import MAGIC
from lexdb.store.packing import pack_json, pack_table
from lexdb.terms.choosing import as_source, open_source
from lexdb.terms.lemmas import LexiconSource
from lexdb.terms.morphemes import MorphemeSource
from lexdb.terms.source import EXACT, TermSource
from lexdb.terms.tolerance import LOOSE, Tolerance
from lexdb.text.cells import escape

_MAGIC_WITHIN = 1 << 18


class LocalSummary(NamedTuple):
    tokens: int
    words: int
    lemmas: int
    unknown: int
    """Distinct words that the lexicon lacks, numbers aside."""


class UnknownWord(NamedTuple):
    word: str
    occurrences: int
    guess: str
    """Its likeliest lemma."""


def build_local(
    lexicon: Lexicon | Decomposer | TermSource,
    corpus: Corpus,
    path: Location,
    *,
    update: bool = False,
    encoding: str | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> LocalSummary:
    """Write to `path` a copy of `lexicon` that knows which words `corpus` has, and how often.

    With a `Decomposer`, or a lexicon that keeps morphemes, its lemmas are stems and roots. With `update`, the counts
    and the user words of the local lexicon at `path` stay. `encoding` names that of the files, `scheduler` is the
    address of a Dask cluster, and `progress(stage, done, total)` is called now and then.

    Raises `SourceError` for a bad corpus, `UsageError` for an empty one that would replace a local lexicon, and
    `WriteError` if `path` holds another kind of file or cannot be written.
    """
    source = as_source(expect(lexicon, Lexicon | Decomposer | LexiconSource | MorphemeSource, "a lexicon"))
    with drafting(path, progress) as draft, ExitStack() as stack:
        old, counts, kept = _replaceable(path), Counter[str](), None
        if update and draft.target.exists():
            # A damaged file may be replaced, but not updated.
            old = old or Lexicon(draft.target)
            counts.update(dict(local_file(old).all_spellings()))
            kept = local_file(old).kept_user_words if old.info.language == source.language else None
            if os.path.realpath(source.settings["db"] or "") == str(draft.target):
                # Another writer may have changed it while this one waited.
                source = open_source(None, draft.target, source.settings["user"])
        counts.update(count_with(source, corpus, encoding, scheduler, progress))
        if not counts and old and any(local_file(old).all_spellings()):
            raise UsageError(f"the corpus is empty, so {os.fspath(path)} is not replaced: delete it to start afresh")
        if isinstance(source, MorphemeSource):
            inverted = Path(stack.enter_context(tempfile.TemporaryDirectory()), "inverted.lexdb")
            unknown = write_inverted(source, counts, inverted, progress)
            return write_local(stack.enter_context(Lexicon(inverted)), counts, path, None)._replace(unknown=unknown)
        parent = cast(LexiconSource, source).lexicon
        return write_local(Parent(snapshot_of(parent), kept) if kept else parent, counts, path, progress)


def write_local(lexicon: Lexicon, counts: Mapping[str, int], path: Location, progress: Progress | None) -> LocalSummary:
    """Write a copy of a lexicon that holds these counts of words as they are written."""
    source = LexiconSource(lexicon)
    snapshot = snapshot_of(source.lexicon)
    spellings: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for written, count in counts.items():
        if 0 < len(word := snapshot.fold(written)) <= LONGEST:
            spellings[word][written] = count
    totals = {word: sum(ways.values()) for word, ways in spellings.items()}
    exact, guessed, unknown = _by_lemma(source, spellings, sorted(sorted(totals), key=lambda w: -totals[w]), progress)

    encode = snapshot.alphabet.encode
    lemma_rows = (
        (encode(lemma), (" ".join(exact.get(lemma, ())) + "\t" + " ".join(guessed.get(lemma, ()))).encode())
        for lemma in exact.keys() | guessed.keys()
        if len(lemma) <= LONGEST
    )
    word_rows = (
        (
            encode(word),
            b"%d" % totals[word] if ways.get(word) == totals[word] else json.dumps(ways, sort_keys=True).encode(),
        )
        for word, ways in spellings.items()
    )
    sections = snapshot.sections.all_packed()
    sections[HEADER] = pack_json({"version": VERSION, "user": snapshot.user and KeptUserWords.to_json(snapshot.user)})
    sections |= pack_table(LEMMAS, lemma_rows, path, hurry=True) | pack_table(WORDS, word_rows, path, hurry=True)
    write_file(path, sections)
    return LocalSummary(sum(totals.values()), len(totals), len(exact), unknown)


def _by_lemma(
    source: LexiconSource, spellings: Mapping[str, Iterable[str]], words: list[str], progress: Progress | None
) -> tuple[dict[str, list[str]], dict[str, list[str]], int]:
    """The words of each lemma, those that have it only in search, and the number of unknown words."""
    exact: defaultdict[str, list[str]] = defaultdict(list)
    guessed: defaultdict[str, list[str]] = defaultdict(list)
    unknown, tolerance = 0, Tolerance(source)
    for done, word in enumerate(words):
        lemmas = source.lexicon.stem(word)
        for lemma in lemmas:
            exact[lemma].append(word)
        odd = [written for written in spellings[word] if written != word or not lemmas]
        if odd:
            for lemma in {lemma for written in odd for lemma, _ in source.lemmas(written)}.difference(lemmas):
                guessed[lemma].append(word)
            unknown += not lemmas and _is_unknown(source.lexicon, odd)
        for term in {term for written in spellings[word] for term, _ in tolerance.of_word(written) if term[0] == LOOSE}:
            guessed[term].append(word)
        if word.lower() != word:
            guessed[EXACT + word.lower()].append(word)
        if progress and done % 1024 == 0:
            progress("analysing", done, len(words))
    return exact, guessed, unknown


def _is_unknown(lexicon: Lexicon, spellings: Iterable[str]) -> bool:
    return not any(lexicon.stem(written) or any(map(str.isdigit, written)) for written in spellings)


def local_file(lexicon: Lexicon) -> LocalFile:
    if not (local := snapshot_of(lexicon).local):
        name = snapshot_of(lexicon).named_path or "the built-in lexicon"
        raise UsageError(f"{name} is not a local lexicon: make one from your corpus with `lexdb local`")
    return local


def unknown_words(lexicon: Lexicon) -> list[UnknownWord]:
    """The words of the corpus of a local `lexicon` that have no lemma, commonest first.

    Raises `UsageError` for another lexicon.
    """
    local, parent = local_file(lexicon), whole(lexicon)
    found = []
    for word in {parent.normalize(written) for written, _ in local.all_spellings() if not parent.stem(written)}:
        if _is_unknown(parent, spellings := local.spellings(word)):
            found.append(UnknownWord(word, sum(spellings.values()), parent.weigh(word, 1, guess=True)[0][0]))
    return sorted(found, key=lambda each: (-each.occurrences, each.word))


def write_unknown(lexicon: Lexicon, path: Location) -> None:
    """List a local lexicon's unknown words, or roots, in a table that `--user` reads as it stands."""
    if isinstance(source := as_source(lexicon), MorphemeSource):
        roots = Counter[str]()
        for word, count in local_file(lexicon).all_spellings():
            for root in source.unknown_roots(source.normalize(word)):
                roots[root] += count * (len(root) <= inventory.LONGEST)
        rows = ["morpheme\tclass\ttags\troot\tcount"]
        rows += [f"{escape(root)}\tfree\t\t\t{roots[root]}" for root in sorted(sorted(+roots), key=lambda r: -roots[r])]
    else:
        rows = ["word\tlemma\tlike\tpos\tcount"]
        rows += [f"{escape(word)}\t{escape(guess)}\t\t\t{count}" for word, count, guess in unknown_words(lexicon)]
    with replacing(path) as temporary:
        temporary.write_text("\n".join([*rows, ""]), encoding="utf-8", newline="\n")


def _replaceable(path: Location) -> Lexicon | None:
    """The local lexicon at a path, unless it is absent or damaged. Another file is refused: it may be the only copy."""
    target = target_of(path)
    if not target.exists() or not target.stat().st_size:
        return None
    try:
        if snapshot_of(old := Lexicon(target)).local:
            return old
    except (FormatError, CorruptError):
        with target.open("rb") as file:
            if MAGIC in file.read(_MAGIC_WITHIN):
                return None
    raise WriteError(f"{os.fspath(path)} is not a local lexicon, so it is not replaced: name another file")
