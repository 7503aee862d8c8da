import random
import signal
import subprocess
import time

import pytest

import lexdb
from tests.safety.helpers import WORDS, build_edition, lemma_of, python_command, run_python


def edition_at(path):
    """Which edition a file is, once it has been found whole."""
    with lexdb.open(path) as lexicon:
        lexicon.verify()
        edition = lexicon.stem(WORDS[0])[0].partition("-")[2]
        assert lexicon.stem_many(WORDS) == [(lemma_of(word, edition),) for word in WORDS]
    return edition


@pytest.fixture
def target(tmp_path):
    build_edition(tmp_path / "words.lexdb", "old")
    return tmp_path / "words.lexdb"


@pytest.mark.parametrize("sent", [signal.SIGKILL, signal.SIGINT], ids=["kill", "ctrl-c"])
def test_a_signal_at_any_line_of_the_writing_leaves_a_whole_file(tmp_path, sent):
    code = """
        import pathlib, signal
        target, sent = pathlib.Path(sys.argv[1]), int(sys.argv[2])
        signal.signal(signal.SIGINT, signal.default_int_handler)

        def build(lemma, at_line=None):
            def trace(frame, event, _):
                if frame.f_code.co_filename.endswith(("atomic.py", "file_writer.py", "scratch.py")):
                    at_line((frame.f_code.co_filename, frame.f_lineno, event))
                    return trace
            sys.settrace(at_line and trace)
            lexdb.build([lexdb.Entry("word", lemma)], target)
            sys.settrace(None)

        steps, found = [], []
        build("old")
        build("new", steps.append)
        # The last time that each line runs, which for shared lines is while the file itself is written.
        for stop in sorted({step: at for at, step in enumerate(steps) if step[2] == "line"}.values()):
            build("old")
            if not (child := os.fork()):
                counter = iter(range(len(steps)))
                try:
                    build("new", lambda step: next(counter) == stop and signal.raise_signal(sent))
                except KeyboardInterrupt:
                    pass
                else:
                    os._exit(1)
                os._exit(0)
            assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) in (0, -signal.SIGKILL), steps[stop]
            with lexdb.open(target) as lexicon:
                lexicon.verify()
                found += lexicon.stem("word")
            assert sent == signal.SIGKILL or list(target.parent.iterdir()) == [target], steps[stop]
        print(*sorted(set(found)), len(found) > 40)
    """
    assert run_python(code, tmp_path / "words.lexdb", int(sent)) == "new old True"


BUILD_FOREVER = """
    from tests.safety.helpers import build_edition
    build_edition(sys.argv[1], sys.argv[2])
    print(flush=True)
    while True:
        build_edition(sys.argv[1], sys.argv[2])
"""


def test_builds_of_one_target_at_once_do_not_mix_even_when_killed(target):
    builders = [subprocess.Popen(python_command(BUILD_FOREVER, target, name), stdout=subprocess.PIPE) for name in "ab"]
    try:
        for builder in builders:
            assert builder.stdout.readline()
        seen, deadline, luck = [], time.monotonic() + 60, random.Random(0)
        while (len(seen) < 20 or len(set(seen)) < 2) and time.monotonic() < deadline:
            seen.append(edition_at(target))
            time.sleep(luck.uniform(0, 0.02))
        assert set(seen) == {"a", "b"}
        assert [builder.poll() for builder in builders] == [None, None]
    finally:
        for builder in builders:
            builder.kill()
            builder.communicate()
    assert edition_at(target) in "ab"


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM], ids=["ctrl-c", "kill"])
def test_a_request_to_stop_ends_the_command_quietly_and_leaves_nothing(target, sent):
    code = """
        import signal
        from lexdb.cli import main
        signal.signal(signal.SIGINT, signal.default_int_handler)
        sys.exit(main(["build", "-", "--format", "tsv", "-q", "-o", sys.argv[1]]))
    """
    with subprocess.Popen(python_command(code, target), stdin=subprocess.PIPE, stderr=subprocess.PIPE) as builder:
        # A pipe holds far less, so the build is under way when this returns.
        builder.stdin.write(b"form\tlemma\n" + b"word\tlemma\n" * 30_000)
        builder.send_signal(sent)
        assert (builder.communicate(timeout=60)[1], builder.returncode) == (b"", 128 + sent)
    assert list(target.parent.iterdir()) == [target]
    assert edition_at(target) == "old"


def test_a_disk_that_fills_at_any_point_leaves_the_old_file(target):
    code = """
        import resource
        from tests.safety.helpers import build_edition
        size = build_edition(sys.argv[1] + ".whole", "new").bytes
        os.unlink(sys.argv[1] + ".whole")
        for room in [0, 1000, *range(4096, size, 4096), size - 1]:
            resource.setrlimit(resource.RLIMIT_FSIZE, (room, resource.RLIM_INFINITY))
            try:
                build_edition(sys.argv[1], "new")
            except lexdb.WriteError as error:
                assert "words.lexdb" in str(error)
            else:
                sys.exit(f"it fitted in {room} bytes")
    """
    run_python(code, target)
    assert list(target.parent.iterdir()) == [target]
    assert edition_at(target) == "old"


def test_a_source_that_fails_leaves_the_old_file(target):
    def entries():
        yield lexdb.Entry("word", "lemma")
        raise RuntimeError("the source broke")

    with pytest.raises(RuntimeError):
        lexdb.build(entries(), target)
    assert list(target.parent.iterdir()) == [target]
    assert edition_at(target) == "old"


def test_a_rebuild_keeps_the_mode_and_the_link(target):
    target.chmod(0o640)
    (link := target.with_name("link.lexdb")).symlink_to(target)
    build_edition(link, "new")
    assert (link.is_symlink(), target.stat().st_mode & 0o777, edition_at(target)) == (True, 0o640, "new")
