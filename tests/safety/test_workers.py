import copy
import multiprocessing
import os
import pickle
import sys
from concurrent.futures import ProcessPoolExecutor

import pytest

import lexdb
from bench.damage import SAMPLE
from bench.workers import memory_of_workers
from tests.safety.helpers import WORDS, build_edition, run_python


@pytest.fixture
def path(tmp_path):
    build_edition(tmp_path / "words.lexdb", 1)
    return tmp_path / "words.lexdb"


def test_one_file_opens_many_times_and_by_any_name(path):
    os.link(path, path.with_name("hard"))
    path.with_name("soft").symlink_to(path)
    path.with_name(path.name + "-lock").touch()
    lexicons = [lexdb.open(path.with_name(name), cache_mb=0) for name in (path.name, path.name, "hard", "soft")]
    while lexicons:
        assert all(lexicon.stem(WORDS[len(lexicons)]) for lexicon in lexicons)
        lexicons.pop(0).close()
    with lexdb.open(path) as again:
        assert again.stem("word1") == ("word1-1",)


def test_the_old_and_the_new_file_of_a_path_are_open_together(path):
    with lexdb.open(path) as old:
        build_edition(path, 2)
        with lexdb.open(path) as new:
            assert (old.stem("word1"), new.stem("word1")) == (("word1-1",), ("word1-2",))


def test_forks_of_a_busy_process_look_up_reload_and_reopen():
    code = """
        import faulthandler, signal, threading, warnings
        from lexdb.context import tag
        warnings.simplefilter("ignore", DeprecationWarning)
        sys.setswitchinterval(1e-4)
        lexicon, stop = lexdb.open(sys.argv[1], cache_mb=0), threading.Event()
        def use(lexicon):
            assert lexicon.analyze("בוועדה")[0].lemma == tag(lexicon, "בוועדה")[0].lemma == "ועדה"
        def keep_busy():
            while not stop.is_set():
                use(lexicon)
                lexicon.reload()
        use(lexicon)
        threads = [threading.Thread(target=keep_busy, daemon=True) for _ in range(3)]
        for thread in threads:
            thread.start()
        for _ in range(12):
            if not (child := os.fork()):
                signal.alarm(60)
                use(lexicon)
                lexicon.reload()
                lexicon.close()
                use(lexdb.open(sys.argv[1]))
                os._exit(0)
            assert os.waitpid(child, 0)[1] == 0
        assert all(thread.is_alive() for thread in threads)
        stop.set()
        use(lexicon)
    """
    run_python(code, SAMPLE)


def test_forked_workers_check_one_file_at_the_same_time():
    code = """
        lexicon, children = lexdb.open(), []
        for _ in range(4):
            if not (child := os.fork()):
                for _ in range(200):
                    lexicon._snapshot.sections.file.verify()
                os._exit(0)
            children.append(child)
        print(*(os.waitpid(child, 0)[1] for child in children))
    """
    assert run_python(code) == "0 0 0 0"


@pytest.mark.parametrize("start", ["spawn", "forkserver"])
def test_a_pool_gets_a_lexicon_by_pickle(path, start):
    with lexdb.open(path) as lexicon, ProcessPoolExecutor(1, multiprocessing.get_context(start)) as pool:
        assert pool.submit(lexicon.stem, "word2").result(120) == ("word2-1",)
        assert pool.submit(lexicon.analyze, "word2").result(120) == lexicon.analyze("word2")


def test_a_pickle_is_a_small_reference_that_outlives_the_working_folder(path, monkeypatch):
    path.with_name("user.tsv").write_text("word\tlemma\nmine\town\n")
    monkeypatch.chdir(path.parent)
    with lexdb.open(path.name, user="user.tsv") as lexicon:
        pickled, copied = pickle.dumps(lexicon), copy.deepcopy(lexicon)
    monkeypatch.chdir("/")
    assert len(pickled) < 1000
    for each in (pickle.loads(pickled), copied):
        assert each.stem_many(["word1", "mine"]) == [("word1-1",), ("own",)]


def test_the_built_in_lexicon_is_pickled_without_its_path(hebrew):
    assert os.fsencode(hebrew.info.path) not in pickle.dumps(hebrew)
    assert pickle.loads(pickle.dumps(hebrew)).info == hebrew.info


def test_a_worker_that_finds_another_lexicon_says_so(path):
    user = path.with_name("user.tsv")
    user.write_text("word\nmine\n")
    with lexdb.open(path, user=user) as lexicon:
        pickled = pickle.dumps(lexicon)
    build_edition(path, 2)
    with pytest.raises(lexdb.FormatError, match=r"words\.lexdb .* not the lexicon that was pickled"):
        pickle.loads(pickled)
    build_edition(path, 1)
    assert pickle.loads(pickled).stem("mine") == ("mine",)
    user.write_text("word\nyours\n")
    with pytest.raises(lexdb.FormatError, match="not the lexicon that was pickled"):
        pickle.loads(pickled)


def test_errors_cross_between_processes(tmp_path):
    for fail in (
        lambda: lexdb.open(tmp_path / "none"),
        lambda: lexdb.build([1], tmp_path / "a"),
        lambda: lexdb.open(1),
    ):
        with pytest.raises(lexdb.Error) as caught:
            fail()
        copied = pickle.loads(pickle.dumps(caught.value))
        assert (type(copied), str(copied)) == (caught.type, str(caught.value))


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_eight_workers_share_one_copy_of_the_file(path):
    memory = memory_of_workers(path, WORDS, 8, "spawn")
    assert sum(each.file_resident for each in memory) > 4 * path.stat().st_size
    assert sum(each.file_share for each in memory) <= path.stat().st_size + 8 * 1024
