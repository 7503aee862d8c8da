import gc
import itertools
import os
import random
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import pytest

import lexdb
from bench.damage import SAMPLE, Subject
from lexdb.context import tag, tokenize
from tests.safety.helpers import WORDS, build_edition, lemma_of, run_python


@pytest.fixture(autouse=True)
def eager_switching():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(usual)


@contextmanager
def under_load(ask, threads=4):
    """Threads call `ask(luck)` over and over while the block runs, and their errors are raised after it."""
    stop, started = threading.Event(), threading.Barrier(threads + 1)

    def keep_asking(seed):
        luck = random.Random(seed)
        started.wait()
        ask(luck)
        while not stop.is_set():
            ask(luck)

    with ThreadPoolExecutor(threads) as pool:
        futures = [pool.submit(keep_asking, seed) for seed in range(threads)]
        started.wait()
        try:
            yield
        finally:
            stop.set()
        for future in futures:
            future.result()


def replace_text(path, text):
    path.with_suffix(".new").write_text(text, encoding="utf-8")
    path.with_suffix(".new").replace(path)


@pytest.mark.parametrize("cache_mb", [0, 0.03, 64])
def test_threads_get_the_answers_of_one_thread(cache_mb):
    subject = Subject(SAMPLE)
    with lexdb.open(SAMPLE, cache_mb=cache_mb) as lexicon, ThreadPoolExecutor(8) as pool:

        def ask(seed):
            pairs = random.Random(seed).choices(list(zip(subject.questions, subject.answers, strict=True)), k=400)
            return all(question(lexicon) == answer for question, answer in pairs)

        assert all(pool.map(ask, range(8)))
        cache = lexicon._snapshot.sections.cache
        assert 0 <= cache.memory <= cache.budget


def test_reload_under_load_fails_no_call_and_mixes_no_files(tmp_path):
    path = tmp_path / "live.lexdb"
    for edition in "ab":
        build_edition(tmp_path / edition, edition)
    os.link(tmp_path / "a", path)

    def ask(luck):
        words = luck.sample(WORDS, 5)
        assert lexicon.stem_many(words) in [[(lemma_of(word, edition),) for word in words] for edition in "ab"]
        assert lexicon.analyze(words[0])[0].lemma[:-2] == words[0]
        assert lexicon.expand(lemma_of(words[0], "a")) in ((words[0],), ())
        assert tag(lexicon, words[0])[0].lemma[:-2] == words[0]
        if luck.random() < 0.05:
            lexicon.reload()

    with lexdb.open(path, cache_mb=0.01) as lexicon, under_load(ask):
        for edition in "ba" * 15:
            os.link(tmp_path / edition, tmp_path / "next")
            (tmp_path / "next").replace(path)
            lexicon.reload()
            assert lexicon.stem("word1") == (lemma_of("word1", edition),)


def test_changed_user_words_are_picked_up_under_load(tmp_path):
    user = tmp_path / "user.tsv"
    replace_text(user, "word\tlemma\nבלבלה\tlemma0\n")

    def ask(_):
        assert lexicon.stem("בלבלה")[0].startswith("lemma")

    with lexdb.open(SAMPLE, user=user) as lexicon, under_load(ask):
        for turn in range(1, 6):
            replace_text(user, f"word\tlemma\nבלבלה\tlemma{turn}\n")
            lexicon.reload()
            assert lexicon.stem("בלבלה") == (f"lemma{turn}",)


def test_a_bad_new_file_leaves_the_old_one_serving(tmp_path):
    path, user, bad = tmp_path / "live.lexdb", tmp_path / "user.tsv", tmp_path / "bad"
    build_edition(path, "old")
    replace_text(user, "word\tlemma\nmine\town\n")
    whole = path.read_bytes()

    def ask(luck):
        word = luck.choice(WORDS)
        assert lexicon.stem_many([word, "mine"]) == [(lemma_of(word, "old"),), ("own",)]

    with lexdb.open(path, user=user, cache_mb=0) as lexicon, under_load(ask):
        for content in (b"", b"text", whole[:-1], whole[:9000] + b"\xff" * 9 + whole[9009:]):
            bad.write_bytes(content)
            bad.replace(path)
            with pytest.raises((lexdb.FormatError, lexdb.CorruptError)):
                lexicon.reload()
        path.unlink()
        with pytest.raises(lexdb.FormatError, match="does not exist"):
            lexicon.reload()
        build_edition(path, "new")
        replace_text(user, "word\taction\nmine\tmistyped\n")
        with pytest.raises(lexdb.SourceError, match=r"user\.tsv:2"):
            lexicon.reload()
        ask(random)
        lexicon.verify()


def test_close_under_load_gives_answers_and_then_refusals(tmp_path):
    build_edition(tmp_path / "live.lexdb", 1)

    def ask(luck):
        word = luck.choice(WORDS)
        try:
            assert lexicon.stem(word) == (lemma_of(word, 1),)
            assert lexicon.expand(lemma_of(word, 1)) == (word,)
            if luck.random() < 0.1:
                lexicon.reload()
        except lexdb.UsageError as error:
            assert "closed" in str(error)

    for _ in range(30):
        lexicon = lexdb.open(tmp_path / "live.lexdb", cache_mb=0)
        with under_load(ask):
            lexicon.stem_many(WORDS[::100])
            lexicon.close()
        with pytest.raises(lexdb.UsageError):
            lexicon.stem("word1")


def test_every_use_after_close_raises():
    lexicon = lexdb.open(SAMPLE)
    lexicon.close()
    lexicon.close()
    with_word = "stem analyze weigh expand expand_root paradigm family normalize"
    calls = [lambda name=name: getattr(lexicon, name)("ספר") for name in with_word.split()]
    calls += lexicon.entries, lexicon.verify, lexicon.reload, lexicon.__enter__, lexicon.__reduce__
    calls += lambda: lexicon.info, lambda: lexicon.stem_many([]), lambda: tag(lexicon, "ספר")
    for call in calls:
        with pytest.raises(lexdb.UsageError, match="closed"):
            call()


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize("ending", ["close", "forget", "reload"])
def test_the_file_is_let_go_at_once_without_the_garbage_collector(tmp_path, ending):
    path, user = tmp_path / "held.lexdb", tmp_path / "user.tsv"
    path.write_bytes(SAMPLE.read_bytes())
    user.write_text("word\tlike\nבלבל\tמחשב\n", encoding="utf-8")

    def holds():
        descriptors = [each.resolve() for each in Path("/proc/self/fd").iterdir()]
        return str(path) in Path("/proc/self/maps").read_text(), any(str(path) in str(each) for each in descriptors)

    (link := tmp_path / "link").symlink_to(path)
    subject = Subject(SAMPLE)
    gc.disable()
    try:
        lexicon = lexdb.open(link, user=user)
        subject.ask(lexicon)
        for word in itertools.chain(["קוואקזימודו", "סֵפֶר"], (token.text for token in tokenize(lexicon, "ב-1990"))):
            lexicon.stem(word, guess=True)
        assert holds() == (True, True)
        if ending == "forget":
            del lexicon
        else:
            link.unlink()
            link.symlink_to(SAMPLE)
            getattr(lexicon, ending)()
        assert holds() == (False, False)
    finally:
        gc.enable()


def test_a_signal_handler_may_reload_at_any_line_of_a_reload_or_a_look_up(tmp_path):
    build_edition(tmp_path / "live.lexdb", 1)
    code = """
        import faulthandler
        faulthandler.dump_traceback_later(60, exit=True)
        lexicon = lexdb.open(sys.argv[1], cache_mb=0)
        def handler(frame, event, _):
            if frame.f_code.co_filename.endswith(("lexicon.py", "mapped.py")):
                lexicon.reload()
                return handler
        sys.settrace(handler)
        lexicon.reload()
        print(*lexicon.stem("word5"))
    """
    assert run_python(code, tmp_path / "live.lexdb") == "word5-1"
